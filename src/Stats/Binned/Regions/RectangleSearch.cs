using GofStream.Stats.Distributions;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Binned.Regions;

/// <summary>The rectangle in which the data differ most, and a bound on its p-value that allows for having looked everywhere.</summary>
internal sealed class RectangleSearch
{
    private readonly Comparison comparison;
    private readonly RectangleNull rectangles;
    private readonly SummedArea counts;

    public RectangleSearch(Comparison comparison)
    {
        this.comparison = comparison;
        rectangles = comparison.Rectangles;
        var grid = comparison.Grid;
        counts = new SummedArea(grid, comparison.Counts);
        Interval[] xs = Interval.Scanned(grid.Nx), ys = Interval.Scanned(grid.Ny);
        if (RectangleSieve.Best(comparison, counts, xs, ys, Score) is not var (seedX, seedY))
        {
            return;
        }

        Statistic = Score(seedX, seedY);
        var (x, y) = Refine(seedX, seedY, rectangles.Modes > 0 ? new ModeFit(comparison, counts, seedX, seedY).Score : Score);

        // Bonferroni twice: the seed among the scanned rectangles, the refined one among all. Each has two sides and half the level.
        var all = grid.Nx * (grid.Nx + 1.0) / 2 * grid.Ny * (grid.Ny + 1.0) / 2;
        PValue = Tails.PValue(Math.Log(4) + Math.Min(
            Math.Log((double)xs.Length * ys.Length) + LogTail(seedX, seedY), Math.Log(all) + LogTail(x, y)));
        (x, y) = Trim(PreferredSide(x, y));
        Block = new CellBlock(x.Start, x.End - 1, y.Start, y.End - 1);
    }

    /// <summary>Null where the data equal their expectation everywhere.</summary>
    public CellBlock? Block { get; }

    public double PValue { get; } = 1;

    /// <summary>The best score among the scanned rectangles, which is the scan's statistic.</summary>
    public double Statistic { get; }

    /// <summary>Cell by cell, since a summed-area table blurs the smallest shares.</summary>
    public static double Sum(Grid grid, double[] values, CellBlock block)
    {
        var sum = 0.0;
        for (var ix = block.X0; ix <= block.X1; ix++)
        {
            sum += InOrder.Sum(values.AsSpan((ix * grid.Ny) + block.Y0, block.Y1 - block.Y0 + 1));
        }

        return sum;
    }

    /// <summary>Moves one edge at a time to its best place, until none moves.</summary>
    private (Interval X, Interval Y) Refine(Interval x, Interval y, Func<Interval, Interval, double> scoreOf)
    {
        var best = scoreOf(x, y);
        for (var before = double.NegativeInfinity; best > before;)
        {
            before = best;
            foreach (var candidate in Moves(x, comparison.Grid.Nx))
            {
                (x, best) = scoreOf(candidate, y) is var score && score > best * (1 + 1e-9) ? (candidate, score) : (x, best);
            }

            foreach (var candidate in Moves(y, comparison.Grid.Ny))
            {
                (y, best) = scoreOf(x, candidate) is var score && score > best * (1 + 1e-9) ? (candidate, score) : (y, best);
            }
        }

        return (x, y);
    }

    private static IEnumerable<Interval> Moves(Interval interval, int bins) =>
        Enumerable.Range(0, interval.End).Select(start => interval with { Start = start })
            .Concat(Enumerable.Range(interval.Start + 1, bins - interval.Start).Select(end => interval with { End = end }));

    /// <summary>
    /// A rectangle that cuts the map in two scores the same as the other part. The fault is in the part that is empty, or else in
    /// the smaller one; between near halves, in the one that lacks entries.
    /// </summary>
    private (Interval X, Interval Y) PreferredSide(Interval x, Interval y)
    {
        var (wholeX, wholeY) = Trim((new Interval(0, comparison.Grid.Nx), new Interval(0, comparison.Grid.Ny)));
        (x, y) = Trim((x, y));
        var other = y == wholeY && Rest(x, wholeX) is { } restX ? (X: restX, Y: y)
            : x == wholeX && Rest(y, wholeY) is { } restY ? (X: x, Y: restY)
            : (X: x, Y: y);
        var count = counts[x, y];
        var entries = comparison.Margins.Entries;
        var share = rectangles.Share(x, y);
        var area = (double)(x.End - x.Start) * (y.End - y.Start) / (wholeX.End - wholeX.Start) / (wholeY.End - wholeY.Start);
        var keeps = count == 0 || (count < entries && (Math.Abs(area - 0.5) < 0.15 ? count < entries * share : area < 0.5));
        return keeps ? (x, y) : other;
    }

    private static Interval? Rest(Interval part, Interval whole) =>
        part == whole ? null
        : part.Start == whole.Start ? whole with { Start = part.End }
        : part.End == whole.End ? whole with { End = part.Start }
        : null;

    /// <summary>Drops border rows and columns that hold nothing on either side, as masked ones do.</summary>
    private (Interval X, Interval Y) Trim((Interval X, Interval Y) rectangle)
    {
        var y = rectangle.Y;
        var x = Trim(rectangle.X, ix => IsVoid(new CellBlock(ix, ix, y.Start, y.End - 1)));
        return (x, Trim(y, iy => IsVoid(new CellBlock(x.Start, x.End - 1, iy, iy))));
    }

    private static Interval Trim(Interval interval, Func<int, bool> isVoid)
    {
        var (start, end) = interval;
        while (end - start > 1 && isVoid(start))
        {
            start++;
        }

        while (end - start > 1 && isVoid(end - 1))
        {
            end--;
        }

        return new Interval(start, end);
    }

    private bool IsVoid(CellBlock block) =>
        Sum(comparison.Grid, comparison.Shares, block) == 0 && Sum(comparison.Grid, comparison.Counts, block) == 0;

    private double Score(Interval x, Interval y)
    {
        var share = rectangles.Share(x, y);
        var extraVariance = rectangles.ExtraVariance(x, y, share);
        return double.IsNaN(share) ? 0 : RectangleNull.Score(comparison.Margins, counts[x, y], share, extraVariance);
    }

    private double LogTail(Interval x, Interval y)
    {
        var block = new CellBlock(x.Start, x.End - 1, y.Start, y.End - 1);
        var grid = comparison.Grid;
        var margins = comparison.Margins;
        var share = margins.IsTwoSample
            ? (counts[x, y] + Sum(grid, comparison.Reference, block)) / margins.Pooled
            : Math.Min(1, Sum(grid, comparison.Shares, block));
        return margins.LogTail(counts[x, y], share, share > 0 ? rectangles.ExtraVariance(x, y, share) : 0);
    }
}
