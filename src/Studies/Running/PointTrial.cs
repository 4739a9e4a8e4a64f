using GofStream.Stats;
using GofStream.Stats.Calibration;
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

    protected (IEnumerable<MethodResult> Singles, double Combined) Run(PointTest test, string[] defaultMethods)
    {
        var result = (test with { Experiment = new Reweighted(test.Experiment, defaultMethods) }).Run();
        string[] asked = [.. Options.Methods ?? ["all"], .. Options.Statistics.Select(own => own.Name)];
        bool IsAsked(string name) => asked.Contains(name, StringComparer.OrdinalIgnoreCase);

        return (result.Tests.Where(single => IsAsked("all") || IsAsked(single.Method)), result.PValue);
    }

    private sealed class Reweighted(IExperiment inner, string[] combined) : IExperiment
    {
        public IReadOnlyList<Column> Columns { get; } =
            [.. inner.Columns.Select(column => combined.Contains(column.Method) ? column : column with { Weight = 0 })];

        public int BlockSize => inner.BlockSize;

        public IReplicator NewReplicator() => inner.NewReplicator();
    }
}
