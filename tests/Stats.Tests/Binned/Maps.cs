namespace GofStream.Stats.Tests.Binned;

/// <summary>Models and faults for simulations.</summary>
internal static class Maps
{
    /// <summary>A density of coordinates that run from 0 to 1, taken at the centres of the cells.</summary>
    public static BinnedModel Of(int nx, int ny, Func<double, double, double> density) =>
        new(Grid.Unit(
            nx, ny), [.. Enumerable.Range(0, nx * ny).Select(cell => density(((cell / ny) + 0.5) / nx, ((cell % ny) + 0.5) / ny))]);

    public static BinnedModel Sloped(int nx, int ny) => Of(nx, ny, (x, y) => 1 + x + (0.3 * y));

    /// <summary>Falls by seven orders of magnitude from corner to corner.</summary>
    public static BinnedModel Steep(int nx, int ny) => Of(nx, ny, (x, y) => Math.Exp((-10 * x) - (6 * y)));

    public static BinnedModel Scaled(this BinnedModel model, CellBlock block, double factor) =>
        model.Scaled(cell => block.Contains(cell / model.Grid.Ny, cell % model.Grid.Ny) ? factor : 1);

    public static BinnedModel Scaled(this BinnedModel model, Func<int, double> factor) =>
        new(model.Grid, [.. model.Probabilities.ToArray().Select((probability, cell) => probability * factor(cell))]);

    public static Histogram Sample(this BinnedModel model, SeededRandom random, long entries) => Draw.Multinomial(random, entries, model);

    /// <summary>Against the model itself, or against a fresh reference drawn from it.</summary>
    public static TestResult Test(Histogram data, BinnedModel model, long? referenceEntries, SeededRandom random, TestOptions options) =>
        referenceEntries is { } entries
            ? TwoSample.Test(data, model.Sample(random, entries), options)
            : GoodnessOfFit.Test(data, model, options);
}
