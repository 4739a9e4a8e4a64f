using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GofStream.Stats.Binned.Regions;
using GofStream.Stats.Distributions;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Measured;

/// <summary>
/// The most surprising sum of excesses over rectangles of all sizes. Surprise is minus the logarithm of Chernoff's bound on the tail,
/// for a distribution with the rectangle's variance and third cumulant: a scaled Poisson one where the steps are known to be bounded,
/// and else a Gamma one. Immutable.
/// </summary>
/// <remarks>Source: Bennett's inequality, and its counterpart for sub-Gamma variables. The rectangles are those of Scan.</remarks>
internal sealed class ExcessScan
{
    /// <summary>The standard errors by which a difference must pass the least effect.</summary>
    private const double EffectMargin = 2;

    // A table of sums is exact to about 1e-15 of its total, so what a rectangle has below this part is rounding.
    private const double Negligible = 1e-12;

    private readonly ExcessNull model;
    private readonly Grid grid;
    private readonly Interval[] xs, ys;
    private readonly SummedArea excess, variance, ownVariance, skewUp, skewDown, unit;
    private readonly SummedArea? shares;
    private readonly SummedArea[] modes;
    private readonly Lazy<float[]> inverseVariances;

    public ExcessScan(ExcessNull model)
    {
        var found = model.Differences;
        this.model = model;
        grid = found.Grid;
        xs = Interval.Scanned(grid.Nx);
        ys = Interval.Scanned(grid.Ny);
        excess = new(grid, found.Excess);
        variance = new(grid, model.Variance);
        ownVariance = found.OwnVariance.Length == 0 ? variance : new(grid, [.. found.OwnVariance.Zip(model.Tolerated, (a, b) => a + b)]);
        skewUp = new(grid, found.SkewUp);
        skewDown = new(grid, found.SkewDown);
        unit = new(grid, found.Unit);
        shares = found.Shares.Length == 0 ? null : new(grid, found.Shares);
        modes = Array.ConvertAll(model.Modes, mode => new SummedArea(grid, mode));
        inverseVariances = new(() => [.. xs.SelectMany(x => ys.Select(y => (float)(0.5 / VarianceOf(variance, x, y))))]);
    }

    public int ScratchLength => (grid.Nx + 1) * (grid.Ny + 1);

    /// <summary>A p-value that allows for all the rectangles, and both signs.</summary>
    public double PValue(double surprise) => Tails.PValue(Math.Log(2.0 * xs.Length * ys.Length) - surprise);

    /// <summary>The data's best rectangle among those that differ by at least a fraction.</summary>
    [MethodImpl(Lane.Hot)]
    public (Interval X, Interval Y, double Surprise) Best(double minEffect)
    {
        (Interval X, Interval Y, double Surprise) best = default;
        foreach (var x in xs)
        {
            foreach (var y in ys)
            {
                var sum = excess[x, y];
                if (sum * sum > 2 * best.Surprise * VarianceOf(
                    variance, x, y) && Surprise(x, y, minEffect) is var own && own > best.Surprise)
                {
                    best = (x, y, own);
                }
            }
        }

        return best;
    }

    /// <summary>The rectangle with its edges moved to their best places.</summary>
    public CellBlock Refine(Interval x, Interval y, double minEffect)
    {
        static IEnumerable<Interval> Moved(Interval now, int bins) =>
            Enumerable.Range(0, now.End).Select(start => now with { Start = start })
                .Concat(Enumerable.Range(now.Start + 1, bins - now.Start).Select(end => now with { End = end }));
        for (var pass = 0; pass < 3; pass++)
        {
            x = Moved(x, grid.Nx).MaxBy(moved => Surprise(moved, y, minEffect));
            y = Moved(y, grid.Ny).MaxBy(moved => Surprise(x, moved, minEffect));
        }

        return new CellBlock(x.Start, x.End - 1, y.Start, y.End - 1);
    }

    /// <summary>The relative change of some blocks together, which must not overlap, and its standard error.</summary>
    public (double Change, double Error) ChangeOf(IReadOnlyList<CellBlock> blocks)
    {
        var whole = 0.0;
        var sum = 0.0;
        var spread = 0.0;
        foreach (var block in blocks)
        {
            var x = new Interval(block.X0, block.X1 + 1);
            var y = new Interval(block.Y0, block.Y1 + 1);
            sum += excess[x, y];
            whole += unit[x, y] * (1 - (shares?[x, y] ?? 0));
            spread += VarianceOf(variance, x, y, least: 0);
        }

        return whole > Negligible * unit.Total ? (sum / whole, Math.Sqrt(Math.Max(spread, 0)) / whole) : (0, double.PositiveInfinity);
    }

