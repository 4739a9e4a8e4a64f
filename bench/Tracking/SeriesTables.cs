using GofStream.Stats;
using GofStream.Stats.Tests.Tracking;
using GofStream.Stats.Tracking;

namespace GofStream.Bench.Tracking;

/// <summary>The tracker on real series and on simulations of what real detectors do.</summary>
internal static class SeriesTables
{
    private const int ChangeAt = 120;

    private static readonly string[] Changed =
    [
        "Steady", "Clusters", "Fills that decay", "Gains that wander", "A spot that moves", "Flickering cells", "Noise shared by rows",
    ];

    public static void Scores(string? folder, int seeds)
    {
        Console.WriteLine("| Series | Cells | In alarm | Worst run | Incidents a run | Faults named |\n|---|--:|--:|--:|--:|--:|");
        foreach (var path in folder is null ? [] : Directory.GetFiles(folder, "*.jsonl.gz").Order(StringComparer.Ordinal).ToArray())
        {
            var series = Series.Read(path);
            Row($"`{Path.GetFileName(path).Split('.')[0]}`", _ => series, seeds);
        }

        foreach (var name in Detectors.Names)
        {
            Row(name, seed => Detectors.Simulate(name, seed), seeds);
        }

        Console.Write(folder is null ? "No real series: give their folder with --data.\n" : "");
    }

    public static void Changes(int seeds)
    {
        var block = new CellBlock(12, 14, 6, 8);
        Console.WriteLine(
            "| Detector | Tilt: one incident in two windows | Fade: named | as a trend | with this much gone |\n|---|--:|--:|--:|--:|");
        foreach (var name in Changed)
        {
            Series[] series = [.. Enumerable.Range(0, seeds).Select(seed => Detectors.Simulate(name, seed, windows: ChangeAt + 100))];
            var tilts = series.Count(good => Since(good.Tilted(ChangeAt, _ => 0.3)) is [{ Window: < ChangeAt + 2 }]);
            Announcement[] fades =
                [.. series.SelectMany(good => Since(good.Fading(block, ChangeAt)).Where(said => said.Names(block, good.Grid)).Take(1))];
            var gone = fades.Select(said => 0.005 * (said.Window - ChangeAt)).DefaultIfEmpty(double.NaN).ToArray();
            var trends = fades.Count(said => said.Fault.Kind == FaultKind.Trend);
            Console.WriteLine(
                $"| {name} | {tilts} of {seeds} | {fades.Length} of {seeds} | {trends} | {gone.Min():0%} to {gone.Max():0%} |");
        }
    }

    private static List<Announcement> Since(Series series) => TrackedRun.Of(series).Announced.FindAll(said => said.Window >= ChangeAt);

    private static void Row(string name, Func<int, Series> seriesOf, int seeds)
    {
        Score[] scores = [.. Enumerable.Range(0, seeds).Select(seed => Score.Of(seriesOf(seed), seed))];
        var all = scores.Aggregate((a, b) => a + b);
        var named = all.Faults > 0 ? $"{all.Named} of {all.Faults}" : "too sparse";
        Console.WriteLine(
            $"| {name} | {seriesOf(0).Grid.Cells:#,0} | {all.ShareInAlarm:0.0%} | {scores.Max(score => score.ShareInAlarm):0.0%} "
            + $"| {(double)all.Incidents / seeds:0.#} | {named} |");
    }
}
