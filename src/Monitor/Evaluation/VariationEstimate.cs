using GofStream.Monitor.Windows;
using GofStream.Stats;
using MathNet.Numerics.Statistics;

namespace GofStream.Monitor.Evaluation;

/// <summary>How two windows in a row differ in shape.</summary>
/// <param name="Variance">The relative variance of a cell's share beyond counting noise.</param>
/// <param name="Error">Its standard error.</param>
/// <param name="Coherence">Pearson's statistic on a few large blocks over its mean, given that variance.</param>
internal sealed record ShapeStep(double Variance, double Error, double Coherence);

/// <summary>How two windows in a row differ in rate: by a relative amount, of which counting noise gives a variance.</summary>
internal sealed record RateStep(double Change, double Noise);

/// <summary>
/// Measures how much windows vary, in order to suggest a tolerance. It takes medians of the steps from one window to the next,
/// so that a fault, which is one step when it comes and one when it goes, does not count as variation.
/// </summary>
internal sealed class VariationEstimate
{
    private const int StepsKept = 15;
    private const int FewestShapeSteps = 5;
    private const int LargeBlocks = 16;

    /// <summary>
    /// The median step must be this far above what is allowed: in standard errors for cells, and as a factor otherwise.
    /// </summary>
    private const double Clearly = 2.5;

    /// <summary>A suggestion is this far above the estimate, which has its own error.</summary>
    private const double Headroom = 1.25;

    private const double MedianOfHalfNormal = 0.6745;

    public List<ShapeStep> Shape { get; init; } = [];

    public List<RateStep> Rate { get; init; } = [];

    public void AddShape(long[] before, long[] now, Grid grid)
    {
        var n = (double)CellSums.Total<long>(before);
        var m = (double)CellSums.Total<long>(now);
        var share = n / (n + m);
        var binomial = share * (1 - share);
        var (stepX, stepY) = CellSums.StepsFor(grid, grid.Cells >= LargeBlocks * LargeBlocks ? LargeBlocks : 4);
        var columns = CellSums.Blocks(grid.Ny, stepY);
        var blocks = new (double Residual, double Entries, double Pairs)[LargeBlocks];
        var pearson = 0.0;
        var cells = 0;
        var pairs = 0.0;
        var noise = 0.0;
        for (var cell = 0; cell < now.Length && binomial > 0; cell++)
        {
            var both = (double)before[cell] + now[cell];
            if (both >= 2)
            {
                // Given the cell's sum, its split is beta-binomial: the variance grows by 2τ² · binomial · (both − 1).
                var residual = before[cell] - (both * share);
                pearson += residual * residual / (both * binomial);
                cells++;
                pairs = pairs + both - 1;
                noise = noise + 2 + (1 / (both * binomial));
                ref var block = ref blocks[(cell / grid.Ny / stepX * columns) + (cell % grid.Ny / stepY)];
                block = (block.Residual + residual, block.Entries + both, block.Pairs + (both * (both - 1)));
            }
        }

        if (cells < 2)
        {
            return;
        }

        var slope = 2 * binomial * pairs * (cells - 1) / cells;
        var variance = (pearson - (cells - 1)) / slope;
        var filled = Array.FindAll(blocks, block => block.Entries > 0);
        var perPair = 2 * Math.Max(variance, 0) * binomial;
        var coherence =
            filled.Average(block => Math.Pow(block.Residual, 2) / (block.Entries + (perPair * block.Pairs))) / binomial;
        Append(Shape, new(variance, Math.Sqrt(noise) / slope, coherence));
    }

    public void AddRate(long entriesBefore, double exposureBefore, long entries, double exposure)
    {
        var change = Math.Log(entries / exposure / (entriesBefore / exposureBefore)) / Math.Sqrt(2);
        if (double.IsFinite(change))
        {
            Append(Rate, new(change, ((1.0 / entries) + (1.0 / entriesBefore)) / 2));
        }
    }

    /// <summary>A tolerance that would do, where the cells clearly vary more than a given one allows.</summary>
    public double? SuggestShape(double allowed)
    {
        if (Shape.Count < FewestShapeSteps)
        {
            return null;
        }

        var variance = Shape.Select(step => step.Variance).Median();
        var error = Shape.Select(step => step.Error).Median();
        var isClear = variance > Math.Pow(Headroom * allowed, 2) + (Clearly * error);
        return isClear ? Math.Min(Words.Round(Headroom * Math.Sqrt(variance), 2), 1) : null;
    }

    /// <summary>Whether large areas rise and fall together, which no spread of single cells describes.</summary>
    public bool MovesCoherently() => Shape.Count >= FewestShapeSteps && Shape.Select(step => step.Coherence).Median() > Clearly;

    public double? SuggestRate(double allowed)
    {
        if (Rate.Count < StepsKept)
        {
            return null;
        }

        var spread = Rate.Select(step => Math.Abs(step.Change)).Median() / MedianOfHalfNormal;
        var noise = Rate.Select(step => step.Noise).Median();
        var isClear = spread > Clearly * Math.Sqrt(noise + (allowed * allowed));
        return isClear ? Math.Min(Words.Round(Headroom * Headroom * Math.Sqrt((spread * spread) - noise), 2), 1) : null;
    }

    private static void Append<T>(List<T> steps, T step)
    {
        steps.RemoveRange(0, Math.Max(steps.Count + 1 - StepsKept, 0));
        steps.Add(step);
    }
}
