using GofStream.Stats;

namespace GofStream.Studies;

/// <summary>Tests data sets of one case in one form. Thread-safe.</summary>
internal abstract class Trial(StudyCase studyCase, StudyOptions options)
{
    /// <summary>The size of the one simulated null distribution that all runs share, or null where each draws its own.</summary>
    public virtual int? SharedNullSize => null;

    protected StudyCase Case { get; } = studyCase;

    protected StudyOptions Options { get; } = options;

    public static Trial Of(StudyCase studyCase, StudyOptions options) => (options.Problem, options.Form) switch
    {
        (_, StudyForm.Binned) when studyCase.Null.Dimensions > 2 => throw new RefusalException(
            $"{studyCase.Name} has {studyCase.Null.Dimensions} dimensions, and histograms have at most 2; run it unbinned"),
        (Problem.Fit, StudyForm.Binned or StudyForm.Unbinned) when LacksTrueValues(studyCase.Null) => throw new RefusalException(
            $"{studyCase.Name}: a null model needs fixed parameters, or fitted ones with their true values, from Parameter.FitFrom"),
        (Problem.Fit, StudyForm.Binned) => new BinnedFitTrial(studyCase, options),
        (Problem.Fit, StudyForm.Unbinned) when IsEstimated(studyCase) => new BootstrapTrial(studyCase, options),
        (Problem.Fit, StudyForm.Unbinned) => new UnbinnedFitTrial(studyCase, options),
        (Problem.TwoSample, StudyForm.Binned) => new BinnedTwoSampleTrial(studyCase, options),
        (Problem.Fit, StudyForm.Hybrid) or (Problem.TwoSample, StudyForm.Unbinned) => new PermutationTrial(studyCase, options),
        _ => throw new RefusalException("a hybrid test compares data with a model, so it needs the goodness-of-fit problem"),
    };

    /// <summary>Draws one data set and returns the p-value of each method, and last that of the default combined test.</summary>
    public IReadOnlyList<(string Method, double PValue)> Run(bool underNull, SeededRandom random)
    {
        var data = Blend.Sample(underNull ? Case.Null : Case.Alternative, Case.Points, random);
        var (singles, combined) = Test(data, DefaultOptions(random.NextInt64()), random);
        return [.. singles.Select(result => (result.Method, result.PValue)), (StudyResult.Combined, combined)];
    }

    /// <summary>Runs are spread over the cores, so each test keeps to one.</summary>
    protected TestOptions DefaultOptions(long seed) => new() { Seed = seed, Threads = 1, Cancellation = Options.Cancellation };

    protected abstract (IEnumerable<MethodResult> Singles, double Combined) Test(
        Points data, TestOptions defaults, SeededRandom random);

    private static bool LacksTrueValues(IPointModel model) =>
        model is Model known && Array.Exists(known.Slots, slot => slot.Given.Value is null);

    private static bool IsEstimated(StudyCase studyCase) =>
        !ReferenceEquals(studyCase.Null.Fit(Points.Draw(studyCase.Null, studyCase.Points, new SeededRandom(0))), studyCase.Null);
}
