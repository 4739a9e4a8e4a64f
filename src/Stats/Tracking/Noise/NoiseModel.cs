using System.Runtime.CompilerServices;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Tracking;

/// <summary>
/// How far good data stray from their prediction: the dispersion of a cell, and for each size of rectangle the further factor that
/// comes from cells moving together.
/// </summary>
/// <param name="rectangles">The sizes.</param>
/// <param name="memory">The windows that it follows.</param>
/// <param name="independence">The part of a window's errors that the last window did not have.</param>
internal sealed class NoiseModel(Rectangles rectangles, int memory, double independence = 1)
{
    /// <summary>A size that has been well filled less often than this takes the clustering of the next larger sizes.</summary>
    private const double FewestSamples = 10;

    private readonly SparseClusters clusters = new();
    private readonly DispersionFit[] ofCells = new DispersionFit[2];
    private readonly DispersionFit[][] ofSizes = [new DispersionFit[rectangles.Sizes], new DispersionFit[rectangles.Sizes]];

    /// <summary>The range of the sizes of recent windows; 0 before the first.</summary>
    private double smallest, largest;

    private double Decay => 1 - (1.0 / memory);

    public Dispersion OfCells(Side side, double windowSize)
    {
        var learnt = Extrapolate(ofCells[(int)side].Estimate(independence), windowSize);
        return learnt with { Constant = Math.Max(learnt.Constant, clusters.Estimate(independence)) };
    }

    /// <summary>The mean of both sides.</summary>
    public Dispersion OfCells(double windowSize)
    {
        var excess = OfCells(Side.Excess, windowSize);
        var deficit = OfCells(Side.Deficit, windowSize);
        return new Dispersion((excess.Constant + deficit.Constant) / 2, (excess.Slope + deficit.Slope) / 2);
    }

    /// <summary>The dispersion of a weighted sum, for each size of rectangle.</summary>
    public Dispersion[] OfSizes(Side side, double windowSize)
    {
        var fits = ofSizes[(int)side];
        var dispersions = new Dispersion[fits.Length];
        var yLevels = rectangles.Ys.Length;
        for (var size = fits.Length - 1; size >= 0; size--)
        {
            dispersions[size] = Extrapolate(fits[size].Estimate(independence), windowSize);
            if (fits[size].Samples < FewestSamples)
            {
                var wider = size + yLevels < fits.Length ? dispersions[size + yLevels].Constant : 1;
                var taller = (size + 1) % yLevels > 0 ? dispersions[size + 1].Constant : 1;
                dispersions[size] = dispersions[size] with { Constant = Math.Max(dispersions[size].Constant, Math.Max(wider, taller)) };
            }
        }

        return dispersions;
    }

    /// <summary>One table for each side.</summary>
    public WeightedSums[] Sum(Residuals residuals, CellTrust trust, bool[] live) =>
    [
        .. from side in Residuals.Sides
           select new WeightedSums(rectangles.Grid, residuals, OfCells(side, residuals.Size), trust.Weights(side), live),
    ];

    public void Learn(RegionScan scan, CellTrust trust)
    {
        LearnSizes([(scan.Residuals, scan.Sums)], Decay);
        LearnCells([scan.Residuals], trust, scan.Live, Decay);
    }

    /// <param name="windows">Errors that all meet the present estimate.</param>
    /// <param name="trust">What each cell's own noise accounts for.</param>
    /// <param name="live">The cells to learn from.</param>
    /// <param name="kept">What is kept of the past.</param>
    [MethodImpl(Lane.Hot)]
    public void LearnCells(IReadOnlyList<Residuals> windows, CellTrust trust, bool[] live, double kept)
    {
        using var seen = new Scratch(live.Length);
        using var levels = new Scratch(live.Length);
        var counts = seen.Span;
        var bounds = levels.Span;
        foreach (var side in Residuals.Sides)
        {
            ref var fit = ref ofCells[(int)side];
            var present = windows.Select(window => OfCells(side, window.Size)).ToArray();
            fit.Decay(kept);
            foreach (var (window, dispersion) in windows.Zip(present))
            {
                for (var cell = 0; cell < live.Length; cell += Lane.Count)
                {
                    counts.Put(cell, window.Observed.From(cell) & live.From(cell));
                    bounds.Put(cell, Residuals.Bound(side, window.Expected.From(cell), window.Usual.From(cell)) & live.From(cell));
                }

                fit.Add(DispersionSamples.Of(side, counts, bounds, trust.Weights(side), window.ReferenceNoise, dispersion));
            }
        }

        clusters.Learn(windows, trust.Weights(Side.Excess), live, kept, independence);
        foreach (var size in windows.Select(window => window.Size))
        {
            largest = Math.Max(largest * Decay, size);
            smallest = smallest > 0 ? Math.Min(smallest / Decay, size) : size;
        }
    }

    /// <param name="windows">Errors that all meet the present estimate, with their tables.</param>
    /// <param name="kept">What is kept of the past.</param>
    public void LearnSizes(IReadOnlyList<(Residuals Residuals, IReadOnlyList<WeightedSums> Sums)> windows, double kept)
    {
        foreach (var side in Residuals.Sides)
        {
            var present = windows.Select(window => OfSizes(side, window.Residuals.Size)).ToArray();
            var fits = ofSizes[(int)side];
            foreach (ref var fit in fits.AsSpan())
            {
                fit.Decay(kept);
            }

            foreach (var ((residuals, sums), dispersions) in windows.Zip(present))
            {
                var samples = TileSamples.Of(rectangles, side, sums[(int)side], residuals.ReferenceNoise, dispersions);
                for (var size = 0; size < fits.Length; size++)
                {
                    fits[size].Add(samples[size]);
                }
            }
        }
    }

    public void Keep(StateArchive archive)
    {
        foreach (var fits in (DispersionFit[][])[ofCells, .. ofSizes])
        {
            foreach (ref var fit in fits.AsSpan())
            {
                fit.Keep(archive);
            }
        }

        clusters.Keep(archive);
        smallest = archive.Keep(smallest);
        largest = archive.Keep(largest);
    }

    /// <summary>
    /// Windows of one size cannot tell clusters from noise in the gain. So a larger window than any before is taken to be no more
    /// precise beyond counting, and a smaller one to be no less dispersed.
    /// </summary>
    private Dispersion Extrapolate(Dispersion learnt, double windowSize) => largest > 0
        ? new(1 + ((learnt.Constant - 1) * Math.Max(1, windowSize / largest)), learnt.Slope * Math.Max(1, smallest / windowSize))
        : learnt;
}
