using GofStream.Stats;

namespace GofStream.Studies.Tests.Cases;

public sealed class StudyCasesTests
{
    [Theory]
    [InlineData(Problem.Fit, 30, 250)]
    [InlineData(Problem.TwoSample, 34, 200)]
    public void The_papers_cases_are_all_there_under_their_own_names(Problem problem, int count, int points)
    {
        var all = StudyCases.Select(problem, ["all"]);

        Assert.Equal(count, StudyCases.Paper(problem).Count);
        Assert.Distinct(all.Select(item => item.Name));
        Assert.All(all, item => Assert.Equal(points, item.Points));
    }

    [Theory]
    [InlineData(Problem.Fit)]
    [InlineData(Problem.TwoSample)]
    public void Alternatives_differ_from_their_nulls(Problem problem) => Assert.All(StudyCases.Select(problem, ["all"]), item =>
    {
        var random = new SeededRandom(1);
        var (x, y) = (Points.Draw(item.Null, 2_000, random), Points.Draw(item.Alternative, 2_000, random));
        Assert.Equal(0.01, TwoSample.Test(x, y, new() { Methods = ["EP"], Replicates = 99 }).PValue);
    });

    // The point of these cases is that no test of one coordinate alone can see them.
    [Theory]
    [InlineData(Problem.Fit, "3-15")]
    [InlineData(Problem.TwoSample, "1,4-10,12-14")]
    public void The_cases_with_equal_marginals_have_them(Problem problem, string numbers) =>
        Assert.All(StudyCases.Select(problem, numbers.Split(',')), item => Assert.All([0, 1], coordinate =>
        {
            var random = new SeededRandom(2, coordinate);
            double[] Sorted(IPointModel model) => [.. Points.Draw(model, 5_000, random).Column(coordinate).Order()];

            var (x, y) = (Sorted(item.Null), Sorted(item.Alternative));

            // Kolmogorov's limit for two samples of 5,000 at a level of 1e-4.
            Assert.InRange(x.Select((value, rank) => Math.Abs(~Array.BinarySearch(y, value) - rank) / 5_000.0).Max(), 0, 0.045);
        }));

    // 50×50 cells hide a little of a narrow change, and the noise of 400,000 points adds 2,499 / 400,000.
    [Theory]
    [InlineData(Problem.Fit, 0.1)]
    [InlineData(Problem.TwoSample, 0.25)]
    [Trait("Kind", "Simulation")]
    public void The_random_cases_are_equally_far_from_their_nulls(Problem problem, double distance) =>
        Assert.All(StudyCases.Random(problem).Where(item => item.Name.StartsWith("uniform", StringComparison.Ordinal)).Take(6), item =>
        {
            var points = Points.Draw(item.Alternative, 400_000, new SeededRandom(3));
            var counts = points.Bin(new Grid(Axis.Regular(50, 0, 1), Axis.Regular(50, 0, 1))).Counts.ToArray();

            var found = 4 * counts.Sum(count => Math.Pow(Math.Sqrt(count / 400_000.0) - 0.02, 2));

            Assert.InRange(found - 0.00625, 0.85 * distance, 1.05 * distance);
        });

    [Fact]
    public void Cases_are_chosen_by_number_range_name_or_group()
    {
        var chosen = StudyCases.Select(Problem.Fit, ["15", "2-3", "UNIFORM.FRANK", "3", "further"]);

        Assert.Equal(
            [15, 2, 3, 5, .. Enumerable.Range(31, 12)], chosen.Select(item => StudyCases.NumberOf(Problem.Fit, item)!.Value));
        Assert.Equal("mix.Frank.Joe", chosen[0].Name);
    }

    [Theory]
    [InlineData(Problem.Fit, "all", 1, 72)]
    [InlineData(Problem.Fit, "estimated", 101, 30)]
    [InlineData(Problem.Fit, "5d", 201, 30)]
    [InlineData(Problem.TwoSample, "all", 1, 76)]
    [InlineData(Problem.TwoSample, "5D", 235, 16)]
    public void A_group_has_its_own_numbers_and_names(Problem problem, string group, int first, int count)
    {
        var cases = StudyCases.Select(problem, [group]);

        Assert.Equal(Enumerable.Range(first, count), cases.Select(item => StudyCases.NumberOf(problem, item)!.Value));
        Assert.Equal(cases, StudyCases.Select(problem, [$"{first}-{first + count - 1}"]));
        Assert.Equal(cases, StudyCases.Select(problem, cases.Select(item => item.Name)));
    }

    [Theory]
    [InlineData("0")]
    [InlineData("131")]
    [InlineData("70-101")]
    [InlineData("73")]
    [InlineData("5-2")]
    [InlineData("1-2-3")]
    [InlineData("NormalD2")]
    public void An_unknown_case_is_refused(string selector) => Assert.Contains(
        $"there is no case '{selector}'",
        Assert.Throws<RefusalException>(() => StudyCases.Select(Problem.Fit, [selector])).Message);
}
