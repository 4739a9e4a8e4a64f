using GofStream.Stats.Measured;

namespace GofStream.Stats.Tests.Measured;

/// <summary>
/// Good data are called drift at the 5% level in 3% to 6% of the trials. Where occupancy must not matter, the data's rises across the
/// map and the reference's falls. Each case has nx, ny, the entries of a typical cell, and how many times more the reference has.
/// </summary>
[Trait("Kind", "Simulation")]
public sealed class MeasuredLevelTests
{
    // An exact test is at 5%, which takes more trials to tell from 6%.
    private const int Trials = 1500;
    private const int TrialsWhereExact = 6000;

    [Theory]
    [InlineData(8, 8, 200, 1, 0.9)]
    [InlineData(8, 8, 200, 20, 0.999)]
    [InlineData(8, 8, 2, 1, 0.7)]
    [InlineData(20, 1, 10, 20, 0.98)]
    [InlineData(20, 1, 100_000, 1, 0.5)]
    public void Efficiencies_hold_the_level(int nx, int ny, double entries, double larger, double efficiency) =>
        Check(nx, ny, (random, grid) =>
    {
        double Passing(int cell) => 1 - ((1 - efficiency) * Slope(grid, cell));
        return (Simulated.Efficiency(random, grid, cell => entries * Slope(grid, cell), Passing),
            Simulated.Efficiency(random, grid, cell => larger * entries * (2 - Slope(grid, cell)), Passing));
    });

    [Theory]
    [InlineData(8, 8, 100, 1, "normal")]
    [InlineData(8, 8, 2, 1, "normal")]
    [InlineData(8, 8, 3, 1, "exponential")]
    [InlineData(8, 8, 3, 20, "exponential")]
    [InlineData(8, 8, 5, 20, "lognormal")]
    [InlineData(20, 1, 5, 1, "lognormal")]
    [InlineData(20, 1, 5, 20, "lognormal")]
    [InlineData(20, 1, 100, 5, "lognormal")]
    [InlineData(20, 1, 10, 10, "two-valued")]
    public void Profiles_hold_the_level(int nx, int ny, double entries, double larger, string law) => Check(nx, ny, (random, grid) =>
    {
        double Value(int cell) => 100 + ((1 + cell) * Simulated.Value(random, law));
        return (Simulated.Profile(random, grid, cell => entries * Slope(grid, cell), Value),
            Simulated.Profile(random, grid, cell => larger * entries * (2 - Slope(grid, cell)), Value));
    });

    [Theory]
    [InlineData(8, 8, 100, 1, "exponential", "exponential")]
    [InlineData(8, 8, 3, 1, "exponential", "exponential")]
    [InlineData(8, 8, 3, 20, "exponential", "exponential")]
    [InlineData(8, 8, 10, 1, "lognormal", "lognormal")]
    [InlineData(8, 8, 10, 20, "lognormal", "lognormal")]
    [InlineData(20, 1, 5, 1, "lognormal", "lognormal")]
    [InlineData(20, 1, 200, 1, "lognormal", "lognormal")]
    [InlineData(20, 1, 20, 10, "two-valued", "two-valued")]
    [InlineData(20, 1, 20, 5, "one", "lognormal")]
    [InlineData(20, 1, 20, 5, "lognormal", "one")]
    [InlineData(20, 1, 30, 1, "signed", "signed")]
    public void Weighted_histograms_hold_the_level(int nx, int ny, double entries, double larger, string law, string referenceLaw) =>
        Check(nx, ny, (random, grid) => (
            Simulated.Weighted(random, grid, cell => entries * Slope(grid, cell), _ => Simulated.Value(random, law)),
            Simulated.Weighted(
                random, grid, cell => larger * entries * Slope(grid, cell), _ => 0.01 * Simulated.Value(random, referenceLaw))));

    // A flat simulation that is weighted to a spectrum which falls by a factor of 1,000, against counts and against another such.
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Weights_may_follow_the_cell(bool areBothWeighted) => Check(20, 1, (random, grid) =>
    {
        static double Falling(int cell) => Math.Pow(1000, -cell / 20.0);
        MeasuredHistogram Flat() =>
            Simulated.Weighted(random, grid, _ => 40, cell => Falling(cell) * Simulated.Value(random, "exponential"));
        return (areBothWeighted ? Flat() : Simulated.Weighted(random, grid, cell => 300 * Falling(cell), _ => 1), Flat());
    });

    private static double Slope(Grid grid, int cell) => 0.3 + (1.4 * cell / grid.Cells);

    private static void Check(int nx, int ny, Func<SeededRandom, Grid, (MeasuredHistogram Data, MeasuredHistogram Reference)> draw)
    {
        var grid = Grid.Unit(nx, ny > 1 ? ny : null);
        var usual = draw(new SeededRandom(0), grid).Data is Efficiency ? TrialsWhereExact : Trials;
        var trials = int.TryParse(Environment.GetEnvironmentVariable("GOFSTREAM_LEVEL_TRIALS"), out var asked) ? asked : usual;
        var pValues = Enumerable.Range(0, trials).Select(trial =>
        {
            var (data, reference) = draw(new SeededRandom(seed: 1, trial), grid);
            return MeasuredTest.Run(data, reference, new TestOptions { Seed = 2 + trial, Threads = 1, MaxReplicates = 199 }).PValue;
        }).ToList();
        double Share(double level) => (double)pValues.Count(pValue => pValue <= level) / trials;

        TestContext.Current.SendDiagnosticMessage(
            $"{Share(0.05):P2} at 5%, {Share(0.01):P2} at 1%, {Share(0.001):P2} at 0.1%: {TestContext.Current.Test!.TestDisplayName}");
        Assert.InRange(Share(0.05), 0.03, 0.06);
    }
}
