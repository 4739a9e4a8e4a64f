using GofStream.Contracts;
using GofStream.Stats;
using MathNet.Numerics.Distributions;

namespace GofStream.Cli.Tests.Verdicts;

public sealed class AutomaticBinTests : VerdictTests
{
    // Each is a rising function of a standard normal variate, or nearly, so a rank test sees a shift of that variate through it.
    private static readonly Dictionary<string, Func<double, Random, double>> Shapes = new()
    {
        ["normal"] = (z, _) => z,
        ["power law"] = (z, _) => Math.Pow(Normal.CDF(0, 1, -z), -1 / 0.8),
        ["Cauchy"] = (z, _) => Math.Tan(Math.PI * (Normal.CDF(0, 1, z) - 0.5)),
        ["twelve decades"] = (z, _) => Math.Exp(4 * z),
        ["whole with a long tail"] = (z, _) => Math.Floor(Math.Exp(2 * z)),
        ["rounded"] = (z, _) => Math.Round(z),
        ["mostly zero"] = (z, random) => random.NextDouble() < 0.5 ? 0 : Math.Exp(2 * z),
        ["saturated"] = (z, _) => Math.Min(4000 + (100 * z), 4095),
        ["two sentinels"] = (z, random) => random.NextDouble() switch { < 0.01 => -999, < 0.02 => 1e30, _ => z },
        ["a third sentinels"] = (z, random) => random.NextDouble() < 0.3 ? -9999 : z,
        ["wild outliers"] = (z, random) => random.NextDouble() < 0.003 ? 1e6 * random.NextDouble() : z,
        ["narrow peaks far apart"] = (z, random) => z + (1000 * random.Next(2)),
        ["a large offset"] = (z, _) => 1.7e9 + (z * 1e-3),
    };

    public static TheoryData<string> ShapeNames => [.. Shapes.Keys];

    [Theory]
    [MemberData(nameof(ShapeNames))]
    public async Task Default_bins_find_what_a_rank_test_finds_easily(string shape)
    {
        for (var seed = 0; seed < 3; seed++)
        {
            var data = Draw(shape, 2 * seed, shift: 0.6);
            var reference = Draw(shape, (2 * seed) + 1, shift: 0);

            // Kolmogorov's distribution puts 2.5 at p = 7e-6.
            Assert.True(Kolmogorov(data, reference) > 2.5, "The shift must be an easy one.");
            Assert.Equal(Outcome.Drift, (await Test(Column(data), "--reference", Column(reference))).Outcome);
        }
    }

    [Fact]
    [Trait("Kind", "Simulation")]
    public async Task Default_bins_keep_the_level()
    {
        var pValues = new List<double>();
        foreach (var (index, shape) in Enumerable.Repeat(Shapes.Keys, 5).SelectMany(names => names).Index())
        {
            var verdict = await Test(
                Column(Draw(shape, 100 + (2 * index), 0)), "--reference", Column(Draw(shape, 101 + (2 * index), 0)), "--replicates", "99");
            pValues.Add(verdict.PValue!.Value);
        }

        // Of 65 tests at 10%, more than 14 reject once in a thousand times.
        Assert.InRange(pValues.Count(pValue => pValue <= 0.1), 1, 14);
    }

    [Fact]
    public async Task A_tail_in_one_column_of_two_hides_nothing_and_can_be_drawn()
    {
        string Table(int seed, double shift) =>
            Write("e,z\n" + string.Concat(Draw("power law", seed, shift).Zip(Normals(seed + 9, 2000), (e, z) => $"{e},{z}\n")));

        Assert.Equal(Outcome.Drift, (await Test(Table(1, 0.4), "--reference", Table(2, 0), "--plot", Folder.PathOf("p.png"))).Outcome);
    }

    private static double[] Draw(string shape, int seed, double shift)
    {
        var random = new SeededRandom(seed, stream: 1);
        return Array.ConvertAll(Normals(seed, 2000, shift), z => Shapes[shape](z, random));
    }

    private static double Kolmogorov(double[] first, double[] second)
    {
        var gap = 0;
        var widest = first.Select(value => (value, Step: 1)).Concat(second.Select(value => (value, Step: -1)))
            .GroupBy(entry => entry.value).OrderBy(ties => ties.Key).Max(ties => Math.Abs(gap += ties.Sum(entry => entry.Step)));
        return widest / Math.Sqrt(2.0 * first.Length);
    }
}
