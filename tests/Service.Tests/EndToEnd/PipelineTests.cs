using System.Text;
using GofStream.Contracts;
using GofStream.Service.Log;
using GofStream.Service.Tests.Harness;

namespace GofStream.Service.Tests.EndToEnd;

[Trait("Kind", "Process")]
public sealed class PipelineTests
{
    [Fact]
    public async Task A_bad_message_is_dead_lettered_with_its_reason_and_origin_and_stops_nothing()
    {
        using var installation = await Installation.CreateAsync(Samples.OneMonitor());
        var letters = installation.Tap(installation.Topics.DeadLetters);
        await using var replica = await installation.StartAsync();

        installation.Send("{\"source\": \"det\", \"cou", "k", partition: 2);
        installation.Send(Samples.Flat(each: -3), partition: 2);
        installation.Send(installation.Topics.Batches, null, partition: 2);
        installation.Send(Samples.Flat(source: "unread"), partition: 2);
        installation.Send(Samples.Flat(), partition: 2);
        await installation.Results.WaitForAsync(1);
        await letters.WaitForAsync(3);

        var read = letters.Read<DeadLetter>().OrderBy(letter => letter.Origin.Offset).ToList();
        Assert.Equal(["malformed", "bad-counts", "malformed"], read.Select(letter => letter.Reason));
        Assert.Equal(new(installation.Topics.Batches, 2, 0), read[0].Origin);
        Assert.Equal(("k", "{\"source\": \"det\", \"cou"), (read[0].Key, Encoding.UTF8.GetString(read[0].Value!.Value.Span)));
        Assert.Contains("-3", read[1].Message, StringComparison.Ordinal);
        var metrics = await replica.MetricsAsync();
        Assert.Equal(2, metrics["gofstream_rejected_messages_total{reason=\"malformed\"}"]);
        Assert.Equal(1, metrics["gofstream_passed_over_messages_total{reason=\"no-monitor\"}"]);
    }

    [Fact]
    public async Task A_window_shows_in_every_metric()
    {
        await using var replica = await LocalReplica.StartAsync(Samples.OneMonitor());

        using var answer = await replica.PostAsync(
            Samples.Json(new() { Source = "det", Time = Samples.Start, Counts = [[900, 900], [900, 0]] }));
        await replica.WaitForMetricAsync("gofstream_alert_firing{monitor=\"flat\",kind=\"shape\"}", 1);
        await replica.WaitForMetricAsync(
            "gofstream_last_window_timestamp_seconds{monitor=\"flat\"}", Samples.Start.ToUnixTimeSeconds());
        await Eventually.TrueAsync(
            async () => (await replica.MetricsAsync())
                .Keys.Count(name => name.StartsWith("gofstream_consumer_lag{", StringComparison.Ordinal)) == 8,
            () => "lag is not shown for four partitions of two topics.");

        var metrics = await replica.MetricsAsync();
        Assert.InRange(metrics["gofstream_p_value{monitor=\"flat\",method=\"combined\"}"], 0, 1e-3);
        // A quarter of the probability has gone from one cell.
        Assert.InRange(metrics["gofstream_effect_size{monitor=\"flat\"}"], 0.2, 0.25);
        Assert.Equal(0, metrics["gofstream_alert_firing{monitor=\"flat\",kind=\"no-data\"}"]);
        Assert.Equal(1, metrics["gofstream_windows_total{monitor=\"flat\",outcome=\"drift\"}"]);
        Assert.Equal(2700, metrics["gofstream_entries_total{monitor=\"flat\"}"]);
        Assert.Equal(1, metrics["gofstream_evaluation_duration_seconds_count"]);
        await replica.WaitForMetricAsync("gofstream_consumer_lag{topic=\"gofstream.batches\"", 0);
    }

    [Fact]
    public async Task A_monitor_that_has_never_seen_data_reports_silence_until_some_come()
    {
        using var installation = await Installation.CreateAsync(Samples.OneMonitor(more: "noDataAfter: 2s"));
        await using var replica = await installation.StartAsync();

        var firing = await installation.Alerts.WaitForAsync<Alert>(alert => alert.State == AlertState.Firing);
        installation.Send(Samples.Flat());
        var resolved = await installation.Alerts.WaitForAsync<Alert>(alert => alert.State == AlertState.Resolved);

        Assert.Equal((AlertKind.NoData, firing.Incident), (firing.Kind, resolved.Incident));
    }

    [Fact]
    public async Task A_command_reaches_its_monitor_and_outlasts_the_replica()
    {
        using var installation = await Installation.CreateAsync(Samples.OneMonitor(), takeovers: true);
        var audit = installation.Tap(installation.Topics.Audit);
        await using (var first = await installation.StartAsync())
        {
            await first.WaitUntilReadyAsync();
            var mask = new AddMask { Id = "m1", Monitor = "flat", Time = DateTimeOffset.UtcNow, X = [1, 1], Y = [1, 1] };
            await first.Get<CommandLog>().AppendAsync(mask, TestContext.Current.CancellationToken);
            Assert.True((await audit.WaitForAsync<AuditRecord>(_ => true)).Applied);
        }

        await using var second = await installation.StartAsync();
        installation.Send(Samples.Flat(each: 25));

        var result = await installation.Results.WaitForAsync<Result>(_ => true);
        Assert.Equal((75, 25), (result.Entries, result.Masked));
    }

    [Fact]
    public async Task A_checkpoint_of_a_later_release_stops_the_service_with_the_reason()
    {
        using var installation = await Installation.CreateAsync(Samples.OneMonitor());
        installation.Send(installation.Topics.State, [2, 0, 0, 0, 0], "1/7/position", partition: 1);
        await installation.FlushAsync();

        using var serve = ChildProcess.GofStream(["serve", "--config", installation.ConfigPath, "--urls", "http://127.0.0.1:0"]);

        Assert.Equal(2, await serve.ExitCodeAsync());
        Assert.Matches(
            @"error: A checkpoint in \S+\.state \[1\] cannot be read, and is left as it is\. It has format version 2",
            serve.Errors);
    }

    [Fact]
    public async Task An_address_in_use_is_refused_with_the_flag_that_changes_it()
    {
        await using var first = await LocalReplica.StartAsync(Samples.OneMonitor());
        using var folder = new ScratchFolder();

        using var second = ChildProcess.GofStream(
            ["serve", "--config", folder.Write("c.yaml", Samples.OneMonitor()), "--urls", first.Service.Url]);

        Assert.Equal(2, await second.ExitCodeAsync());
        Assert.Matches("^error: .*address already in use.*--urls", second.Errors);
    }
}
