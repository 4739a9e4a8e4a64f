namespace GofStream.Studies.Tests.Results;

public sealed class SummaryTests
{
    [Fact]
    public void The_three_summaries_follow_from_the_powers()
    {
        string[] methods = ["A", "B", "C", StudyResult.Combined];
        CaseResult Row(params int[] rejections)
        {
            var rates = methods.Zip(rejections).ToDictionary(
                pair => pair.First, pair => Estimate.OfShare(pair.Second, 100, null));
            return new CaseResult(StudyCases.Paper(Problem.Fit)[0], rates, rates);
        }

        var result = new StudyResult([Row(100, 90, 10, 95), Row(10, 20, 80, 99), Row(50, 50, 10, 40)]);

        Assert.Equal([StudyResult.Combined, "A", "B", "C"], result.Methods.Select(summary => summary.Method));
        Assert.Equal(0.78, result["combined"].MeanPower.Value, 1e-12);
        Assert.Equal(Math.Sqrt(0.0009 + 0.0025) / 3, result["A"].MeanPower.Error, 1e-12);
        Assert.Equal([2, 2, 2, 1], result.Methods.Select(summary => Math.Round(3 * summary.CloseToBest)));
        Assert.Equal(["A C", "B C"], result.SmallestCovers.Select(cover => string.Join(' ', cover)));
    }

    [Fact]
    public void Only_the_runs_on_which_two_methods_disagree_add_to_the_error_of_a_lead()
    {
        var tally = new Tally();
        for (var run = 0; run < 100; run++)
        {
            // The default test rejects runs 0 to 59, Twin the same, and Rival runs 15 to 64.
            var pValue = run < 60 ? 0.05 : 0.5;
            tally.Add([("Twin", pValue), ("Rival", run is >= 15 and < 65 ? 0.01 : 1), (StudyResult.Combined, pValue)]);
        }

        var rates = tally.Rates(null);
        var result = new StudyResult([new CaseResult(StudyCases.Paper(Problem.Fit)[0], rates, rates) { Leads = tally.Leads(null) }]);

        // The differences are 1 in 15 runs and −1 in 5, so their variance is 0.2 − 0.1².
        Assert.Equal(new Estimate(0, 0), result.LeadOver("twin"));
        Assert.Equal(0.1, result.LeadOver("Rival").Value, 1e-12);
        Assert.Equal(Math.Sqrt(0.19 / 100), result.LeadOver("Rival").Error, 1e-12);
    }

    [Fact]
    public void The_smallest_covers_equal_those_of_trying_every_set()
    {
        var random = new Random(1);
        for (var round = 0; round < 50; round++)
        {
            int[] groups =
                [.. Enumerable.Range(0, 8).Select(_ => random.Next(1, 128) & random.Next(128) | (1 << random.Next(7)))];
            static string[] Names(int set) => [.. Enumerable.Range(0, 7).Where(i => ((set >> i) & 1) == 1).Select(i => $"m{i}")];

            var smallest = Enumerable.Range(0, 128)
                .Where(set => groups.All(group => (group & set) != 0))
                .GroupBy(int.PopCount)
                .MinBy(size => size.Key)!;

            Assert.Equal(
                smallest.Select(set => string.Join(' ', Names(set))).Order(),
                SetCover.Smallest([.. groups.Select(Names)]).Select(cover => string.Join(' ', cover)));
        }
    }

    [Fact]
    public void A_shared_null_distribution_adds_its_own_error_to_the_level() =>
        Assert.Equal(Math.Sqrt(0.05 * 0.95 * ((1 / 1_000.0) + (1 / 2_000.0))), Estimate.OfShare(50, 1_000, 2_000).Error, 1e-12);
}
