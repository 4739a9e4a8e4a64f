using System.Numerics.Tensors;
using GofStream.Stats.Binned.Regions;
using GofStream.Stats.Kernels;
using GofStream.Stats.Sampling;

namespace GofStream.Stats.Binned;

/// <summary>
/// A histogram and its null hypothesis, with the masked cells emptied on both sides. Both problems come down to comparing counts
/// with shares: the model's probabilities, or each cell's share of the pooled entries. Immutable.
/// </summary>
internal sealed class Comparison
{
    private readonly double[] modelVariances;
    private readonly Tolerance? tolerance;

    private Comparison(Grid grid, double[] counts, double[] reference, bool isTwoSample, double[] modelVariances, Tolerance? tolerance)
    {
        Grid = grid;
        Counts = counts;
        Reference = reference;
        this.modelVariances = modelVariances;
        this.tolerance = tolerance;
        var entries = InOrder.Sum(counts);
        ReferenceTotal = InOrder.Sum(reference);
        Margins = new Margins(entries, isTwoSample ? entries + ReferenceTotal : double.PositiveInfinity);
        Shares = new double[counts.Length];
        for (var cell = 0; cell < counts.Length && ReferenceTotal > 0; cell++)
        {
            Shares[cell] = isTwoSample ? (counts[cell] + reference[cell]) / Margins.Pooled : reference[cell] / ReferenceTotal;
        }

        var spread = tolerance?.Spread ?? 0;
        if (IsTestable && (spread > 0 || tolerance?.Modes.Count > 0 || modelVariances.Any(variance => variance > 0)))
        {
            // A reference k times the data's size is taken as k windows, each with factors of its own.
            var referenceWeight = isTwoSample ? Math.Min(1, entries / ReferenceTotal) : 0;
            var variances = modelVariances.Length > 0 ? [.. modelVariances] : new double[counts.Length];
            TensorPrimitives.Add(variances, spread * spread, variances);
            var scale = Math.Sqrt(1 + referenceWeight);
            double[][] modes = [.. (tolerance?.Modes ?? []).Select(mode => Array.ConvertAll(mode.ToArray(), value => value * scale))];
            Variation = new Variation(new Perturbation(variances, modes), spread * spread * referenceWeight);
        }
    }

    public Grid Grid { get; }

    public double[] Counts { get; }

    /// <summary>The reference's counts, or the model's probabilities before masking renormalises them.</summary>
    public double[] Reference { get; }

    public double ReferenceTotal { get; }

    public double[] Shares { get; }

    public Margins Margins { get; }

    /// <summary>What varies beyond counting: the tolerance and a model's own uncertainty.</summary>
    public Variation? Variation { get; }

    public RectangleNull Rectangles => field ??= new RectangleNull(this);

    /// <summary>Whether both sides have anything left.</summary>
    public bool IsTestable => Margins.Entries > 0 && ReferenceTotal > 0;

    public static Comparison Of(Histogram data, BinnedModel model, TestOptions options) =>
        Create(data, model.Grid, "model", model.Probabilities.ToArray(), isTwoSample: false, model.RelativeVariances.ToArray(), options);

    public static Comparison Of(Histogram data, Histogram reference, TestOptions options)
    {
        if (data.Total + reference.Total > Histogram.MaxEntries)
        {
            throw new RefusalException("the data and the reference together pass the limit of 2^53 entries; use a smaller reference");
        }

        return Create(data, reference.Grid, "reference", reference.Counts.ToDoubles(), isTwoSample: true, [], options);
    }

    /// <summary>The same with one more block masked.</summary>
    public Comparison Without(CellBlock block)
    {
        double[] counts = [.. Counts], reference = [.. Reference];
        block.Clear(counts, Grid);
        block.Clear(reference, Grid);
        return new Comparison(Grid, counts, reference, Margins.IsTwoSample, modelVariances, tolerance);
    }

    /// <summary>The variance of a cell's share that its independent factors add.</summary>
    public double ShareVariance(int cell) =>
        Variation is null ? 0 : Shares[cell] * Shares[cell] * (Variation.First.Variances[cell] + Variation.SecondVariance);

    public INullSampler NewSampler(TestOptions options)
    {
        var ownTotals = options.SampleSize == SampleSize.PoissonUnconditional;
        var entries = ownTotals ? options.ExpectedEntries ?? Margins.Entries : Margins.Entries;
        if (!Margins.IsTwoSample)
        {
            return new MultinomialSampler(Shares, entries, ownTotals, Variation?.First) { UsesNormalLimit = options.UsesNormalLimit };
        }

        if (entries != Margins.Entries)
        {
            entries = Math.Clamp(Margins.Pooled * entries / (entries + ReferenceTotal), 1, Margins.Pooled - 1);
        }

        double[] pool = [.. Counts];
        TensorPrimitives.Add(pool, Reference, pool);
        return new PermutationSampler(pool, entries, ownTotals, Variation);
    }

    private static Comparison Create(
        Histogram data, Grid otherGrid, string other, double[] reference, bool isTwoSample, double[] variances, TestOptions options)
    {
        var grid = data.Grid;
        if (!SameBins(grid, otherGrid))
        {
            throw new RefusalException($"the data ({grid}) and the {other} ({otherGrid}) must have the same bins");
        }

        if (options.Tolerance?.Modes.Any(mode => mode.Length != grid.Cells) == true)
        {
            throw new RefusalException($"each mode of the tolerance needs one value for each of the {grid.Cells} cells");
        }

        var counts = data.Counts.ToDoubles();
        foreach (var block in options.Mask)
        {
            block.CheckAsMask(grid);
            block.Clear(counts, grid);
            block.Clear(reference, grid);
        }

        return new Comparison(grid, counts, reference, isTwoSample, variances, options.Tolerance);
    }

    private static bool SameBins(Grid first, Grid second) =>
        first.Nx == second.Nx && first.Ny == second.Ny && first.X.NestIn(second.X) is not null
        && (first.Y is null || second.Y is null || first.Y.NestIn(second.Y) is not null);
}
