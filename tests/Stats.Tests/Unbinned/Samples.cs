namespace GofStream.Stats.Tests.Unbinned;

/// <summary>Seeded points, and the checks that several test classes share.</summary>
internal static class Samples
{
    public static TestOptions AllMethods { get; } = new() { Methods = ["all"], Replicates = 1, Threads = 1 };

    public static Model Bell(int dimensions, double mean = 0) =>
        Model.Product([.. Enumerable.Repeat(Model.Normal(mean, 1), dimensions)]);

    public static Points Draw(IPointModel model, int count, long seed) => Points.Draw(model, count, new SeededRandom(seed));

    public static double[][] Rows(this Points points) => [.. Enumerable.Range(0, points.Count).Select(i => points[i].ToArray())];

    public static double Distance(double[] a, double[] b) => Math.Sqrt(a.Zip(b, (x, y) => (x - y) * (x - y)).Sum());

    public static void AssertStatistics(IReadOnlyDictionary<string, double> expected, TestResult result, double tolerance = 1e-9)
    {
        Assert.NotEmpty(expected);
        Assert.All(expected, method => Assert.Equal(
            method.Value,
            result.Tests.Single(test => test.Method == method.Key).Statistic,
            tolerance * Math.Max(1, Math.Abs(method.Value))));
    }

    /// <summary>A model on a lattice of 4 values a coordinate, whose last coordinate is constant.</summary>
    public sealed class Lattice(int dimensions) : IPointModel
    {
        public int Dimensions => dimensions;

        public void Draw(Random random, Span<double> point)
        {
            foreach (ref var value in point)
            {
                value = random.Next(4);
            }

            point[^1] = 7;
        }

        public double Density(ReadOnlySpan<double> point) => Math.Pow(0.25, dimensions - 1);

        public double Cdf(ReadOnlySpan<double> point) =>
            point[..^1]
                .ToArray()
                .Aggregate(point[^1] >= 7 ? 1.0 : 0, (share, value) => share * Math.Clamp(Math.Floor(value) + 1, 0, 4) / 4);
    }
}
