using System.Globalization;
using GofStream.Stats;
using MathNet.Numerics.Statistics;

namespace GofStream.Studies.Tests.Cases;

/// <summary>Compares each alternative with the moments of 20,000 points from the generators of MDgof and MD2sample.</summary>
public sealed class GeneratorTests
{
    private const int Theirs = 20_000;
    private const int Batches = 40;
    private const int BatchSize = 250;

    /// <summary>
    /// The package's 5.51 for this case is not the maximum of the likelihood at the ranks; it agrees with the θ of Kendall's τ.
    /// This is the maximum, by SciPy on 20,000 points drawn with NumPy.
    /// </summary>
    private const double StripedClaytonTheta = 3.635;

    [Theory]
    [InlineData("fit-estimated", Problem.Fit, "estimated", "est.")]
    [InlineData("fit-5d", Problem.Fit, "5d", "5d.")]
    [InlineData("two-sample-5d", Problem.TwoSample, "5d", "")]
    public void Alternatives_have_the_packages_moments_and_estimates(string table, Problem problem, string group, string prefix)
    {
        string[][] lines = [.. File.ReadLines(ExternalData.PathOf("power/moments.csv")).Select(line => line.Split(','))];
        var rows = Array.FindAll(lines, line => line[0] == table);
        var cases = StudyCases.Select(problem, [group]);

        Assert.Equal(rows.Select(row => prefix + row[1]), cases.Select(item => item.Name));
        Assert.All(cases.Index(), pair =>
        {
            var (index, item) = pair;
            var random = new SeededRandom(4, index);
            Points[] batches = [.. Enumerable.Range(0, Batches).Select(_ => Blend.Sample(item.Alternative, BatchSize, random))];
            var found = Summary(item, new Points(item.Null.Dimensions, [.. batches.SelectMany(batch => batch.Values.ToArray())]));
            var ofBatches = Array.ConvertAll(batches, batch => Summary(item, batch));
            foreach (var (column, text) in lines[0].Zip(rows[index]).Skip(2).Where(cell => cell.Second.Length > 0))
            {
                // The scatter of the batches gives the error of both samples, also where tails are heavy.
                var scatter = ofBatches.Select(batch => batch[column]).StandardDeviation();
                var error = scatter * Math.Sqrt((1.0 / Batches) + ((double)BatchSize / Theirs));
                var expected = (item.Name, column) is ("est.Clayton.Clayton", "estimate1")
                    ? StripedClaytonTheta
                    : double.Parse(text, CultureInfo.InvariantCulture);
                Assert.True(
                    Math.Abs(found[column] - expected) <= (4.5 * error) + 1e-4,
                    $"{item.Name}: {column} is {found[column]} ± {error}, not {expected}");
            }
        });
    }

    [Fact]
    public void Estimators_find_the_true_values_under_the_null() => Assert.All(StudyCases.Estimated, item =>
    {
        var truth = ((EstimatedModel)item.Null).Family.Fitted;
        var random = new SeededRandom(5);
        var fits = Enumerable.Range(0, 12).Select(_ => item.Null.Fit(Points.Draw(item.Null, 250, random)).Fitted).ToArray();

        Assert.NotEmpty(truth);
        Assert.All(truth, parameter =>
        {
            var (mean, sd) = fits.Select(fit => fit[parameter.Key]).MeanStandardDeviation();
            Assert.Equal(parameter.Value, mean, 5 * sd / Math.Sqrt(fits.Length));
        });
    });

    private static Dictionary<string, double> Summary(StudyCase item, Points points)
    {
        var summary = new Dictionary<string, double> { ["cor12"] = Correlation.Pearson(points.Column(0), points.Column(1)) };
        for (var i = 0; i < points.Dimensions; i++)
        {
            summary[$"mean{i + 1}"] = points.Column(i).Average();
            summary[$"sd{i + 1}"] = points.Column(i).StandardDeviation();
        }

        foreach (var (i, estimate) in item.Null.Fit(points).Fitted.Values.Index())
        {
            summary[$"estimate{i + 1}"] = estimate;
        }

        return summary;
    }
}