    /// <summary>The signed root of twice a cell's surprise, which is its distance in standard deviations where that is normal.</summary>
    public double Pull(int ix, int iy)
    {
        var x = new Interval(ix, ix + 1);
        var y = new Interval(iy, iy + 1);
        return Math.Sign(excess[x, y]) * Math.Sqrt(2 * Surprise(x, y, minEffect: 0));
    }

    /// <summary>
    /// The largest surprise of each replicate. Where those are only normal they are scored as such, so that the data's guard against
    /// longer tails is not calibrated away.
    /// </summary>
    [MethodImpl(Lane.Hot)]
    public Lanes Evaluate(ReadOnlySpan<Lanes> cells, Span<Lanes> table)
    {
        var stride = grid.Ny + 1;
        table[..stride].Clear();
        for (var ix = 0; ix < grid.Nx; ix++)
        {
            var running = table[(ix + 1) * stride] = Lanes.Zero;
            for (var iy = 0; iy < grid.Ny; iy++)
            {
                running += cells[(ix * grid.Ny) + iy];
                table[((ix + 1) * stride) + iy + 1] = table[(ix * stride) + iy + 1] + running;
            }
        }

        var inverse = inverseVariances.Value;
        var best = Lanes.Zero;
        var at = 0;
        foreach (var x in xs)
        {
            var first = table.Slice(x.Start * stride, stride);
            var last = table.Slice(x.End * stride, stride);
            foreach (var y in ys)
            {
                var sum = last[y.End] - first[y.End] - (last[y.Start] - first[y.Start]);
                var normal = sum * sum * inverse[at++];
                if (Vector512.GreaterThanAny(normal * 1.001, best))
                {
                    best = Vector512.Max(best, model.IsExact ? SurpriseOfEach(sum, normal, best, x, y) : normal);
                }
            }
        }

        return best;
    }

    private Lanes SurpriseOfEach(Lanes sums, Lanes bounds, Lanes best, Interval x, Interval y)
    {
        for (var lane = 0; lane < Lane.Count; lane++)
        {
            if (bounds[lane] * 1.001 > best[lane])
            {
                best = best.WithElement(lane, Math.Max(best[lane], Surprise(sums[lane], x, y)));
            }
        }

        return best;
    }

    private double Surprise(Interval x, Interval y, double minEffect)
    {
        var sum = excess[x, y];
        var rest = 1 - (shares?[x, y] ?? 0);
        var isLarge = minEffect == 0
            || Math.Abs(sum) - (EffectMargin * Math.Sqrt(VarianceOf(variance, x, y))) >= minEffect * unit[x, y] * rest;
        return isLarge ? Surprise(sum, x, y) : 0;
    }

    private double Surprise(double sum, Interval x, Interval y)
    {
        var spread = VarianceOf(variance, x, y);
        if (double.IsInfinity(spread))
        {
            return 0;
        }

        spread = Math.Max(spread, VarianceOf(ownVariance, x, y, least: 0));
        var (towards, away) = sum > 0 ? (skewUp, skewDown) : (skewDown, skewUp);
        var share = shares?[x, y] ?? 0;
        var skew = (towards[x, y] * Math.Pow(1 - share, 3)) + ((away.Total - away[x, y]) * Math.Pow(share, 3));
        var kept = PartOfNormalSurprise(Math.Abs(sum) * skew / (spread * spread));

        // Of rectangles that differ only by empty cells, or that are each other's complement, the smaller is the better name.
        var smallness = 1 - (1e-6 * (x.End - x.Start) * (y.End - y.Start) / grid.Cells);
        return smallness * kept * sum * sum / (2 * spread);
    }

    /// <param name="reach">The sum, in units of variance² over third cumulant.</param>
    private double PartOfNormalSurprise(double reach)
    {
        if (reach < 1e-4)
        {
            return 1;
        }

        var exponent = model.IsExact ? ((1 + reach) * Math.Log(1 + reach)) - reach : 4 * ((reach / 2) - Math.Log(1 + (reach / 2)));
        return 2 * exponent / (reach * reach);
    }

    /// <summary>Infinite for a rectangle that cannot vary.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double VarianceOf(SummedArea cells, Interval x, Interval y, double least = Negligible)
    {
        var sum = cells[x, y];
        if (shares is { } all)
        {
            var share = all[x, y];
            sum = (sum * (1 - share) * (1 - share)) + ((cells.Total - sum) * share * share);
        }

        if (least > 0 && !(sum > least * cells.Total))
        {
            return double.PositiveInfinity;
        }

        foreach (var mode in modes)
        {
            sum += mode[x, y] * mode[x, y];
        }

        return sum;
    }
}
