using GofStream.Stats;
using GofStream.Stats.Tracking;
using MathNet.Numerics.Distributions;

namespace GofStream.Monitor;

/// <summary>
/// A second look at a region of counts that a tracker has found. A tracker that has had only a few runs cannot know their variation
/// well, and among thousands of histograms some good runs will have agreed by chance. So the run must also lie outside the
/// good runs' scatter in this very region, by Student's t.
/// </summary>
/// <param name="Run">The run's histogram.</param>
/// <param name="Good">Those of two or more good runs.</param>
/// <param name="Live">The cells outside the mask.</param>
/// <param name="Level">The chance of a false alarm that the histogram may take.</param>
internal sealed record ScatterOfRuns(Histogram Run, IReadOnlyList<Histogram> Good, bool[] Live, double Level)
{
    // With three runs t would be in the hundreds, and would excuse any fault.
    private const double LargestT = 8;
    private const double LargestBroadT = 15;

    private const double BroadShare = 0.2;
    private const double ScatterIsRealBelow = 0.05;

    private Grid Grid => Run.Grid;

    private double NormalLimit => -Normal.InvCDF(0, 1, Level / 2);

    public bool IsUnusual(CellBlock block)
    {
        if (Sum(Run, block) == 0 && Good.All(good => Sum(good, block) > NormalLimit * NormalLimit))
        {
            return true;
        }

        // Broad regions are where runs vary as a whole, so there even runs that agree are not taken to show that nothing varies.
        var toRest = Compare(block, new CellBlock(0, Grid.Nx - 1, 0, Grid.Ny - 1));
        if (block.Cells >= BroadShare * Grid.Cells)
        {
            return toRest.Square > Math.Pow(StudentLimit(LargestBroadT), 2) * toRest.Scatter * (1 + (1.0 / Good.Count));
        }

        // A small region's surroundings move with it, so it can stand out against them where it does not against the rest.
        var freedom = Good.Count - 1;
        var scatters = 1 - ChiSquared.CDF(freedom, freedom * toRest.Scatter / toRest.Counting) < ScatterIsRealBelow;
        return !scatters || StandsOut(toRest) || StandsOut(Compare(block, Around(block)));
    }

    private bool StandsOut(Contrast contrast)
    {
        var beyondCounting = Math.Max(contrast.Scatter - contrast.Counting, 0) * (1 + (1.0 / Good.Count));
        var counting = contrast.OwnCounting + (contrast.Counting / Good.Count);
        return contrast.Square > (Math.Pow(StudentLimit(LargestT), 2) * beyondCounting) + (NormalLimit * NormalLimit * counting);
    }

    private double StudentLimit(double most) => 1 - StudentT.CDF(0, 1, Good.Count - 1, most) >= Level / 2
        ? most
        : -StudentT.InvCDF(0, 1, Good.Count - 1, Level / 2);

    private CellBlock Around(CellBlock block)
    {
        var width = block.X1 - block.X0 + 1;
        var height = block.Y1 - block.Y0 + 1;
        return new CellBlock(
            Math.Max(block.X0 - width, 0),
            Math.Min(block.X1 + width, Grid.Nx - 1),
            Math.Max(block.Y0 - height, 0),
            Math.Min(block.Y1 + height, Grid.Ny - 1));
    }

    private Contrast Compare(CellBlock block, CellBlock whole)
    {
        var own = LogOdds(Run, block, whole);
        var others = Good.Select(good => LogOdds(good, block, whole)).ToList();
        var mean = others.Average(other => other.Value);
        var scatter = others.Sum(other => Math.Pow(other.Value - mean, 2)) / (others.Count - 1);
        return new Contrast(Math.Pow(own.Value - mean, 2), scatter, others.Average(other => other.Variance), own.Variance);
    }

    private (double Value, double Variance) LogOdds(Histogram histogram, CellBlock block, CellBlock whole)
    {
        var inside = Sum(histogram, block) + 0.5;
        var outside = Sum(histogram, whole) - inside + 1;
        return (Math.Log(inside / outside), (1 / inside) + (1 / outside));
    }

    private double Sum(Histogram histogram, CellBlock block) =>
        histogram.Grid.In(block).Sum(cell => Live[cell] ? histogram.Counts[cell] : 0);

    /// <summary>The logarithm of a block's entries over those of other cells.</summary>
    /// <param name="Square">The run's squared distance from the good runs' mean.</param>
    /// <param name="Scatter">The good runs' variance.</param>
    /// <param name="Counting">The part of that which counting explains.</param>
    /// <param name="OwnCounting">The run's own counting variance.</param>
    private readonly record struct Contrast(double Square, double Scatter, double Counting, double OwnCounting);
}
