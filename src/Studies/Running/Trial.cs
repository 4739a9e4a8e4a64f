using GofStream.Stats;

namespace GofStream.Studies;

/// <summary>Tests data sets of one case in one form. Thread-safe.</summary>
internal abstract class Trial(StudyCase studyCase, StudyOptions options)
{
    /// <summary>
    /// The default test runs in stages of 100, 200, 400 … rows, and whether it rejects at 5% is settled by the stage of 800.
    /// Stopping there changes no decision.
    /// </summary>
    public const int DecidingReplicates = 799;

    protected StudyCase Case { get; } = studyCase;

    protected StudyOptions Options { get; } = options;

    /// <summary>The replicates of each single method's p-value; one less than a multiple of 20, so that 5% can be reached exactly.</summary>
    protected abstract int Replicates { get; }

    /// <summary>The size of the one simulated null distribution that all runs share, or null where each draws its own.</summary>
    public virtual int? SharedNullSize => null;

    public static Trial Of(StudyCase studyCase, StudyOptions options) => (options.Problem, options.Form) switch
    {
        (Problem.Fit, StudyForm.Binned) => new BinnedFitTrial(studyCase, options),
        (Problem.TwoSample, StudyForm.Binned) => new BinnedTwoSampleTrial(studyCase, options),
        _ => throw new ArgumentException("a hybrid test compares data with a model, so it needs the goodness-of-fit problem"),
    };

    /// <summary>Draws one data set and returns the p-value of each method, and last that of the default combined test.</summary>
    public IEnumerable<(string Method, double PValue)> Run(bool underNull, SeededRandom random)
    {
        var test = Prepare(Points.Draw(underNull ? Case.Null : Case.Alternative, Case.Points, random), random);
        var standard = new TestOptions
        {
            Seed = random.NextInt64(),
            Threads = 1,
            MaxReplicates = DecidingReplicates,
            Cancellation = Options.Cancellation,
        };
        var single = standard with
        {
            Methods = Options.Methods ?? ["all"],
            Statistics = Options.Statistics,
            Replicates = Replicates,
            Resolutions = Resolutions.Native,
        };
        var singles = single.Methods.Count + single.Statistics.Count == 0 ? [] : test(single).Tests;
        return [.. singles.Select(result => (result.Method, result.PValue)), (StudyResult.Combined, test(standard).PValue)];
    }

    /// <summary>The test of one data set, to be run with any options.</summary>
    protected abstract Func<TestOptions, TestResult> Prepare(Points data, SeededRandom random);
}
