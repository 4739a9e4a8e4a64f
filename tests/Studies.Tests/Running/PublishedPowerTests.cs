using System.Globalization;

namespace GofStream.Studies.Tests.Running;

/// <summary>
/// Compares with W. Rolke's published powers, on a few runs of each case. With <c>GOFSTREAM_TEST_RUNS=1000</c> it is
/// the whole study.
/// </summary>
[Trait("Kind", "Simulation")]
[Trait("Kind", "Simulation")]
public sealed class PublishedPowerTests
{
    private static readonly int? FullRuns =
        Environment.GetEnvironmentVariable("GOFSTREAM_TEST_RUNS") is { } runs
            ? int.Parse(runs, CultureInfo.InvariantCulture)
            : null;

    /// <summary>The others have bins from each sample's range in the paper, or are not described exactly there.</summary>
    private static readonly string[] ComparableFit = ["1-2", "5-15", "23-24"];
    private static readonly string[] ComparableTwoSample = ["1-14", "18-22", "26-32", "34"];

    [Fact]
    public void The_papers_example_is_reproduced()
    {
        // Simulated: by bench/numpy/paper_example.py. Printed: the paper's table.
        (string Method, double Simulated, double Printed)[] powers =
        [
            ("P", 0.924, 0.93), ("TV", 0.880, 0.88), ("KL", 0.835, 0.83), ("H", 0.527, 0.51),
            ("K", 0.326, 0.37), ("AD", 0.255, 0.28), ("CvM", 0.223, 0.25), ("KS", 0.186, 0.21),
        ];

        var result = PowerStudy.Run(new() { Cases = StudyCases.Select(Problem.Fit, ["15"]), Runs = 3_000, NullRuns = 1 });

        Assert.All(powers, power =>
        {
            var (found, error) = result[power.Method].MeanPower;
            Assert.Equal(power.Simulated, found, 3 * error);

            // Three standard errors of the difference of two studies of 1,000 runs.
            Assert.Equal(power.Printed, found, 3 * Math.Sqrt(2 * power.Printed * (1 - power.Printed) / 1_000));
        });
    }

    // Quoted from the tables of powers in W. Rolke's R packages, MDgof 1.0.0 and MD2sample 1.2.0, so that no data file is needed.
    [Theory]
    [InlineData(Problem.Fit, StudyForm.Binned, "uniform.Frank", "P", 0.807)]
    [InlineData(Problem.Fit, StudyForm.Binned, "uniform.Clayton", "KL", 0.945)]
    [InlineData(Problem.Fit, StudyForm.Binned, "uniform.Gumbel", "TV", 0.657)]
    [InlineData(Problem.Fit, StudyForm.Unbinned, "uniform.Frank", "EP", 0.844)]
    [InlineData(Problem.TwoSample, StudyForm.Binned, "FrankD2", "Chisquare", 0.768)]
    [InlineData(Problem.TwoSample, StudyForm.Binned, "GumbelD2", "Chisquare", 0.828)]
    [InlineData(Problem.Fit, StudyForm.Unbinned, "5d.mix.uniform.Frank", "qK", 0.883)]
    public void A_published_power_is_reproduced(Problem problem, StudyForm form, string name, string method, double published)
    {
        var options = new StudyOptions { Problem = problem, Form = form, Cases = StudyCases.Select(problem, [name]), Methods = [method] };

        var (found, error) = PowerStudy.Run(options with { Runs = FullRuns ?? 200, NullRuns = 1 })[method].MeanPower;

        // The published value is taken to be from 1,000 runs.
        Assert.Equal(published, found, 3 * Math.Sqrt((error * error) + (published * (1 - published) / 1_000)));
    }

    [Fact]
    public void Binned_goodness_of_fit_methods_are_within_5_points_of_their_published_mean_power() =>
        Assert.All(Gains("fit-binned.csv", Problem.Fit, StudyForm.Binned, ComparableFit, 100), gain =>
            Assert.InRange(gain.Value.Value, -0.05, 0.05));

    [Fact]
    public void Binned_two_sample_methods_are_at_most_5_points_below_theirs_and_AZ_and_BF_far_above()
    {
        var gains = Gains("two-sample-binned.csv", Problem.TwoSample, StudyForm.Binned, ComparableTwoSample, 60);

        Assert.All(gains, gain => Assert.InRange(gain.Value.Value, gain.Key is "AZ" or "BF" ? 0.25 : -0.05, 1));
    }

    // Points are costly, so a quick run takes four cases of different kinds. The two-sample table ends at case 25.
    [Theory]
    [InlineData("fit-unbinned.csv", Problem.Fit, "6,11,16,24", 200)]
    [InlineData("two-sample-unbinned.csv", Problem.TwoSample, "4,11,18,21", 60)]
    public void Unbinned_methods_are_at_most_5_points_below_theirs(string file, Problem problem, string quickCases, int runs)
    {
        var cases = FullRuns is null ? quickCases.Split(',') : problem == Problem.Fit ? ["paper"] : ["1-14", "18-22"];

        var gains = Gains(file, problem, StudyForm.Unbinned, cases, runs);

        Assert.All(gains, gain => Assert.InRange(gain.Value.Value, -0.05 - (3 * gain.Value.Error), 1));
    }

