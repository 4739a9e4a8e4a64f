using GofStream.Contracts;
using GofStream.Monitor.Alerts;
using GofStream.Monitor.Labels;
using GofStream.Monitor.Windows;
using GofStream.Stats;
using GofStream.Stats.Binned;
using GofStream.Stats.Binned.Regions;
using GofStream.Stats.Calibration;
using GofStream.Stats.Kernels;

namespace GofStream.Monitor.Kinds;

/// <summary>
/// The smallest faults that a fixed reference shows in one window: those whose mean count reaches Scan's bound, in cells with the
/// median expectation.
/// </summary>
internal sealed class CountSensitivity
{
    private const double LargestGain = 1e3;

    private readonly double entries;
    private readonly double referenceEntries;
    private readonly double cellShare;
    private readonly double cellVariance;
    private readonly double coherentVariance;
    private readonly double logLevel;
    private readonly double minEffect;

    private CountSensitivity(WindowData latest, double[] weights, LabelState label, MonitorContext monitor, double chance)
    {
        var grid = monitor.Grid!;
        var total = InOrder.Sum(weights);
        entries = monitor.Unmasked(CountData.Of(latest).Counts, monitor.Mask);
        referenceEntries = label.Reference(monitor)!.Entries is null ? double.PositiveInfinity : total;
        cellShare = MedianOfFilled(weights) / total;
        if (monitor.Kind.ToleranceFor(latest, label, monitor).Tolerance is { } tolerance)
        {
            double Mean(Func<int, double> value) => Enumerable.Range(0, grid.Cells).Sum(cell => weights[cell] * value(cell)) / total;
            var withReference = 1 + Math.Min(entries / referenceEntries, 1);
            cellVariance = withReference * tolerance.Spread * tolerance.Spread;
            coherentVariance = withReference
                * tolerance.Modes.Sum(mode => Mean(cell => Math.Pow(mode.Span[cell], 2)) - Math.Pow(Mean(cell => mode.Span[cell]), 2));
        }

        var rectangles = 4.0 * Interval.Scanned(grid.Nx).Length * Interval.Scanned(grid.Ny).Length;
        logLevel = Math.Log(EvidenceScan.ShareOfOne * chance / rectangles);
        minEffect = monitor.Settings.MinEffect ?? 0;
    }

    public static SensitivityStatus? Of(WindowData latest, LabelState label, MonitorContext monitor, double chance)
    {
        var grid = monitor.Grid!;
        var weights = CellSums.Emptied(label.Reference(monitor)!.Weights(latest, monitor.Mask)!, grid, monitor.Mask);
        if (CountFilled(weights) < 2 || monitor.Unmasked(CountData.Of(latest).Counts, monitor.Mask) == 0)
        {
            return null;
        }

        var sensitivity = new CountSensitivity(latest, weights, label, monitor, chance);
        var blockCells = Math.Max(grid.Nx / 8, 1) * Math.Max(grid.Ny / 8, 1);
        return SensitivityWords.Complete(sensitivity.SmallestIn(1), sensitivity.SmallestIn(blockCells), blockCells);
    }

    private static int CountFilled(double[] weights) => Selection.Split(weights, cut: double.Epsilon).Count;

    private static double MedianOfFilled(double[] weights)
    {
        using var scratch = new Scratch(weights.Length);
        return Selection.Largest(weights, (CountFilled(weights) + 1) / 2, scratch.Span).Value;
    }

    private SmallestFault SmallestIn(int cells) => new(
        Excess: Smallest(LargestGain, gain => Shows(cells, 1 + gain)),
        Deficit: Smallest(1, loss => Shows(cells, 1 - loss)));

    private double? Smallest(double largest, Func<double, bool> shows)
    {
        if (!shows(largest))
        {
            return null;
        }

        var hidden = 1e-7;
        var shown = largest;
        while (shown > 1.01 * hidden)
        {
            var middle = Math.Sqrt(hidden * shown);
            if (shows(middle))
            {
                shown = middle;
            }
            else
            {
                hidden = middle;
            }
        }

        return Words.Round(Math.Max(shown, minEffect), 2);
    }

    private bool Shows(int cells, double ratio)
    {
        var share = Math.Min(cells * cellShare, 0.5);
        var count = Math.Round(ratio * entries * share);
        var all = Math.Round(entries * (1 - share)) + count;
        var margins = new Margins(all, all + referenceEntries);
        var pooled = margins.IsTwoSample ? (count + (referenceEntries * share)) / margins.Pooled : share;
        var mean = pooled * all / margins.Gain;
        var extraVariance = mean * mean * ((Math.Pow(1 - pooled, 2) * cellVariance / cells) + coherentVariance);
        return all > 0 && margins.LogTail(count, pooled, extraVariance) <= logLevel;
    }
}
