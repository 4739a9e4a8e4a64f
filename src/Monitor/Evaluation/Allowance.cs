using GofStream.Monitor.References;
using GofStream.Stats;

namespace GofStream.Monitor.Evaluation;

/// <summary>
/// The tolerance that a test gets, and the part of its noise that does not average out over windows because of it.
/// </summary>
internal sealed record Allowance(Tolerance? Tolerance, double Shared)
{
    /// <summary>
    /// Good runs differ from each other as well as from window to window, and a learnt tolerance errs in the same way every time.
    /// So this part of the tolerated variance is taken to last.
    /// </summary>
    private const double Lasting = 0.2;

    public static Allowance For(MonitorContext monitor, Baseline baseline, Histogram? data)
    {
        var settings = monitor.Settings;
        if (data is null || baseline.Current is not { } version)
        {
            return new(null, 0);
        }

        var own = settings.Tolerance.IsLearnt ? baseline.Tolerance?.On(data.Grid) : new Tolerance(settings.Tolerance.Value);
        if (own is null or { Spread: 0, Modes.Count: 0 })
        {
            return new(null, 0);
        }

        // A histogram of unknown make is taken for as many windows as its entries would fill.
        var entries = version.Resolve(monitor, baseline.Label).Entries;
        var bySize = entries is null ? double.PositiveInfinity : (double)entries / data.Total;
        var windows = version.Windows ?? Math.Max(bySize, 1);
        var widening = Widening(windows, bySize);
        var widened = new Tolerance(
            Math.Min(own.Spread * widening, 1),
            own.Modes.Select(mode => new ReadOnlyMemory<double>(Array.ConvertAll(mode.ToArray(), value => value * widening))));
        return new(widened, SharedPart(OverCountingNoise(own, data), windows));
    }

    /// <summary>
    /// A reference is itself off by the variation of its windows. The tests allow for that, but judge their number by its size,
    /// which flatters it once the windows have become smaller than its own were.
    /// </summary>
    public static double Widening(double windows, double bySize) =>
        Math.Sqrt(Math.Max((1 + (1 / windows)) / (1 + Math.Min(1 / bySize, 1)), 1));

    /// <param name="ratio">The tolerated variance over that of counting.</param>
    /// <param name="windows">The windows in the reference.</param>
    public static double SharedPart(double ratio, double windows) =>
        (1 - (1 / (1 + ratio))) * Math.Max(Lasting, 1 / (windows + 1));

    /// <summary>The tolerated variance over that of counting, in the cell of a typical entry and along the modes.</summary>
    private static double OverCountingNoise(Tolerance tolerance, Histogram data)
    {
        var ratio = 0.0;
        for (var cell = 0; cell < data.Counts.Length; cell++)
        {
            double count = data.Counts[cell];
            ratio += tolerance.Spread * tolerance.Spread * count * (count - 1) / data.Total;
            for (var mode = 0; mode < tolerance.Modes.Count; mode++)
            {
                ratio += count * Math.Pow(tolerance.Modes[mode].Span[cell], 2);
            }
        }

        return ratio;
    }
}
