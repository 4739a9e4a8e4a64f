using GofStream.Stats.Binned;

namespace GofStream.Stats.Tests.Binned;

public sealed class QuickPullTests
{
    [Theory]
    [InlineData(double.PositiveInfinity, 0)]
    [InlineData(2.1e6, 0)]
    [InlineData(2e5, 0)]
    [InlineData(1.5e5, 0)]
    [InlineData(2.1e6, 20)]
    public void A_quick_pull_is_the_exact_one_to_within_two_hundredths(double pooled, double extraVariance)
    {
        var margins = new Margins(1e5, pooled);
        var gaps = from mean in new[] { 4, 10, 20, 50, 300 }
                   from count in Enumerable.Range(0, 400)
                   let share = mean / 1e5
                   let quick = QuickPull(margins, count, share)
                   where !double.IsNaN(quick)
                   select Math.Abs(margins.Widen(quick, count, share, extraVariance) - margins.Pull(count, share, extraVariance));

        Assert.InRange(gaps.Max(), 0, 0.02);
        Assert.InRange(gaps.Count(), 300, 2_000);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_large_map_with_full_sparse_empty_and_masked_cells_has_the_exact_pulls(bool isTwoSample)
    {
        // An odd number of cells, whose means run from 0 to about 10^9.
        var grid = Grid.Unit(37, 31);
        var model = new BinnedModel(grid, [.. Enumerable.Range(0, grid.Cells).Select(cell => cell % 50 == 0 ? 0 : Math.Exp(cell / 45.0))]);
        var data = Draw.Multinomial(new SeededRandom(1), 50_000_000_000, model);
        var reference = Draw.Multinomial(new SeededRandom(2), 200_000_000_000, model);
        var options = new TestOptions { Mask = [new CellBlock(20, 22, 5, 9)] };

        var pulls = (isTwoSample ? Pulls.Of(data, reference, options) : Pulls.Of(data, model, options)).Values.ToArray();

        var exact = isTwoSample ? Comparison.Of(data, reference, options) : Comparison.Of(data, model, options);
        Assert.All(pulls, (pull, cell) => Assert.Equal(exact.Margins.Pull(exact.Counts[cell], exact.Shares[cell], 0), pull, 0.02));
    }

    private static double QuickPull(Margins margins, double count, double share)
    {
        var pull = new double[1];
        QuickPulls.Fill(pull, margins, [count], [share]);
        return pull[0];
    }
}
