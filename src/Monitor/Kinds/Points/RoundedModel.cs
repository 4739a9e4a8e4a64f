using GofStream.Stats;

namespace GofStream.Monitor.Kinds;

/// <summary>
/// A model whose points are rounded as the data are. Its replicates then have the same ties, which no method can take for a fault.
/// </summary>
internal sealed class RoundedModel(IPointModel model, RoundedModel.Lattice?[] lattices) : IPointModel
{
    /// <summary>Enough to show any rounding that a test could see.</summary>
    private const int MostPointsOfContrast = 20_000;

    public int Dimensions => model.Dimensions;

    public IReadOnlyDictionary<string, double> Fitted => model.Fitted;

    public string Note => $"The values are rounded, to steps of {Describe(lattices)}. The model was rounded to the nearest step too; "
        + "values that were cut off instead look shifted by half a step.";

    /// <summary>The model for some data; null where they show no rounding.</summary>
    public static RoundedModel? For(IPointModel model, Points data) =>
        model.Dimensions == data.Dimensions && LatticesOf(data) is var lattices && lattices.Any(lattice => lattice is not null)
            ? new RoundedModel(model, lattices)
            : null;

    /// <summary>What to say where two samples are not rounded alike, which a test takes for a difference; otherwise null.</summary>
    public static string? Contrast(Points data, Points reference)
    {
        data = FirstOf(data);
        reference = FirstOf(reference);
        var own = LatticesOf(data);
        var other = LatticesOf(reference);
        static bool Misses(Lattice? lattice, double[] values) =>
            lattice is not null && 2 * values.Count(value => Math.Abs(lattice.Round(value) - value) > lattice.Step / 50) > values.Length;
        return Enumerable.Range(0, data.Dimensions).Any(i => Misses(own[i], reference.Column(i)) || Misses(other[i], data.Column(i)))
            ? $"The two are not rounded alike, which is itself a difference: the steps are {Describe(own)} in the data, and "
                + $"{Describe(other)} in the reference."
            : null;
    }

    public void Draw(Random random, Span<double> point)
    {
        model.Draw(random, point);
        for (var i = 0; i < lattices.Length; i++)
        {
            point[i] = lattices[i]?.Round(point[i]) ?? point[i];
        }
    }

    public double Density(ReadOnlySpan<double> point) => model.Density(point);

    public double Cdf(ReadOnlySpan<double> point) => model.Cdf(point);

    public IPointModel Fit(Points data) => model.Fit(data) is var fitted && fitted != model ? new RoundedModel(fitted, lattices) : this;

    private static Points FirstOf(Points points) =>
        new(points.Dimensions, points.Values[..(Math.Min(points.Count, MostPointsOfContrast) * points.Dimensions)]);

    private static Lattice?[] LatticesOf(Points points) =>
    [
        .. Enumerable.Range(0, points.Dimensions).Select(points.Column)
            .Select(values => Rounding.StepOf(values) is { } step ? new Lattice(step, values) : null),
    ];

    private static string Describe(Lattice?[] lattices) =>
        string.Join(", ", lattices.Select(lattice => lattice is null ? "none" : $"{lattice.Step:G4}"));

    /// <summary>The values that a column can take.</summary>
    internal sealed class Lattice
    {
        private readonly double origin;

        // A drawn value must tie with the data's to the last bit, which arithmetic on decimal steps would miss.
        private readonly Dictionary<double, double> seen = [];

        public Lattice(double step, double[] values)
        {
            Step = step;
            origin = values[0];
            foreach (var value in values)
            {
                seen[StepsTo(value)] = value;
            }
        }

        public double Step { get; }

        public double Round(double value) => seen.TryGetValue(StepsTo(value), out var same) ? same : origin + (StepsTo(value) * Step);

        private double StepsTo(double value) => Math.Round((value - origin) / Step) + 0.0;
    }
}
