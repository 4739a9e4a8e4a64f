using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Tracking;

/// <summary>
/// Fits scale × (centre + Σ amplitude × mode) to a window by iteratively reweighted least squares. Cells far from the fit lose
/// their weight, so that a local fault moves neither the scale nor the amplitudes.
/// </summary>
internal sealed class ShapeFit
{
    /// <summary>The standard deviation of a normal variate over the median of its size.</summary>
    public const double MedianToDeviation = 1.48;

    private const int MostIterations = 8;

    /// <summary>
    /// At first, far cells keep Huber's weight. Those that the modes move are far off until the amplitudes are about right.
    /// </summary>
    private const int GentleIterations = 2;

    /// <summary>The χ² between two iterations below which the fit has settled.</summary>
    private const double Settled = 0.2;

    /// <summary>A cell has its full weight up to this many standard deviations, so that good sparse data are fitted without bias.</summary>
    private const double FullWeightUpTo = 3;

    /// <summary>The modes are linear, and must not take a cell below this part of its centre.</summary>
    private const double LowestLevel = 0.2;

    private readonly double[] observed;
    private readonly double[] centre;
    private readonly double[][] modes;
    private readonly bool[] live;

    /// <param name="observed">The window.</param>
    /// <param name="centre">The shape with all amplitudes at 0.</param>
    /// <param name="modes">The patterns that may be added.</param>
    /// <param name="limits">The largest size of each amplitude.</param>
    /// <param name="live">The cells to fit.</param>
    /// <param name="dispersion">A cell's variance over its expectation.</param>
    public ShapeFit(double[] observed, double[] centre, double[][] modes, double[] limits, bool[] live, Dispersion dispersion)
    {
        this.observed = observed;
        this.centre = centre;
        this.modes = modes;
        this.live = live;
        Amplitudes = new double[modes.Length];
        Expected = GC.AllocateUninitializedArray<double>(centre.Length);
        Scale = FirstScale();
        Evaluate();
        var gentle = modes.Length > 0 ? GentleIterations : 0;
        using var earlier = new Scratch(centre.Length);
        using var weighting = new Scratch(centre.Length);
        var before = earlier.Span;
        var weights = weighting.Span;
        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            Expected.CopyTo(before);
            Weigh(weights, dispersion, isGentle: iteration < gentle);
            if (modes.Length > 0)
            {
                FitAmplitudes(weights, limits);
                Evaluate();
            }

            FitScale(weights);
            if (iteration >= gentle && Moved(before, weights) < Settled)
            {
                break;
            }
        }
    }

    public double Scale { get; private set; }

    public double[] Amplitudes { get; }

    public double[] Expected { get; }

    /// <summary>The median ratio of the well-filled cells where there are some, since one cell may hold most of the entries.</summary>
    private double FirstScale()
    {
        const double WellFilled = 20;
        var shares = centre.SumOver(live);
        var byTotal = Math.Max(observed.SumOver(live), 0.5) / (shares > 0 ? shares : 1);
        var least = WellFilled / byTotal;
        double Ratio(int cell) => live[cell] && centre[cell] >= least ? observed[cell] / centre[cell] : double.NaN;
        var median = Quantile.Of(centre.Length, Ratio, 0.5);
        var hasSeveral = live.Where((isLive, cell) => isLive && centre[cell] >= least).Skip(2).Any();
        double Share(int cell) => live[cell] && centre[cell] >= least ? centre[cell] : double.NaN;
        return hasSeveral && (median >= byTotal || median * Quantile.Of(centre.Length, Share, 0.5) >= WellFilled) ? median : byTotal;
    }

    [MethodImpl(Lane.Hot)]
    private void Weigh(Span<double> weights, Dispersion dispersion, bool isGentle)
    {
        using var scratch = new Scratch(centre.Length);
        var squares = scratch.Span;
        for (var cell = 0; cell < squares.Length; cell += Lane.Count)
        {
            var expected = Expected.From(cell);
            var square = CountDeviance.Rough(observed.From(cell), expected) / dispersion.At(expected);
            var counts = live.From(cell) & Vector512.GreaterThan(expected, Lanes.Zero);
            squares.Put(cell, Vector512.ConditionalSelect(counts, square, Lane.Of(double.NaN)));
        }

        var spread = Math.Max(1, MedianToDeviation * MedianToDeviation * Quantile.Of(squares, 0.5));
        var limit = Lane.Of(FullWeightUpTo * FullWeightUpTo * spread);
        for (var cell = 0; cell < weights.Length; cell += Lane.Count)
        {
            var expected = Expected.From(cell);
            var kept = limit / Vector512.MaxNative(squares.From(cell), limit);
            var weight = (isGentle ? Vector512.Sqrt(kept) : kept * kept) / (expected * dispersion.At(expected));
            weights.Put(cell, Vector512.AndNot(weight, Vector512.IsNaN(squares.From(cell))));
        }
    }

    [MethodImpl(Lane.Hot)]
    private void FitAmplitudes(ReadOnlySpan<double> weights, double[] limits)
    {
        var fit = new LeastSquares(modes.Length + 1);
        var regressors = new double[modes.Length + 1];
        for (var cell = 0; cell < weights.Length; cell++)
        {
            regressors[0] = centre[cell];
            for (var mode = 0; mode < modes.Length; mode++)
            {
                regressors[mode + 1] = modes[mode][cell];
            }

            fit.Add(regressors, observed[cell], weights[cell]);
        }

        for (var mode = 0; mode < modes.Length; mode++)
        {
            fit.Restrain(mode + 1, Scale * limits[mode]);
        }

        var solution = fit.Solve(out _);
        for (var mode = 0; mode < modes.Length && solution[0] > 0; mode++)
        {
            Amplitudes[mode] = Math.Clamp(solution[mode + 1] / solution[0], -limits[mode], limits[mode]);
        }
    }

    [MethodImpl(Lane.Hot)]
    private void FitScale(ReadOnlySpan<double> weights)
    {
        var seen = Lanes.Zero;
        var fitted = Lanes.Zero;
        for (var cell = 0; cell < weights.Length; cell += Lane.Count)
        {
            var weighted = weights.From(cell) * Expected.From(cell);
            seen += weighted * observed.From(cell);
            fitted += weighted * Expected.From(cell);
        }

        if (seen.Total() > 0 && fitted.Total() > 0)
        {
            Scale *= seen.Total() / fitted.Total();
            Evaluate();
        }
    }

    [MethodImpl(Lane.Hot)]
    private double Moved(ReadOnlySpan<double> before, ReadOnlySpan<double> weights)
    {
        var sum = Lanes.Zero;
        for (var cell = 0; cell < weights.Length; cell += Lane.Count)
        {
            var step = Expected.From(cell) - before.From(cell);
            sum += weights.From(cell) * step * step;
        }

        return sum.Total();
    }

    [MethodImpl(Lane.Hot)]
    private void Evaluate()
    {
        for (var cell = 0; cell < Expected.Length; cell += Lane.Count)
        {
            var own = centre.From(cell);
            var share = own;
            for (var mode = 0; mode < modes.Length; mode++)
            {
                share += modes[mode].From(cell) * Amplitudes[mode];
            }

            Expected.Put(cell, (Vector512.MaxNative(share, own * LowestLevel) * Scale) & Vector512.GreaterThan(own, Lanes.Zero));
        }
    }
}
