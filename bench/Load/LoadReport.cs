namespace GofStream.Bench.Load;

internal static class LoadReport
{
    private const int Quarters = 4;

    /// <summary>Prints the figures of a steady phase, and adds its targets to a table.</summary>
    public static void Print(int monitors, List<LoadSample> samples, IReadOnlyList<double> alertDelays, int faults, RatioTable table)
    {
        var quarters = samples.Index().GroupBy(sample => sample.Index * Quarters / samples.Count, sample => sample.Item).ToList();
        Console.WriteLine($"\n{monitors:N0} monitors of 64×64 cells, with a window each every 30 s");
        Console.WriteLine("Until s  Mean lag, messages  Behind, s  Resident, MB  Of that the managed heap");
        foreach (var quarter in quarters)
        {
            Console.WriteLine($"{quarter.Last().Seconds,7:F0}  {quarter.Average(sample => sample.Lag),18:F0}  "
                + $"{quarter.Average(sample => sample.Behind),9:F1}  {quarter.Average(sample => sample.Megabytes),12:F0}  "
                + $"{quarter.Average(sample => sample.HeapMegabytes),24:F0}");
        }

        var first = samples[0];
        var last = samples[^1];
        var seconds = last.Seconds - first.Seconds;
        var windows = last.Windows - first.Windows;
        var cpu = last.CpuSeconds - first.CpuSeconds;
        var delays = alertDelays.Order().DefaultIfEmpty(double.NaN).ToList();
        Console.WriteLine($"Steady: {windows / seconds:F1} windows/s on {cpu / seconds:F2} cores");
        Console.WriteLine($"From last batch to alert: median {delays[delays.Count / 2]:F2} s, longest {delays[^1]:F2} s, "
            + $"of {alertDelays.Count} alerts");

        table.Limit(
            "Further behind in the last quarter than in the first", Growth(sample => sample.Behind, quarters[0]), "s", atMost: 1);
        table.Limit(
            "More memory in the last quarter than in the second",
            Growth(sample => sample.Megabytes, quarters[1]),
            "MB",
            atMost: Math.Max(50, 0.02 * monitors));
        table.Limit("Most resident memory", samples.Max(sample => sample.Megabytes), "MB", atMost: Math.Max(1000, 0.4 * monitors));
        table.Limit("Lost or rejected", last.Lost, "messages", atMost: 0);
        table.Limit("Without an alert", faults - alertDelays.Count, "faults", atMost: 0);

        double Growth(Func<LoadSample, double> figure, IEnumerable<LoadSample> since) =>
            quarters[^1].Average(figure) - since.Average(figure);
    }
}
