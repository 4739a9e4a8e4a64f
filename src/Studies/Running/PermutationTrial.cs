using GofStream.Stats;
using GofStream.Stats.Unbinned;

namespace GofStream.Studies;

/// <summary>
/// Two samples of points, or a hybrid test. Permutations belong to their own pooled sample, so runs share nothing.
/// </summary>
internal sealed class PermutationTrial(StudyCase studyCase, StudyOptions options) : PointTrial(studyCase, options)
{
    /// <summary>
    /// The most that fit in two blocks and let a p-value be exactly 5%. Many more would add about a point of power.
    /// </summary>
    private const int Replicates = 239;

    protected override (IEnumerable<MethodResult> Singles, double Combined) Test(
        Points data, TestOptions defaults, SeededRandom random)
    {
        var methods = TwoSampleMethods.Defaults(data.Dimensions);
        var options = Widened(defaults, methods, Replicates);
        var test = Options.Form == StudyForm.Hybrid
            ? PointTest.Hybrid(data, Case.Null, options)
            : PointTest.TwoSample(Points.Draw(Case.Null, Case.Points, random), data, options);
        return Run(test, methods, method => TwoSampleMethods.DefaultWeight(data.Dimensions, method));
    }
}
