using System.Globalization;
using System.Text.Json;
using GofStream.Contracts;
using GofStream.Service.Tests.Harness;

namespace GofStream.Service.Tests.EndToEnd;

/// <summary>The 10,583 Z → μμ events of CMS, through <c>send</c>, Kafka and a running <c>serve</c>.</summary>
[Trait("Kind", "Process")]
public sealed class CmsTests
{
    private const int Pt1 = 2;
    private const int Phi1 = 4;
    private const int FaultFromRow = 6000;

    private static string Events => ExternalData.PathOf("cms-zmumu/Zmumu_Run2011A.csv");

    private static string Sample => File.ReadAllText(Repository.PathOf("samples/cms-zmumu.yaml"));

    [Fact]
    public async Task Results_and_metrics_equal_those_of_replay()
    {
        var events = Events;
        using var installation = await Installation.CreateAsync(Sample);
        var replica = await SendAsync(installation, events);
        using var replay = ChildProcess.GofStream(["replay", "--config", installation.ConfigPath, events]);
        Assert.Equal(0, await replay.ExitCodeAsync());
        // At the end of its input, replay also closes the window of the last 83 events.
        var replayed = replay.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => JsonSerializer.Deserialize<Result>(line, Messages.Json)!).SkipLast(1).ToList();

        await installation.Results.WaitForAsync(21);

        Assert.Equal(replayed.Select(Timeless), installation.Results.Read<Result>().Select(Timeless));
        Assert.Equal(13, replayed.Count(result => result.PValue is not null));
        Assert.Empty(installation.Alerts.Messages);
        var last = replayed[^1];
        Dictionary<string, double> metrics = [];
        await Eventually.TrueAsync(
            async () => (metrics = await replica.MetricsAsync()).GetValueOrDefault(PValueOf("combined")) == last.PValue,
            () => $"the combined p-value is not {last.PValue}.");
        Assert.All(last.Tests, test => Assert.Equal(test.PValue, metrics[PValueOf(test.Method)]));
        Assert.Equal(last.EffectSize, metrics["gofstream_effect_size{monitor=\"muons\"}"]);
        Assert.Equal(replayed.Sum(result => result.Entries), metrics["gofstream_entries_total{monitor=\"muons\"}"]);
    }

    [Fact]
    public async Task A_sector_of_phi_that_dies_fires_a_shape_alert()
    {
        var rows = Rows().Where((row, number) => number < FaultFromRow || Number(row[Phi1]) is <= 0 or >= 1).ToList();
        using var installation = await Installation.CreateAsync(Sample);

        var replica = await SendAsync(installation, Write(installation, rows));

        var alert = await FirstAlertAfterTheFaultAsync(installation);
        // Bin 4 of 8 is 0 < phi1 < 0.785.
        Assert.Contains(alert.Regions!, region => region.Y[0] <= 4 && region.Y[1] >= 4 && region.Observed < region.Expected);
        await Eventually.TrueAsync(
            async () => (await replica.MetricsAsync())["gofstream_alert_firing{monitor=\"muons\",kind=\"shape\"}"] == 1,
            () => "the gauge does not show it.");
    }

    [Fact]
    public async Task An_unbinned_monitor_alarms_when_the_momentum_scale_shifts_by_a_tenth()
    {
        var rows = Rows();
        rows[FaultFromRow..].ForEach(row => row[Pt1] = (1.1 * Number(row[Pt1])).ToString(CultureInfo.InvariantCulture));
        using var installation = await Installation.CreateAsync("""
            monitors:
              - name: muons
                source: zmumu
                unbinned: true
                columns: [pt1, eta1, phi1]
                window: { entries: 500 }
                reference: { learn: 4 }
            """);

        await SendAsync(installation, Write(installation, rows));

        await FirstAlertAfterTheFaultAsync(installation);
    }

    private static string PValueOf(string method) => $"gofstream_p_value{{monitor=\"muons\",method=\"{method}\"}}";

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static List<string[]> Rows() => [.. File.ReadLines(Events).Skip(1).Select(line => line.Split(','))];

    private static string Write(Installation installation, List<string[]> rows) =>
        installation.Folder.Write(
            "events.csv", string.Join('\n', rows.Select(row => string.Join(',', row)).Prepend(File.ReadLines(Events).First())));

    // The events have no times, so on Kafka they get those of their sending.
    private static string Timeless(Result result) =>
        JsonSerializer.Serialize(result with { Id = "", Window = new(default, default), Exposure = null }, Messages.Json);

    private static async Task<ServeProcess> SendAsync(Installation installation, string events)
    {
        var replica = await installation.ServeAsync();
        using var send = ChildProcess.GofStream(["send", "--config", installation.ConfigPath, events]);
        Assert.True(await send.ExitCodeAsync() == 0, send.Errors);
        return replica;
    }

    private static async Task<Alert> FirstAlertAfterTheFaultAsync(Installation installation)
    {
        var alert = await installation.Alerts.WaitForAsync<Alert>(_ => true);
        await installation.Results.WaitForAsync<Result>(result => result.Id == alert.Result);
        var window = installation.Results.Read<Result>().TakeWhile(result => result.Id != alert.Result).Count();
        Assert.Equal((AlertKind.Shape, AlertState.Firing), (alert.Kind, alert.State));
        Assert.InRange(window, FaultFromRow / 500, int.MaxValue);
        TestContext.Current.TestOutputHelper?.WriteLine(
            $"Faulty window {window - (FaultFromRow / 500) + 1}, {alert.Severity}: {alert.Summary}");
        return alert;
    }
}
