namespace GofStream.Stats.Tests.Binned;

/// <summary>
/// A fault of a map of 100×100 cells, sized so that the best single method finds it about 80% of the time at the 5% level.
/// </summary>
/// <param name="Name">What goes wrong.</param>
/// <param name="SizeAgainstModel">The fault's parameter in a goodness-of-fit test.</param>
/// <param name="SizeAgainstReference">The same against a reference of the window's size.</param>
/// <param name="Scene">From the parameter and a random cell: the entries, and the good and the faulty weight of a cell.</param>
internal sealed record MapFault(
    string Name,
    double SizeAgainstModel,
    double SizeAgainstReference,
    Func<double, int, int, (long Entries, Func<int, int, double> Good, Func<int, int, double> Faulty)> Scene)
{
    public const string Combined = "combined";

    private const int Side = 100;
    private const long Entries = 1_000_000;

    public static IReadOnlyList<MapFault> All { get; } =
    [
        new("One hot cell, by a factor of {0}", 1.65, 2, (size, x, y) => (Entries, Slope, Scaled(new(x, x, y, y), size))),
        new("A dead 3×3 block among {0} entries", 15_600, 26_500, (size, x, y) =>
            ((long)size, Slope, Scaled(new(x, x + 2, y, y + 2), 0))),
        new("One weak row, at {0} efficiency", 0.941, 0.918, (size, _, y) => (Entries, Slope, Scaled(new(0, Side - 1, y, y), size))),
        new("A spot shifted by {0} σ in x and y", 0.0023, 0.0032, (size, _, _) => (Entries, Spot(0, 0), Spot(size, 0))),
        new("A spot with a correlation of {0}", 0.0048, 0.0074, (size, _, _) => (Entries, Spot(0, 0), Spot(0, size))),
    ];

    /// <summary>The share of results at or below 5%, by method and under <see cref="Combined"/>.</summary>
    public static Dictionary<string, double> Power(IEnumerable<TestResult> results) => results
        .SelectMany(result => result.Tests.Select(test => (test.Method, test.PValue)).Append((Method: Combined, result.PValue)))
        .GroupBy(test => test.Method)
        .ToDictionary(method => method.Key, method => method.Average(test => test.PValue <= 0.05 ? 1 : 0));

    /// <summary>Tests one faulty window, which follows from the options' seed.</summary>
    public TestResult Test(bool twoSample, TestOptions options)
    {
        var random = new SeededRandom(options.Seed, stream: -1);
        var (entries, good, faulty) = Scene(Size(twoSample), random.Next(Side - 2), random.Next(Side - 2));
        var data = Draw.Multinomial(random, entries, Model(faulty));
        return twoSample
            ? TwoSample.Test(data, Draw.Multinomial(random, entries, Model(good)), options)
            : GoodnessOfFit.Test(data, Model(good), options);
    }

    public string Describe(bool twoSample) =>
        Name.Replace("{0}", FormattableString.Invariant($"{Size(twoSample):#,0.####}"), StringComparison.Ordinal);

    private static BinnedModel Model(Func<int, int, double> weight) =>
        new(Grid.Unit(Side, Side), [.. Enumerable.Range(0, Side * Side).Select(cell => weight(cell / Side, cell % Side))]);

    private static double Slope(int ix, int iy) => 1 + (0.005 * ix) + (0.002 * iy);

    private static Func<int, int, double> Scaled(CellBlock block, double factor) =>
        (ix, iy) => Slope(ix, iy) * (block.Contains(ix, iy) ? factor : 1);

    /// <summary>A normal density, from −3σ to 3σ on both axes.</summary>
    private static Func<int, int, double> Spot(double shift, double correlation) => (ix, iy) =>
    {
        var (x, y) = ((6 * (ix + 0.5) / Side) - 3 - shift, (6 * (iy + 0.5) / Side) - 3 - shift);
        return Math.Exp(-((x * x) - (2 * correlation * x * y) + (y * y)) / (2 * (1 - (correlation * correlation))));
    };

    private double Size(bool twoSample) => twoSample ? SizeAgainstReference : SizeAgainstModel;
}
