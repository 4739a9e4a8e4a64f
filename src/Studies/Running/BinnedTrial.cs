using GofStream.Stats;

namespace GofStream.Studies;

/// <summary>
/// Tests each histogram twice: with the single methods on its own grid, as the paper does, and with the default test.
/// </summary>
internal abstract class BinnedTrial(StudyCase studyCase, StudyOptions options) : Trial(studyCase, options)
{
    /// <summary>
    /// The default test runs in stages of 100, 200, 400 … rows, and whether it rejects at 5% is settled by the stage of 800.
    /// Stopping there changes no decision.
    /// </summary>
    public const int DecidingReplicates = 799;

    /// <summary>One less than a multiple of 20, so that a p-value can be exactly 5%.</summary>
    private const int SingleReplicates = 399;

    protected sealed override (IEnumerable<MethodResult> Singles, double Combined) Test(
        Points data, TestOptions defaults, SeededRandom random)
    {
        var test = Prepare(data, random);
        var single = defaults with
        {
            Methods = Options.Methods ?? ["all"],
            Statistics = Options.Statistics,
            Replicates = SingleReplicates,
            Resolutions = Resolutions.Native,
        };
        return (
            single.Methods.Count + single.Statistics.Count == 0 ? [] : test(single).Tests,
            test(defaults with { MaxReplicates = DecidingReplicates }).PValue);
    }

    /// <summary>The test of one data set, to be run with any options.</summary>
    protected abstract Func<TestOptions, TestResult> Prepare(Points data, SeededRandom random);
}
