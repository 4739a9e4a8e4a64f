using GofStream.Stats;
using GofStream.Stats.Unbinned;

namespace GofStream.Studies;

/// <summary>
/// Points against a model with estimated parameters. Each run draws its replicates at its own estimate and fits each of them,
/// as a monitor does, so runs share nothing.
/// </summary>
internal sealed class BootstrapTrial(StudyCase studyCase, StudyOptions options) : PointTrial(studyCase, options)
{
    /// <summary>One less than a multiple of 20, so that a p-value can be exactly 5%.</summary>
    private const int Replicates = 199;

    protected override (IEnumerable<MethodResult> Singles, double Combined) Test(
        Points data, TestOptions defaults, SeededRandom random)
    {
        var methods = FitMethods.Defaults(data.Dimensions);
        return Run(PointTest.Fit(data, Case.Null, Widened(defaults, methods, Replicates)), methods, _ => 1);
    }
}
