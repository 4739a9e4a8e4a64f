namespace GofStream.Stats.Tests.Binned;

public sealed class SimulationTests
{
    private const int Runs = 200;

    [Theory]
    [Trait("Kind", "Simulation")]
    [InlineData(30, 0.3, 2_000, 2_000, 0)]
    [InlineData(30, 0.3, 500, 5_000, 0)]
    [InlineData(400, 0, 2_000, 2_000, 0)]
    [InlineData(30, 0.3, 4_000, 1_000, 0.15)]
    public void Data_from_the_truth_agree_with_a_finite_simulation_of_it(
        int cells, double slope, int simulated, int entries, double negative)
    {
        double[] truth = [.. Enumerable.Range(0, cells).Select(cell => Math.Exp(-slope * cell))];
        var rejected = Enumerable.Range(0, Runs).Count(seed =>
        {
            var random = new SeededRandom(seed);
            var model = Simulate(truth, simulated, negative, random);
            var data = new Histogram(model.Grid, Draw.Multinomial(random, entries, truth));
            return GoodnessOfFit.Test(data, model, new() { Seed = seed, Threads = 1, MaxReplicates = 199 }).PValue <= 0.05;
        });

        // Of 200 tests at 5%, more than 21 reject once in 2,000 times.
        Assert.InRange(rejected, 0, 21);
    }

    [Fact]
    public void A_thin_simulation_still_shows_a_dead_block()
    {
        var random = new SeededRandom(1);
        var model = Simulate([.. Enumerable.Repeat(1.0, 400)], 2_000, negative: 0, random);
        var data = Draw.Multinomial(random, 2_000, [.. Enumerable.Range(0, 400).Select(cell => cell / 10 == 7 ? 0.0 : 1)]);

        Assert.True(GoodnessOfFit.Test(new Histogram(model.Grid, data), model).Regions[0].Block.Contains(75, 0));
    }

    [Fact]
    public void A_cell_far_below_zero_is_refused() => Assert.Contains(
        "cell 1 holds -20 ± 2",
        Assert.ThrowsAny<ArgumentException>(() => BinnedModel.OfSimulation(Grid.Unit(2), [400, -20], [400, 4])).Message);

    private static BinnedModel Simulate(double[] truth, int entries, double negative, SeededRandom random)
    {
        double Weight(int entry) => (0.5 + random.NextDouble()) * (random.NextDouble() < negative ? -1 : 1);
        var weights = Array.ConvertAll(
            Draw.Multinomial(random, entries, truth), count => Enumerable.Range(0, (int)count).Select(Weight).ToList());
        return BinnedModel.OfSimulation(
            Grid.Unit(truth.Length), [.. weights.Select(cell => cell.Sum())], [.. weights.Select(cell => cell.Sum(w => w * w))]);
    }
}
