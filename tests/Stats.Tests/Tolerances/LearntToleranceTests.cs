using MathNet.Numerics.Distributions;

namespace GofStream.Stats.Tests.Tolerances;

public sealed class LearntToleranceTests
{
    private static readonly Grid Cells = Grid.Unit(12, 10);
    private static readonly TestOptions Options = new() { Threads = 1 };

    [Theory]
    [InlineData(1e7, 0.02)]
    [InlineData(12_000, 0.1)]
    public void The_spread_is_found_a_little_above_the_truth(double entries, double spread)
    {
        var learnt = LearntTolerance.From(Windows(20, entries, spread), Options);

        Assert.InRange(learnt.Spread, spread, 1.4 * spread);
    }

    [Fact]
    public void Counting_noise_alone_leaves_a_spread_far_below_it()
    {
        // Counting noise is 10% a cell.
        Assert.InRange(LearntTolerance.From(Windows(20, 12_000, spread: 0), Options).Spread, 0, 0.04);
    }

    [Fact]
    public void A_varying_tilt_becomes_a_mode_and_not_spread()
    {
        var learnt = LearntTolerance.From(Windows(40, 1e7, spread: 0.01, tilt: 0.05), Options);

        var mode = learnt.On(Cells).Modes[0].ToArray();
        Assert.InRange(learnt.Spread, 0.01, 0.014);
        Assert.InRange(Math.Abs(mode[11 * 10] - mode[0]) / 2, 0.04, 0.1);
        Assert.InRange(Math.Abs(mode[9] - mode[0]) / 2, 0, 0.005);
    }

    [Fact]
    public void Variation_that_the_fit_does_not_model_is_covered_by_the_held_out_windows()
    {
        // Each column has a gain of its own, which is neither smooth nor independent between cells.
        var random = new SeededRandom(3);
        var windows = Enumerable.Range(0, 80).Select(_ =>
        {
            var gains = Enumerable.Range(0, 12).Select(_ => Normal.Sample(random, 1, 0.02)).ToArray();
            return new Histogram(
                Cells, Draw.Multinomial(random, 10_000_000, [.. Enumerable.Range(0, 120).Select(cell => gains[cell / 10])]));
        }).ToArray();

        var options = Options with { Tolerance = LearntTolerance.From(windows[..20], Options).On(Cells), MaxReplicates = 199 };

        Assert.InRange(
            windows[20..].Count(window => GoodnessOfFit.Test(window, BinnedModel.Uniform(Cells), options).PValue <= 0.05), 0, 8);
    }

    [Fact]
    public void Masked_cells_teach_nothing()
    {
        var windows = Windows(12, 1e7, spread: 0.02).Select((window, index) =>
            new Histogram(Cells, [index % 2 * 5_000_000L, .. window.Counts[1..]])).ToArray();

        Assert.InRange(LearntTolerance.From(windows, Options with { Mask = [new(0, 0, 0, 0)] }).Spread, 0.02, 0.03);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_few_cells_in_one_dimension_give_finite_numbers(int bins)
    {
        var random = new SeededRandom(1);
        var windows = Enumerable.Range(0, 8)
            .Select(_ => Histogram.FromCounts(Draw.Multinomial(random, 1_000, [.. Enumerable.Repeat(1.0, bins)])));

        Assert.InRange(LearntTolerance.From([.. windows], Options).On(Grid.Unit(bins)).Spread, 0, 0.2);
    }

    [Fact]
    public void Too_few_histograms_are_refused()
    {
        var refusal = Assert.Throws<RefusalException>(
            () => LearntTolerance.From([.. Windows(3, 100, 0), new(Cells, new long[120])]));

        Assert.Equal("learning a tolerance needs at least 4 histograms with entries, not 3", refusal.Message);
    }

    private static Histogram[] Windows(int count, double entries, double spread, double tilt = 0)
    {
        var random = new SeededRandom(11);
        double Factor() => spread > 0 ? Gamma.Sample(random, 1 / (spread * spread), 1 / (spread * spread)) : 1;
        return [.. Enumerable.Range(0, count).Select(_ =>
        {
            var slope = Normal.Sample(random, 0, tilt);
            double[] weights =
                [.. Enumerable.Range(0, Cells.Cells).Select(cell => Factor() * (1 + (slope * ((cell / 10) - 5.5) / 5.5)))];
            return new Histogram(Cells, Draw.Multinomial(random, (long)entries, weights));
        })];
    }
}
