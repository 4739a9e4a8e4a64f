using System.Text.Json;
using static GofStream.Stats.Tests.Unbinned.Samples;

namespace GofStream.Stats.Tests.Unbinned;

public sealed class StatisticValueTests
{
    private static readonly JsonElement[] Stored =
        [.. JsonElement.Parse(File.ReadAllText(Repository.PathOf("tests/Stats.Tests/Data/statistics.json"))).EnumerateArray()];

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void Two_sample_statistics_equal_the_stored_values(int index)
    {
        var example = Example("unbinned-two-sample", index);
        var (x, y) = (PointsOf(example, "x"), PointsOf(example, "y"));

        AssertStatistics(StatisticsOf(example), TwoSample.Test(x, y, AllMethods));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void Goodness_of_fit_statistics_equal_the_stored_values(int index)
    {
        var example = Example("unbinned-fit-uniform", index);
        var points = PointsOf(example, "points");

        AssertStatistics(StatisticsOf(example), GoodnessOfFit.Test(points, Model.Uniform(points.Dimensions), AllMethods));
    }

    // The sizes cross the 64 points of a word and the 256 of a tile, with either sample the larger.
    [Theory]
    [InlineData(1, 9, 14)]
    [InlineData(2, 64, 64)]
    [InlineData(2, 190, 75)]
    [InlineData(3, 40, 230)]
    public void Two_sample_statistics_equal_their_plain_definitions(int dimensions, int n, int m)
    {
        var (x, y) = (Draw(Bell(dimensions), n, seed: 1), Draw(Bell(dimensions, mean: 0.3), m, seed: 2));

        AssertStatistics(new PlainTwoSample(x, y).All(), TwoSample.Test(x, y, AllMethods));
    }

    [Fact]
    public void Repeated_points_and_a_constant_column_follow_the_plain_definitions()
    {
        var (x, y) = (Draw(new Lattice(3), 30, seed: 1), Draw(new Lattice(3), 41, seed: 2));

        AssertStatistics(new PlainTwoSample(x, y).WithoutNeighbours(), TwoSample.Test(x, y, AllMethods));
    }

    [Theory]
    [InlineData(60)]
    [InlineData(300)]
    public void Goodness_of_fit_statistics_equal_their_plain_definitions(int count)
    {
        var points = Draw(Model.Normal([1.1, -2], [2, 0.6], [0.5]), count, seed: 3);
        var plain = new PlainFit(points, meanX: 1, meanY: -2, sdX: 2, sdY: 0.5, rho: 0.4);

        var result = GoodnessOfFit.Test(points, plain.Model, AllMethods with { Seed = 5 });

        AssertStatistics(plain.All(seed: new SeededRandom(5, -1).NextInt64()), result);
    }

    [Fact]
    public void A_model_with_only_a_distribution_function_gets_the_same_Rosenblatt_transform()
    {
        var model = Model.Copula(CopulaFamily.Clayton, 2, Model.Normal(0, 1), Model.Exponential(1));
        var points = Draw(model, 100, seed: 4);
        var options = AllMethods with { Methods = ["FF"] };

        // A mixture has no closed form for it, and differences its distribution function.
        var differenced = GoodnessOfFit.Test(points, Model.Mixture(new MixturePart(model, 1)), options);

        Assert.Equal(GoodnessOfFit.Test(points, model, options).Tests[0].Statistic, differenced.Tests[0].Statistic, 1e-7);
    }

    private static JsonElement Example(string kind, int index) =>
        Stored.Where(example => example.GetProperty("kind").GetString() == kind).ElementAt(index);

    private static Points PointsOf(JsonElement example, string name) =>
        Points.FromRows(example.GetProperty(name).Deserialize<double[][]>()!);

    private static Dictionary<string, double> StatisticsOf(JsonElement example) =>
        example.GetProperty("statistics").Deserialize<Dictionary<string, double>>()!;
}
