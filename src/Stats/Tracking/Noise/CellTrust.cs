using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Tracking;

/// <summary>
/// Finds the cells that stray much further than the rest, on either side, and gives them less weight. Only exceptions are
/// distrusted: what many cells do is learnt as the noise and the tails of all, so it is expected also where it has not yet been seen.
/// </summary>
internal sealed class CellTrust(int cells, int memory)
{
    /// <summary>The weight below which a cell says nothing that can be relied on in any one window.</summary>
    public const double Flickering = 0.5;

    /// <summary>A cell is an exception beyond this many times the mean square that nine in ten cells stay below.</summary>
    private const double Exceptional = 3;

    private const double MostCells = 0.9;

    /// <summary>Each cell's mean squared score on each side, doubled, so that it is 1 for good data.</summary>
    private readonly float[][] squares = [new float[cells], new float[cells]];

    /// <summary>Those of each side and then the lower of both, worked out when they are first needed.</summary>
    private readonly double[]?[] weights = new double[3][];
    private long windows;

    /// <summary>Each cell's lower weight.</summary>
    public double[] Least => weights[^1] ??= Lower(Weights(Side.Excess), Weights(Side.Deficit));

    /// <summary>For each cell, 1 if it is trusted, or else the variance of the others over its own.</summary>
    public double[] Weights(Side side) => weights[(int)side] ??= Weigh(squares[(int)side]);

    /// <summary>A view in which a cell has its lower weight on both sides: the mean of one that flickers wanders both ways.</summary>
    public CellTrust OnBothSides()
    {
        var view = new CellTrust(cells: 0, memory);
        Array.Fill(view.weights, Least);
        return view;
    }

    [MethodImpl(Lane.Hot)]
    public void Learn(Residuals residuals, NoiseModel noise, bool[] live)
    {
        windows++;
        var gain = 1.0 / Math.Min(windows, memory);
        foreach (var side in Residuals.Sides)
        {
            var own = squares[(int)side];
            var dispersion = noise.OfCells(side, residuals.Size);
            for (var cell = 0; cell < cells; cell += Lane.Count)
            {
                var bound = Residuals.Bound(side, residuals.Expected.From(cell), residuals.Usual.From(cell));
                var square = CountDeviance.SquaredScore(side, residuals.Observed.From(cell), bound, residuals.ReferenceNoise);
                var step = ((square * 2 / dispersion.At(bound)) - own.From(cell)) * gain;
                own.Put(cell, own.From(cell) + (step & live.From(cell)));
            }
        }

        Array.Clear(weights);
    }

    /// <summary>Trusts cells less after a brief excess that raised a fault, so that one which keeps coming back falls silent.</summary>
    public void Doubt(IEnumerable<int> flickered)
    {
        var own = squares[(int)Side.Excess];
        var limit = Limit(own);
        foreach (var cell in flickered)
        {
            own[cell] = (float)(own[cell] > limit ? 16 * own[cell] : 2 * limit);
        }

        Array.Clear(weights);
    }

    public void Clear()
    {
        windows = 0;
        Array.ForEach(squares, own => Array.Clear(own));
        Array.Clear(weights);
    }

    public void Keep(StateArchive archive)
    {
        Array.ForEach(squares, own => archive.Keep(own));
        windows = archive.Keep(windows);
    }

    private static double[] Lower(double[] first, double[] second)
    {
        var lower = new double[first.Length];
        TensorPrimitives.Min(first, second, lower);
        return lower;
    }

    /// <summary>A mean of few squares is noisy, so the limit starts higher.</summary>
    private double Limit(float[] own)
    {
        var ofMost = Quantile.Of(cells, cell => own[cell] > 0 ? own[cell] : double.NaN, MostCells);
        return Exceptional * Math.Max(1 + (8.0 / Math.Max(windows, 1)), ofMost);
    }

    [MethodImpl(Lane.Hot)]
    private double[] Weigh(float[] own)
    {
        var limit = Lane.Of(Limit(own));
        var weighed = new double[cells];
        for (var cell = 0; cell < cells; cell += Lane.Count)
        {
            // From full trust at the limit, the weight falls smoothly to that which makes the cell like one of the noisier others.
            var below = limit / Vector512.MaxNative(own.From(cell), limit);
            weighed.Put(cell, below * Vector512.MaxNative(below, Lane.Of(1 / Exceptional)));
        }

        return weighed;
    }
}
