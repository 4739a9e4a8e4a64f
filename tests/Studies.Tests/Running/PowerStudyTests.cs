using GofStream.Stats;

namespace GofStream.Studies.Tests.Running;

public sealed class PowerStudyTests
{
    private static readonly Model Bell = Model.Normal([0, 0], [1, 1]);
    private static readonly StudyCase Shift = new("shift", Bell, Model.Normal([0.4, 0], [1, 1]), 40);

    [Theory]
    [Trait("Kind", "Simulation")]
    [InlineData(Problem.Fit, StudyForm.Binned)]
    [InlineData(Problem.Fit, StudyForm.Unbinned)]
    [InlineData(Problem.Fit, StudyForm.Hybrid)]
    [InlineData(Problem.TwoSample, StudyForm.Binned)]
    [InlineData(Problem.TwoSample, StudyForm.Unbinned)]
    [Trait("Kind", "Simulation")]
    public void Every_form_holds_its_level_and_ranks_an_own_statistic(Problem problem, StudyForm form)
    {
        // Of two samples, the first follows the null model.
        var own = new MeanOfX(problem == Problem.Fit ? 1 : -1);

        var result = PowerStudy.Run(
            new() { Problem = problem, Form = form, Cases = [Shift], Statistics = [own], Runs = 400, HybridFactor = 1 });

        // A statistic that knows the alternative beats every general one.
        Assert.Equal(MeanOfX.Named, result.Methods[0].Method);
        Assert.InRange(result[StudyResult.Combined].MeanPower.Value, 0.12, 1);
        Assert.All(result.Methods, method =>
            Assert.InRange(method.TypeIError.Value, 0, PowerStudy.Level + (3 * method.TypeIError.Error)));
    }

    // Were the mean not fitted, the shift would be found far more often than the level allows.
    [Theory]
    [Trait("Kind", "Simulation")]
    [InlineData(StudyForm.Binned, 200)]
    [InlineData(StudyForm.Unbinned, 30)]
    [Trait("Kind", "Simulation")]
    public void An_estimated_parameter_is_not_tested_and_the_level_holds(StudyForm form, int runs)
    {
        var free = Shift with { Null = Model.Product(Model.Normal(Parameter.FitFrom(0), 1), Model.Normal(0, 1)) };

        var result = PowerStudy.Run(new() { Form = form, Cases = [free], Methods = [], Runs = runs })[StudyResult.Combined];

        var rejected = (result.MeanPower.Value + result.TypeIError.Value) / 2;
        Assert.Equal(PowerStudy.Level, rejected, 2.5 * Math.Sqrt(PowerStudy.Level * (1 - PowerStudy.Level) / (2 * runs)));
    }

    [Fact]
    [Trait("Kind", "Simulation")]
    public void A_z_test_has_its_textbook_power()
    {
        var result = PowerStudy.Run(
            new() { Form = StudyForm.Unbinned, Cases = [Shift], Methods = [], Statistics = [new MeanOfX(1)] });

        // Φ(0.4 √40 − 1.645)
        var power = result[MeanOfX.Named].MeanPower;
        Assert.Equal(0.812, power.Value, 3 * power.Error);
        Assert.Equal([MeanOfX.Named, StudyResult.Combined], result.Methods.Select(method => method.Method));
    }

    [Theory]
    [InlineData(StudyForm.Binned)]
    [InlineData(StudyForm.Unbinned)]
    public void A_case_depends_on_the_seed_but_not_on_threads_other_cases_or_other_methods(StudyForm form)
    {
        var options = new StudyOptions { Form = form, Cases = [Shift], Methods = [], Runs = 100, Threads = 1 };
        static (Estimate, Estimate) Run(StudyOptions changed)
        {
            var last = PowerStudy.Run(changed).Cases[^1];
            return (last.Power[StudyResult.Combined], last.TypeIError[StudyResult.Combined]);
        }

        Assert.Equal(
            Run(options), Run(options with { Threads = 3, Methods = null, Cases = [Shift with { Name = "other" }, Shift] }));
        Assert.NotEqual(Run(options), Run(options with { Seed = 1 }));
    }

    [Fact]
    public void Stopping_the_default_test_where_a_study_does_changes_no_decision()
    {
        var model = BinnedModel.Uniform(Grid.Unit(5, 5));
        var tilted = new BinnedModel(model.Grid, [.. Enumerable.Range(0, 25).Select(cell => 1 + (0.022 * cell))]);
        var decisions = Enumerable.Range(0, 200).Select(seed =>
        {
            var data = Draw.Multinomial(new SeededRandom(seed, -1), 250, tilted);
            bool Rejects(TestOptions options) => GoodnessOfFit.Test(data, model, options).PValue <= PowerStudy.Level;

            return (Full: Rejects(new() { Seed = seed }),
                Stopped: Rejects(new() { Seed = seed, MaxReplicates = BinnedTrial.DecidingReplicates }));
        }).ToArray();

        Assert.InRange(decisions.Count(decision => decision.Full), 20, 180);
        Assert.All(decisions, decision => Assert.Equal(decision.Full, decision.Stopped));
    }

    [Fact]
    public void Bad_options_are_refused_with_their_reason()
    {
        var fitted = Shift with { Null = Model.Normal([Parameter.Fit, 0], [1, 1]) };
        (StudyOptions Options, string Message)[] cases =
        [
            (new() { Runs = 0 }, "runs (0)"),
            (new() { Bins = 1 }, "bins (1)"),
            (new() { Cases = [] }, "at least one case"),
            (new() { Methods = ["NN5"] }, "'NN5' is not"),
            (new() { Problem = Problem.TwoSample, Form = StudyForm.Hybrid }, "needs the goodness-of-fit problem"),
            (new() { Cases = StudyCases.FiveDimensional(Problem.Fit) }, "run it unbinned"),
            (new() { Cases = [fitted] }, "fixed parameters"),
            (new() { Cases = [fitted], Form = StudyForm.Unbinned }, "fixed parameters"),
        ];

        Assert.All(cases, bad =>
            Assert.Contains(bad.Message, Assert.Throws<RefusalException>(() => PowerStudy.Run(bad.Options)).Message));
    }

    private sealed class MeanOfX(int sign) : IBinnedStatistic, IPointFitStatistic, IPointTwoSampleStatistic
    {
        public const string Named = "MeanOfX";

        public string Name => Named;

        public double Compute(BinnedSample sample)
        {
            var ny = sample.Grid.Ny;
            return sign * sample.Counts.ToArray().Select((count, cell) => count * (cell / ny)).Sum();
        }

        public double Compute(Points data, IPointModel model) => sign * data.Column(0).Average();

        public double Compute(Points data, Points reference) => sign * data.Column(0).Average();
    }
}
