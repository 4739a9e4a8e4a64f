using GofStream.Stats;
using GofStream.Stats.Calibration;
using GofStream.Stats.Unbinned;

namespace GofStream.Studies;

/// <summary>
/// Points against a fixed model. The replicates then do not depend on the data, so one set is drawn and every run is
/// ranked in it.
/// </summary>
internal sealed class UnbinnedFitTrial : PointTrial
{
    private readonly string[] defaultMethods;
    private readonly TestOptions options;
    private readonly FitStatistics statistics;
    private readonly string[] names;
    private readonly double[][] replicates;

    public UnbinnedFitTrial(StudyCase studyCase, StudyOptions study)
        : base(studyCase, study)
    {
        var model = studyCase.Null;
        var seed = PowerStudy.SeedOf(studyCase, study);

        // The runs take the streams from 0 upwards.
        Points DrawNull(int index) => Points.Draw(model, studyCase.Points, new SeededRandom(seed, -1 - index));

        defaultMethods = FitMethods.Defaults(model.Dimensions);
        options = Widened(DefaultOptions(seed), defaultMethods, (20 * Math.Clamp(study.Runs / 10, 20, 500)) - 1);
        var methods = FitMethods.Choose(new FitSubject(model, DrawNull(0)), options, []);
        var setting = new FitSetting(model, studyCase.Points, new SeededRandom(seed, long.MinValue).NextInt64());
        names = methods.Names;
        statistics = new FitStatistics(methods, setting);
        replicates = new double[options.Replicates!.Value][];
        Parallel.For(
            0, replicates.Length, PowerStudy.Parallelism(study), i => replicates[i] = statistics.Compute(DrawNull(i), model));
    }

    public override int? SharedNullSize => replicates.Length;

    protected override (IEnumerable<MethodResult> Singles, double Combined) Test(
        Points data, TestOptions defaults, SeededRandom random)
    {
        var experiment = new Replay(PointColumns.Of(names, statistics.Compute(data, Case.Null)), replicates);
        return Run(PointTest.Prepared(data, Case.Null, experiment, options), defaultMethods, _ => 1);
    }

    /// <summary>Hands out the stored replicates in order. For one test on one thread.</summary>
    private sealed class Replay(Column[] columns, double[][] replicates) : IExperiment, IReplicator
    {
        private int next;

        public IReadOnlyList<Column> Columns => columns;

        public int BlockSize => 1;

        public IReplicator NewReplicator() => this;

        public void Fill(SeededRandom random, Span<double> values) => replicates[next++].CopyTo(values);

        public void Dispose()
        {
            // Nothing is rented.
        }
    }
}
