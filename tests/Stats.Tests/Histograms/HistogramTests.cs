using System.Globalization;

namespace GofStream.Stats.Tests.Histograms;

public sealed class HistogramTests
{
    [Fact]
    public void Bins_include_their_lower_edge_and_the_last_includes_both()
    {
        var regular = Axis.Regular(49, -0.7, 0.3);

        Assert.All([regular, Axis.FromEdges(regular.Edges)], axis =>
        {
            Assert.All(Enumerable.Range(0, 49), bin =>
                Assert.Equal((bin - 1, bin), (axis.IndexOf(Math.BitDecrement(axis.Edges[bin])), axis.IndexOf(axis.Edges[bin]))));
            Assert.Equal((48, -1, -1), (axis.IndexOf(0.3), axis.IndexOf(Math.BitIncrement(0.3)), axis.IndexOf(double.NaN)));
        });
    }

    [Theory]
    [InlineData(20, "0", "1")]
    [InlineData(50, "-2.5", "2.5")]
    [InlineData(30, "0.7", "1.3")]
    [InlineData(1000, "60", "120")]
    public void Edges_are_those_that_one_writes_in_decimal(int bins, string min, string max)
    {
        var low = decimal.Parse(min, CultureInfo.InvariantCulture);
        var high = decimal.Parse(max, CultureInfo.InvariantCulture);
        double Typed(int bin) => double.Parse($"{low + ((high - low) * bin / bins)}", CultureInfo.InvariantCulture);
        var axis = Axis.Regular(bins, Typed(0), Typed(bins));

        Assert.All(Enumerable.Range(0, bins), bin => Assert.Equal(bin, axis.IndexOf(Typed(bin))));
        Assert.All(Enumerable.Range(1, bins - 1), bin => Assert.Equal(bin, axis.IndexOf((float)Typed(bin))));
    }

    [Fact]
    public void Listed_even_edges_equal_the_regular_axis_but_place_values_as_their_writer_did()
    {
        var listed = Axis.FromEdges([.. Enumerable.Range(0, 21).Select(i => i * 0.05)]).AsRegularIfEven();

        Assert.Equal(Axis.Regular(20, 0, 1), listed);
        Assert.Equal(6, listed.IndexOf(0.35));
    }

    [Fact]
    public void Outer_edges_may_be_infinite()
    {
        var open = Axis.FromEdges([double.NegativeInfinity, 0, 1, 3, double.PositiveInfinity]);

        Assert.Equal([0, 1, 3, 3], new[] { -1e300, 0, 3, double.PositiveInfinity }.Select(open.IndexOf));
        Assert.Equal([-1, 0, 1, 3, 5], open.Bounded().Edges.ToArray());
        Assert.Equal([0, 0, 1, 1], open.NestIn(Axis.FromEdges([double.NegativeInfinity, 1, double.PositiveInfinity]))!);
        Assert.Null(open.NestIn(open.Bounded()));
    }

    [Fact]
    public void The_uniform_model_follows_the_area_of_uneven_cells() =>
        Assert.Equal(
            [0.125, 0.125, 0.375, 0.375], BinnedModel.Uniform(new Grid(Axis.FromEdges([0, 1, 4]), Axis.Unit(2))).Probabilities.ToArray());

    [Fact]
    public void Bad_values_are_refused_with_their_place()
    {
        static string Refusal(Func<object> create) => Assert.Throws<RefusalException>(create).Message;

        Assert.Contains("cell (1, 0) holds -2", Refusal(() => Histogram.FromCounts([[1, 1], [-2, 1]])));
        Assert.Contains("limit of 2^53", Refusal(() => Histogram.FromCounts([1L << 53, 1])));
        Assert.Contains("cell 1 holds NaN", Refusal(() => new BinnedModel(Grid.Unit(2), [1, double.NaN])));
        Assert.Contains("max (-2.5) must be above min (2.5)", Refusal(() => Axis.Regular(4, 2.5, -2.5)));
        Assert.Contains("edge 2 (1)", Refusal(() => Axis.FromEdges([0, 1, 1])));
        Assert.Contains("limit of 4,194,304", Refusal(() => Grid.Unit(4096, 1025)));
    }
}
