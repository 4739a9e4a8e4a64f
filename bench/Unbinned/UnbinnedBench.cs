using System.Diagnostics;
using GofStream.Stats;

namespace GofStream.Bench;

internal static class UnbinnedBench
{
    private const int Replicates = 2_048;

    private static readonly string[] Methods = ["KS", "K", "CvM", "AD", "NN1", "NN5", "AZ", "BF", "BG", "MMD"];

    /// <summary>GofStream is timed with its set-up and p-values, NumPy without.</summary>
    public static void Measure(RatioTable table)
    {
        var random = new SeededRandom(1);
        Points Sample(int count) => Points.Draw(Model.Normal([0, 0], [1, 1]), count, random);

        var x = Sample(200);
        var y = Sample(200);
        var options = new TestOptions { Methods = Methods, Replicates = Replicates, Threads = 1 };
        var seconds = Timing.Best(() => TwoSample.Test(x, y, options), runs: 10, seconds: 3) / Replicates;
        var baseline = NumPy.Run("unbinned.py", Joined(x), Joined(y), Replicates);

        // A baseline that computed something else would prove nothing.
        foreach (var test in TwoSample.Test(x, y, options with { Replicates = 1 }).Tests)
        {
            if (!(Math.Abs(test.Statistic - baseline.GetProperty(test.Method).GetDouble()) < 1e-9))
            {
                throw new InvalidOperationException($"NumPy's {test.Method} differs from {test.Statistic}");
            }
        }

        const string Small = "200 + 200 points, 10 methods, one replicate";
        table.Limit(Small, seconds * 1e3, "ms", atMost: 0.2);
        table.Speedup($"{Small}, beside NumPy", seconds, baseline.GetProperty("seconds").GetDouble(), atLeast: 1);

        const string Large = "5,000 + 5,000 points, default methods, 999 replicates";
        x = Sample(5_000);
        y = Sample(5_000);
        table.Limit(
            Large, Timing.Best(() => TwoSample.Test(x, y, new() { Replicates = 999 }), runs: 1, seconds: 0), "s", atMost: 30);
        using var process = Process.GetCurrentProcess();
        table.Limit($"{Large}, peak memory of the process", Math.Round(process.PeakWorkingSet64 / 1e6), "MB", atMost: 1_000);
    }

    private static string Joined(Points points) => string.Join(',', points.Values.ToArray());
}
