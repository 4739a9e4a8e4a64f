using GofStream.Studies;
using static GofStream.Studies.Problem;

namespace GofStream.Bench;

/// <summary>One of the studies behind docs/power.md, with the runs of each case that its figures come from.</summary>
internal sealed record LongStudy(string Name, Problem Problem, StudyForm Form, string Cases, int Runs, int NullRuns)
{
    /// <summary>The others are far behind these on the paper's cases, and would double the time.</summary>
    private static readonly string[] StrongOnPoints = ["MMD", "AZ", "BF", "ES", "EP", "NN5"];

    /// <summary>Those that the paper lists at both of its sizes.</summary>
    private static readonly string[] ListedAsHybrids = ["MMD", "BF", "ES", "EP"];

    public static IReadOnlyList<LongStudy> All { get; } =
    [
        new("fit-binned", Fit, StudyForm.Binned, "paper", 1_000, 1_000)
        {
            Published = new("fit-binned.csv", "1-2,5-15,23-24"),
        },
        new("fit-binned-further", Fit, StudyForm.Binned, "further", 1_000, 100),
        new("fit-binned-random", Fit, StudyForm.Binned, "random", 500, 100),
        new("fit-points", Fit, StudyForm.Unbinned, "paper", 1_000, 1_000)
        {
            Published = new("fit-unbinned.csv", "paper"),
        },
        new("fit-5d", Fit, StudyForm.Unbinned, "5d", 300, 300)
        {
            Published = new("fit-5d.csv", "201-205,210-221"),
        },
        new("estimated-binned", Fit, StudyForm.Binned, "estimated", 150, 150)
        {
            Published = new("fit-estimated-binned.csv", "102-105,107-112"),
        },
        new("estimated-points", Fit, StudyForm.Unbinned, "estimated", 20, 36)
        {
            Published = new("fit-estimated-unbinned.csv", "estimated"),
        },
        new("two-sample-binned", TwoSample, StudyForm.Binned, "paper", 500, 250)
        {
            Published = new("two-sample-binned.csv", "1-14,18-22,26-32,34"),
        },
        new("two-sample-binned-further", TwoSample, StudyForm.Binned, "further", 1_000, 100),
        new("two-sample-binned-random", TwoSample, StudyForm.Binned, "random", 500, 100),
        new("two-sample-20", TwoSample, StudyForm.Binned, "paper", 150, 50) { Bins = 20 },
        new("two-sample-20-further", TwoSample, StudyForm.Binned, "further", 400, 50) { Bins = 20 },
        new("two-sample-20-random", TwoSample, StudyForm.Binned, "random", 400, 100) { Bins = 20 },
        new("two-sample-points", TwoSample, StudyForm.Unbinned, "paper", 70, 40)
        {
            Published = new("two-sample-unbinned.csv", "1-14,18-22"),
        },
        new("two-sample-points-further", TwoSample, StudyForm.Unbinned, "further", 300, 25) { Methods = StrongOnPoints },
        new("two-sample-points-random", TwoSample, StudyForm.Unbinned, "random", 300, 25) { Methods = StrongOnPoints },
        new("two-sample-5d", TwoSample, StudyForm.Unbinned, "5d", 250, 250)
        {
            Published = new("two-sample-5d.csv", "5d"),
        },
        new("hybrid-2", Fit, StudyForm.Hybrid, "paper", 50, 20) { HybridFactor = 2, Methods = ListedAsHybrids },
        new("hybrid-5", Fit, StudyForm.Hybrid, "paper", 30, 15) { Methods = ListedAsHybrids },
    ];

    public int Bins { get; init; } = 5;

    public double HybridFactor { get; init; } = 5;

    /// <summary>Null: all.</summary>
    public IReadOnlyList<string>? Methods { get; init; }

    public PublishedTable? Published { get; init; }

    /// <summary>Whether the paper studies a method in this form. It has MMD for points only.</summary>
    public bool IsThePapers(string method) =>
        method is not (StudyResult.Combined or "Smooth" or "Scan" or "Marginal" or "RankCorrelation" or "NarrowMMD")
        && (method, Form) != ("MMD", StudyForm.Binned);

    public StudyOptions Options(double effort) => new()
    {
        Problem = Problem,
        Form = Form,
        Cases = StudyCases.Select(Problem, [Cases]),
        Methods = Methods,
        Bins = Bins,
        HybridFactor = HybridFactor,
        Runs = (int)Math.Ceiling(effort * Runs),
        NullRuns = (int)Math.Ceiling(effort * NullRuns),
    };
}
