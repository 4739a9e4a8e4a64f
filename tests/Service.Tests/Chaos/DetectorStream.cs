using GofStream.Contracts;
using GofStream.Service.Tests.Harness;

namespace GofStream.Service.Tests.Chaos;

/// <summary>
/// 500 windows of five monitors, of every kind of window and with learnt references, whose faults come and go. Each window takes
/// three batches, so that most moments find every monitor with an open one. One map is large enough to keep its null.
/// </summary>
internal sealed class DetectorStream(Installation installation)
{
    public const int MonitorCount = 5;
    public const int Windows = 500;

    public const string Monitors = """
        monitors:
          - { name: timed, source: timed, window: { duration: 3s }, reference: { learn: 10 }, rate: learn, noDataAfter: 1h }
          - { name: counted, source: counted, window: { entries: 1920 }, reference: { learn: 5 }, noDataAfter: 1h }
          - { name: runs, source: runs, window: { run: true }, reference: { model: uniform }, noDataAfter: 1h }
          - { name: ecal, source: ecal/*, window: { batches: 3 }, reference: { learn: 10 }, tolerance: learn, noDataAfter: 1h }
        """;

    // Two more steps close the last windows of duration and of runs.
    private const int Steps = (3 * Windows / MonitorCount) + 2;

    private static readonly string[] Sources = ["timed", "counted", "runs", "ecal/a", "ecal/b"];
    private static readonly Lazy<Task<(IReadOnlyList<string> Results, IReadOnlyList<string> Alerts)>> Undisturbed =
        new(RunUndisturbedAsync);

    private int step;

    /// <summary>Sends on to a share of the stream, at a pace that lets checkpoints fall in between.</summary>
    public async Task SendUntilAsync(double share, int millisecondsPerStep = 30)
    {
        for (; step < share * Steps; step++)
        {
            foreach (var (index, source) in Sources.Index())
            {
                installation.Send(BatchOf(source, index, step), source);
            }

            await Task.Delay(millisecondsPerStep);
        }
    }

    /// <summary>Waits for the results of all windows that have been sent, but for the last of each monitor.</summary>
    public Task CatchUpAsync() => installation.Results.WaitForAsync(MonitorCount * ((step / 3) - 1));

    /// <summary>Sends the rest, and compares all that came out with what one replica gives when it is left alone.</summary>
    public async Task FinishAndCompareAsync()
    {
        await SendUntilAsync(1);
        await installation.FlushAsync();
        var (results, alerts) = await Undisturbed.Value;
        await installation.Results.WaitForAsync(Windows);
        await installation.Alerts.WaitForAsync(alerts.Count);

        Assert.Equal(results, installation.Results.Distinct);
        Assert.Equal(alerts, installation.Alerts.Distinct);
        TestContext.Current.TestOutputHelper?.WriteLine(
            $"{results.Count} results and {alerts.Count} alerts are equal; "
            + $"{installation.Results.Messages.Count - results.Count} results came again.");
    }

    private static string BatchOf(string source, int index, int step)
    {
        var random = new Random((1000 * step) + index);
        var isFaulty = (step + (7 * index)) % 100 is >= 65 and < 80;
        var scale = source == "counted" ? 3 : 1;
        var counts = Samples.Counts(8 * scale, 8 * scale, (_, _) => 0);
        for (var entry = 0; entry < 640;)
        {
            var (ix, iy) = (random.Next(8 * scale), random.Next(8 * scale));
            if (!(isFaulty && ix < 2 * scale && iy < 3 * scale))
            {
                counts[ix][iy]++;
                entry++;
            }
        }

        return Samples.Json(new Batch
        {
            Source = source,
            Time = Samples.Start.AddSeconds(step),
            Run = source == "runs" ? $"{step / 3}" : null,
            Counts = counts,
        });
    }

    private static async Task<(IReadOnlyList<string>, IReadOnlyList<string>)> RunUndisturbedAsync()
    {
        using var installation = await Installation.CreateAsync(Monitors);
        var replica = await installation.ServeAsync();
        await new DetectorStream(installation).SendUntilAsync(1, millisecondsPerStep: 5);
        await installation.Results.WaitForAsync(Windows);
        // Three faults for each monitor, and each fires and resolves.
        await Eventually.TrueAsync(
            () => installation.Alerts.Read<Alert>().Count(alert => alert.State == AlertState.Resolved) >= 3 * MonitorCount,
            () => $"these are all the alerts:\n{string.Join('\n', installation.Alerts.Distinct)}\n{replica.Log}");
        Assert.Equal(Windows, installation.Results.Distinct.Count);
        Assert.Equal(3 * MonitorCount, installation.Alerts.Read<Alert>().DistinctBy(alert => alert.Incident).Count());
        Assert.Contains(installation.Results.Read<Result>(), result => result is { Monitor: "counted", Replicates: 399, PValue: > 0.3 });
        return (installation.Results.Distinct, installation.Alerts.Distinct);
    }
}
