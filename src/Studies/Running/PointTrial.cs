using GofStream.Stats;
using GofStream.Stats.Unbinned;

namespace GofStream.Studies;

/// <summary>
/// Replicates of points are costly, so one set of them serves every single method and the combined test, in which only the
/// default methods have a weight.
/// </summary>
internal abstract class PointTrial(StudyCase studyCase, StudyOptions options) : Trial(studyCase, options)
{
    /// <summary>Options that compute the methods under study and the default ones.</summary>
    protected TestOptions Widened(TestOptions defaults, string[] defaultMethods, int replicates) => defaults with
    {
        Methods = [.. Options.Methods ?? ["all"], .. defaultMethods],
        Statistics = Options.Statistics,
        Replicates = replicates,
        HybridFactor = Options.HybridFactor,
    };

    protected (IEnumerable<MethodResult> Singles, double Combined) Run(
        PointTest test, string[] defaultMethods, Func<string, double> defaultWeight)
    {
        var result = (test with { WeightOf = method => defaultMethods.Contains(method) ? defaultWeight(method) : 0 }).Run();
        string[] asked = [.. Options.Methods ?? ["all"], .. Options.Statistics.Select(own => own.Name)];
        bool IsAsked(string name) => asked.Contains(name, StringComparer.OrdinalIgnoreCase);

        return (result.Tests.Where(single => IsAsked("all") || IsAsked(single.Method)), result.PValue);
    }
}
