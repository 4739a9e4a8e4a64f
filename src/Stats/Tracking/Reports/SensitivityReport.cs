using GofStream.Stats.Kernels;

namespace GofStream.Stats.Tracking;

/// <summary>Works out from the learnt state what a tracker would catch, and where it is blind.</summary>
internal static class SensitivityReport
{
    /// <summary>A cell that needs a fault less than this many times larger is not worth a mention.</summary>
    private const double NotablyDistrusted = 1.5;

    private const int MostDistrusted = 50;
    private const double LargestExcess = 1e6;

    public static Sensitivity Of(Watch watch, bool[] cells, double chance)
    {
        var state = watch.State;
        var grid = state.Grid;
        var mean = state.Shape.Mean;
        var share = Quantile.Of(grid.Cells, cell => cells[cell] && mean[cell] > 0 ? mean[cell] : double.NaN, 0.5);
        var block = new CellBlock(0, Math.Max(grid.Nx / 8, 1) - 1, 0, Math.Max(grid.Ny / 8, 1) - 1);
        var half = grid.Nx >= grid.Ny
            ? new CellBlock(0, (grid.Nx - 1) / 2, 0, grid.Ny - 1)
            : new CellBlock(0, grid.Nx - 1, 0, (grid.Ny - 1) / 2);
        var averageShare = mean.ToDoubles().SumOver(cells) / grid.Cells;

        // The fit of the scale takes half of a change in one half of the map.
        var halves = Smallest(state, half, averageShare, chance);
        return new Sensitivity(
            Smallest(state, default, share, chance),
            Smallest(state, block, share, chance),
            block.Cells,
            new SmallestFault(Gain(halves.Excess), Loss(halves.Deficit), Gain(halves.LastingExcess), Loss(halves.LastingDeficit)),
            Distrusted(state, cells),
            watch.Tolerated.All);

        static double? Gain(double? excess) => excess < 1 ? 2 * excess / (1 - excess) : null;
        static double? Loss(double? deficit) => 2 * deficit / (1 + deficit);
    }

    private static SmallestFault Smallest(LearntState state, CellBlock block, double share, double chance)
    {
        var scale = state.Shape.TypicalScale;
        var weight = state.Shape.WeightOf(scale, state.Noise);
        var sums = state.Recent[^1];
        double? Solve(Side side, NoiseModel noise, double size, Criteria criteria)
        {
            var expected = block.Cells * size * share / noise.OfCells(side, size).At(size * share);
            var sizeClass = state.Rectangles.SizeOf(block);
            var deviation = Math.Sqrt(noise.OfSizes(side, size)[sizeClass].At(expected));
            return Bisect(side == Side.Excess ? LargestExcess : 1, change =>
            {
                var observed = expected * (1 + (Residuals.Sign(side) * change));
                var score = CountDeviance.Score(side, observed, expected, weight / state.Shape.Information) / deviation;
                var entries = new Sums(observed, expected, expected);
                var level = criteria.Tails.Level(side, state.Rectangles.GroupOf(sizeClass), entries.Effect(side), chance);
                return score >= level && criteria.IsLargeEnough(side, entries, score);
            });
        }

        var excess = Solve(Side.Excess, state.Noise, scale, state.ForWindow(chance));
        var deficit = Solve(Side.Deficit, state.Noise, scale, state.ForWindow(chance));
        var lastingExcess = Solve(Side.Excess, sums.Noise, weight * sums.Windows, state.ForRecent(sums, chance));
        var lastingDeficit = Solve(Side.Deficit, sums.Noise, weight * sums.Windows, state.ForRecent(sums, chance));
        return new SmallestFault(excess, deficit, new[] { excess, lastingExcess }.Min(), new[] { deficit, lastingDeficit }.Min());
    }

    private static double? Bisect(double largest, Func<double, bool> isCaught)
    {
        var missed = 1e-9;
        var caught = largest;
        for (var step = 0; step < 24; step++)
        {
            var middle = Math.Sqrt(missed * caught);
            if (isCaught(middle))
            {
                caught = middle;
            }
            else
            {
                missed = middle;
            }
        }

        return isCaught(caught) ? caught : null;
    }

    /// <summary>Joins distrusted cells into runs along y, and runs of the same extent along x.</summary>
    private static DistrustedBlock[] Distrusted(LearntState state, bool[] cells)
    {
        var grid = state.Grid;
        var trust = state.Trust.Least;
        var left = new bool[cells.Length];
        for (var cell = 0; cell < left.Length; cell++)
        {
            left[cell] = cells[cell] && trust[cell] <= 1 / (NotablyDistrusted * NotablyDistrusted);
        }

        var blocks = new List<DistrustedBlock>();
        for (var start = Array.IndexOf(left, true); start >= 0; start = Array.IndexOf(left, true, start))
        {
            var (ix, iy) = Math.DivRem(start, grid.Ny);
            var block = new CellBlock(ix, ix, iy, iy);
            while (block.Y1 + 1 < grid.Ny && left[(ix * grid.Ny) + block.Y1 + 1])
            {
                block = block with { Y1 = block.Y1 + 1 };
            }

            while (block.X1 + 1 < grid.Nx && grid.In(block with { X0 = block.X1 + 1, X1 = block.X1 + 1 }).All(cell => left[cell]))
            {
                block = block with { X1 = block.X1 + 1 };
            }

            int[] own = [.. grid.In(block)];
            Array.ForEach(own, cell => left[cell] = false);
            double Distrust(Side side) => 1 / Math.Sqrt(own.Min(cell => state.Trust.Weights(side)[cell]));
            blocks.Add(new DistrustedBlock(block, Distrust(Side.Excess), Distrust(Side.Deficit)));
        }

        return [.. blocks.OrderByDescending(block => Math.Max(block.Excess, block.Deficit)).Take(MostDistrusted)];
    }
}
