using GofStream.Stats.Calibration;
using MathNet.Numerics.Distributions;

namespace GofStream.Stats.Tests.Calibration;

public sealed class KeptReplicatesTests
{
    private static readonly double[] Weights = [1, 1, 6, 0.15, 2.5];
    private static readonly int[][] Groups = [[0, 1, 2, 3, 4], [0, 1], [2], [3]];

    [Fact]
    public void The_extreme_rows_give_the_small_p_values_that_all_rows_give()
    {
        var random = new SeededRandom(1);
        var columns = Null(random, replicates: 1_999);
        var all = new KeptReplicates(columns, Weights, largestPValue: 1);
        var extreme = new KeptReplicates(columns, Weights, largestPValue: 0.025);

        var small = 0;
        for (var trial = 0; trial < 300; trial++)
        {
            var data = Data(random, shift: 2.5);
            var expected = all.PValues(data, Groups);
            var found = extreme.PValues(data, Groups);

            small += expected[0] <= 0.02 ? 1 : 0;
            Assert.True(found[0] is not null || expected[0] > 0.02);

            // Ranks are refined on the scale of the rows at hand, which can move each column's part by one row.
            Assert.All(found.Zip(expected), pair => Assert.InRange((pair.First ?? pair.Second) - pair.Second ?? 1, -4 / 2e3, 4 / 2e3));
        }

        Assert.InRange(small, 50, 250);
        Assert.True(extreme.Bytes < all.Bytes / 20);
    }

    [Fact]
    [Trait("Kind", "Simulation")]
    public void Averaged_over_nulls_its_p_values_are_uniform()
    {
        const int Nulls = 400, Each = 100;
        var random = new SeededRandom(2);
        var pValues = new List<double?>();
        for (var run = 0; run < Nulls; run++)
        {
            var kept = new KeptReplicates(Null(random, replicates: 499), Weights, largestPValue: 0.03);
            pValues.AddRange(Enumerable.Range(0, Each).Select(_ => kept.PValues(Data(random, shift: 0), [Groups[0]])[0]));
        }

        // Three standard errors, the nulls' own included.
        Assert.InRange(pValues.Count(pValue => pValue <= 0.02), 707, 893);
        Assert.InRange(pValues.Count(pValue => pValue <= 0.004), 118, 202);
    }

    private static Half[][] Null(SeededRandom random, int replicates)
    {
        var rows = Enumerable.Range(0, replicates).Select(_ => Row(random, shift: 0)).ToArray();
        return [.. Weights.Select((_, column) => rows.Select(row => (Half)row[column]).ToArray())];
    }

    private static Column[] Data(SeededRandom random, double shift) =>
        [.. Row(random, shift).Zip(Weights, (value, weight) => new Column("", value, 0, weight))];

    private static double[] Row(SeededRandom random, double shift)
    {
        var common = Normal.Sample(random, shift, 1);
        return Array.ConvertAll(Weights, _ => (0.6 * common) + Normal.Sample(random, 0, 0.8));
    }
}
