using GofStream.Contracts;
using GofStream.Service.Tests.Harness;
using Google.FlatBuffers;

namespace GofStream.Service.Tests.EndToEnd;

/// <summary>ESS's schemas, on topics that the service does not own.</summary>
[Trait("Kind", "Process")]
public sealed class InputTopicTests
{
    private const int Width = 16;
    private const int Height = 12;
    private const string Topics = "inputTopics: [PREFIX.events, PREFIX.runs]";

    [Fact]
    public async Task Ev44_events_among_other_schemas_raise_an_alert_that_names_the_dead_pixels()
    {
        using var installation = await Installation.CreateAsync(Panel("{ batches: 1 }"), Topics);
        var events = installation.Topics.Prefix + ".events";
        installation.Send(events, Ev44(seed: 1, isFaulty: false), "k");
        installation.Send(events, Message("f144", _ => [], slots: 1), "k");
        installation.Send(events, Ev44(seed: 2, isFaulty: true), "k");
        await installation.FlushAsync();

        await using var replica = await installation.StartAsync();
        var alert = await installation.Alerts.WaitForAsync<Alert>(_ => true);

        var region = alert.Regions![0];
        Assert.Equal([3, 6, 8, 10], [.. region.X, .. region.Y]);
        Assert.Equal(0, region.Observed);
        var metrics = await replica.MetricsAsync();
        Assert.Equal(1, metrics["gofstream_passed_over_messages_total{reason=\"other-schema\"}"]);
        Assert.Equal(0, metrics.Total("gofstream_rejected_messages_total"));
        await Eventually.TrueAsync(async () => (await replica.StatusAsync()).Warnings.Count > 0, () => "there is no warning.");
        Assert.Contains(
            $"{installation.Topics.Prefix}.runs does not exist",
            Assert.Single((await replica.StatusAsync()).Warnings),
            StringComparison.Ordinal);
    }

    [Fact]
    public async Task Run_boundaries_on_their_own_topic_name_and_close_the_window_of_a_source_that_appears_in_mid_run()
    {
        using var installation = await Installation.CreateAsync(Panel("{ run: true }", source: "bank*"), Topics);
        var (events, runs) = (installation.Topics.Prefix + ".events", installation.Topics.Prefix + ".runs");
        installation.Send(events, Message("f144", _ => [], slots: 1));
        installation.Send(
            runs, Message("pl72", builder => [(2, builder.CreateString("run-7").Value)], slots: 3, milliseconds: 1_000));
        await installation.FlushAsync();
        await using var replica = await installation.StartAsync();

        await replica.WaitForMetricAsync("gofstream_consumed_messages_total", 2);
        installation.Send(events, Ev44(seed: 1, isFaulty: false));
        installation.Send(events, Ev44(seed: 2, isFaulty: false));
        await replica.WaitForMetricAsync("gofstream_consumed_messages_total", 4);
        installation.Send(
            runs, Message("6s4t", builder => [(1, builder.CreateString("run-7").Value)], slots: 2, milliseconds: 9_000));

        var result = await installation.Results.WaitForAsync<Result>(_ => true);
        Assert.Equal(("run-7", 2 * 20_000), (result.Run, result.Entries));
    }

    [Fact]
    public async Task With_latest_a_new_installation_skips_the_history_of_an_input_topic()
    {
        using var installation = await Installation.CreateAsync(Panel("{ batches: 1 }"), "inputTopics: [PREFIX.events]");
        var events = installation.Topics.Prefix + ".events";
        installation.Send(events, Ev44(seed: 1, isFaulty: true));
        await installation.FlushAsync();
        var replica = await installation.ServeAsync(
            new Dictionary<string, string> { ["KAFKA__CLIENT__AUTO_OFFSET_RESET"] = "latest" });
        await Eventually.TrueAsync(
            async () => (await replica.MetricsAsync()).Total("gofstream_clock_timestamp_seconds") > 0,
            () => $"no tick.\n{replica.Log}");

        installation.Send(events, Ev44(seed: 2, isFaulty: false));

        Assert.Equal(20_000, (await installation.Results.WaitForAsync<Result>(_ => true)).Entries);
        Assert.Equal(1, (await replica.MetricsAsync()).Total("gofstream_consumed_messages_total"));
    }

    private static string Panel(string window, string source = "bank1") => $$"""
        monitors:
          - name: panel
            source: {{source}}
            pixels: { width: {{Width}}, height: {{Height}} }
            window: {{window}}
            reference: { model: uniform }
        """;

    // A pixel's id is 1 + x + width * y. The fault kills x 3 to 6, y 8 to 10.
    private static byte[] Ev44(int seed, bool isFaulty)
    {
        var random = new Random(seed);
        var pixels = Enumerable.Range(0, 20_000).Select(_ => (X: random.Next(Width), Y: random.Next(Height)))
            .Where(pixel => !(isFaulty && pixel is { X: >= 3 and <= 6, Y: >= 8 and <= 10 }))
            .Select(pixel => 1 + pixel.X + (Width * pixel.Y)).ToArray();
        return Message(
            "ev44",
            builder =>
            [
                (0, builder.CreateString("bank1").Value),
                (2, Vector(builder, [Samples.Start.AddSeconds(seed).ToUnixTimeMilliseconds() * 1_000_000], sizeof(long))),
                (3, Vector(builder, [0], sizeof(int))),
                (4, Vector(builder, new int[pixels.Length], sizeof(int))),
                (5, Vector(builder, pixels, sizeof(int))),
            ],
            slots: 6);
    }

    private static int Vector<T>(FlatBufferBuilder builder, T[] values, int size)
        where T : struct
    {
        builder.StartVector(size, values.Length, size);
        builder.Add(values);
        return builder.EndVector().Value;
    }

    private static byte[] Message(
        string schema, Func<FlatBufferBuilder, (int Slot, int Offset)[]> children, int slots, long? milliseconds = null)
    {
        var builder = new FlatBufferBuilder(256);
        var fields = children(builder);
        builder.StartTable(slots);
        Array.ForEach(fields, field => builder.AddOffset(field.Slot, field.Offset, 0));
        if (milliseconds is { } time)
        {
            builder.AddLong(0, Samples.Start.ToUnixTimeMilliseconds() + time, 0);
        }

        builder.Finish(builder.EndTable(), schema);
        return builder.SizedByteArray();
    }
}