    [Theory]
    [InlineData(Problem.Fit, 5, 0.83)]
    [InlineData(Problem.TwoSample, 20, 0.86)]
    public void The_default_test_beats_the_papers_best_method(Problem problem, int bins, double least)
    {
        var result =
            PowerStudy.Run(new() { Problem = problem, Bins = bins, Methods = [], Runs = FullRuns ?? 30 })[StudyResult.Combined];

        // A few runs can only show that the target is not plainly missed.
        Assert.InRange(result.MeanPower.Value, least - (FullRuns is null ? 2 * result.MeanPower.Error : 0), 1);
        Assert.InRange(result.TypeIError.Value, 0, PowerStudy.Level + (3 * result.TypeIError.Error));
    }

    [Theory]
    [InlineData(Problem.Fit, "further", "TV,KL,H,P,K,AD")]
    [InlineData(Problem.Fit, "random", "TV,KL,H,P,K,AD")]
    [InlineData(Problem.TwoSample, "further", "Chisquare,NN,AZ,K,AD")]
    [InlineData(Problem.TwoSample, "random", "Chisquare,NN,K,AD")]
    public void The_default_test_beats_the_papers_methods_on_other_alternatives(Problem problem, string group, string methods)
    {
        var result = OnEqualBins(problem, group, methods.Split(','));

        Assert.Equal(StudyResult.Combined, result.Methods[0].Method);
    }

    // The rivals are those that the default test comes closest to losing to. A few runs can only show that it does not plainly trail.
    [Theory]
    [InlineData(StudyForm.Binned, 5, "random", "AZ", 0, 80)]
    [InlineData(StudyForm.Binned, 20, "random", "MMD", -0.01, 30)]
    [InlineData(StudyForm.Unbinned, 5, "5d", "MMD", 0.03, 25)]
    public void The_default_two_sample_test_keeps_its_lead_on_cases_that_did_not_set_its_weights(
        StudyForm form, int bins, string group, string rival, double least, int runs)
    {
        var cases = StudyCases.Select(Problem.TwoSample, [group]);
        var options = new StudyOptions { Problem = Problem.TwoSample, Form = form, Bins = bins, Cases = cases, Methods = [rival] };

        var lead = PowerStudy.Run(options with { Runs = FullRuns ?? runs, NullRuns = 1 }).LeadOver(rival);

        Assert.InRange(lead.Value, least - lead.Error, 1);
    }

    [Fact]
    public void Ten_published_rows_in_five_dimensions_repeat_those_in_two_and_the_rest_are_reproduced()
    {
        string[] Gaps(string file) =>
            [.. File.ReadLines(ExternalData.PathOf($"power/{file}")).Select(line => string.Join(',', line.Split(',')[1..5]))];

        var inFive = Gaps("fit-5d.csv");
        var inTwo = Gaps("fit-unbinned.csv");
        var gains = Gains("fit-5d.csv", Problem.Fit, StudyForm.Unbinned, ["201-204", "210-221"], 100);

        Assert.Equal([8, 9, .. Enumerable.Range(22, 8)], Enumerable.Range(1, 30).Where(row => inTwo.Contains(inFive[row])));
        Assert.All(gains.Where(gain => gain.Key != "BR"), gain => Assert.Equal(0, gain.Value.Value, 0.02 + (3 * gain.Value.Error)));
    }

    [Fact]
    public void The_default_test_on_two_samples_of_points_beats_the_methods_that_the_paper_recommends()
    {
        var options = new StudyOptions { Problem = Problem.TwoSample, Form = StudyForm.Unbinned, Methods = ["MMD", "AZ", "BG"] };

        var result = PowerStudy.Run(options with { Runs = FullRuns ?? 25, NullRuns = 1 });

        Assert.Equal(StudyResult.Combined, result.Methods[0].Method);
    }

    /// <summary>The default test and its rivals see the same histograms, of the paper's 5×5 bins.</summary>
    private static StudyResult OnEqualBins(Problem problem, string group, string[] methods)
    {
        var cases = StudyCases.Select(problem, [group]);
        return PowerStudy.Run(
            new() { Problem = problem, Cases = cases, Methods = methods, Runs = FullRuns ?? (2_400 / cases.Count), NullRuns = 1 });
    }

    /// <summary>Each method's mean power less the published one.</summary>
    private static Dictionary<string, Estimate> Gains(
        string file, Problem problem, StudyForm form, string[] selectors, int quickRuns)
    {
        string[][] table = [.. File.ReadLines(ExternalData.PathOf($"power/{file}")).Select(line => line.Split(','))];
        var cases = StudyCases.Select(problem, selectors);

        // The goodness-of-fit table of points has a column MMD, for a method that the paper does not describe.
        string[] methods = [.. table[0][1..].Where(method => method != "MMD" || problem == Problem.TwoSample)];
        var options = new StudyOptions { Problem = problem, Form = form, Cases = cases, Methods = methods, NullRuns = 1 };
        var result = PowerStudy.Run(options with { Runs = FullRuns ?? quickRuns });
        string[] RowOf(StudyCase item) => table.Single(row => row[0] == item.Name || $"5d.{row[0]}" == item.Name);
        double Published(string method) =>
            cases.Average(item => double.Parse(RowOf(item)[Array.IndexOf(table[0], method)], CultureInfo.InvariantCulture));

        return methods.ToDictionary(
            method => method,
            method => result[method].MeanPower with { Value = result[method].MeanPower.Value - Published(method) });
    }
}
