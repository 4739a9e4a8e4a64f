using System.Text.Json;
using GofStream.Monitor.Kinds;
using GofStream.Stats.Binned.Keeping;
using static GofStream.Bench.Alerts.AlertScenarios;

namespace GofStream.Monitor.Tests.Simulations;

/// <summary>Monitors of large maps, whose windows share their replicates. <c>bench kept-null</c> has the long forms.</summary>
public sealed class KeptNullTests
{
    private static readonly Detector Steady = Large with { RateSpread = 0, Entries = 27_500 };

    [Theory]
    [InlineData(0, false)]
    [InlineData(8, false)]
    [InlineData(8, true)]
    [Trait("Kind", "Simulation")]
    public void Outputs_are_the_same_bytes_with_a_cache_that_forgets_everything(int referenceWindows, bool learnsTolerance)
    {
        var settings = SimulatedRun.Settings(Large, referenceWindows, 1e6) with
        {
            Tolerance = learnsTolerance ? Learnable.Learn : new(0),
            MaxReplicates = 999,
        };
        var detector = Large with { TiltSpread = learnsTolerance ? 0.03 : 0 };
        string Run(INullStore store, int threads)
        {
            var run = new SimulatedRun(settings, seed: 1);
            run.Machine.Nulls = store;
            run.Machine.Threads = threads;
            run.Learn(detector).Send(detector, 15).Send(detector.Tilted(0.05), 5).Send(detector.With(new(3, 6, 3, 6), 0), 3);
            Assert.Contains(run.Results, result => result is { Replicates: 399, PValue: > 0.3 });
            Assert.NotEmpty(run.Alerts);
            return JsonSerializer.Serialize<object[]>([run.Results, run.Alerts.Select(each => each.Alert)], Messages.Json);
        }

        using var cache = new NullCache();

        Assert.Equal(Run(cache, threads: 1), Run(new Forgetful(), threads: 2));
    }

    [Fact]
    public void What_another_monitor_left_in_the_cache_changes_nothing()
    {
        var usual = SimulatedRun.Settings(Steady, 0, 1e6) with { MaxReplicates = 99 };
        var turned = Steady with { Grid = Grid.Unit(16, 64) };
        (MonitorSettings Settings, Detector Detector)[] monitors =
        [
            (usual, Steady),
            (usual with { Mask = [new(0, 1, 0, 1)] }, Steady),
            (usual with { Tolerance = new(0.01) }, Steady),
            (usual with { Methods = ["Scan"] }, Steady),
            (SimulatedRun.Settings(turned, 0, 1e6) with { MaxReplicates = 99 }, turned),
        ];
        using var cache = new NullCache();
        string Run(MonitorSettings settings, Detector detector, INullStore store)
        {
            var run = new SimulatedRun(settings, seed: 1);
            run.Machine.Nulls = store;
            return JsonSerializer.Serialize(run.Send(detector, 3).Results, Messages.Json);
        }

        Assert.All(
            monitors, each => Assert.Equal(Run(each.Settings, each.Detector, new Forgetful()), Run(each.Settings, each.Detector, cache)));
    }

    [Fact]
    public void Windows_of_one_size_simulate_once_and_then_again_when_the_null_has_served_its_time()
    {
        var store = new Forgetful();
        var run = new SimulatedRun(SimulatedRun.Settings(Steady, 0, 1e6) with { MaxReplicates = 49 }, seed: 1);
        run.Machine.Nulls = store;

        run.Send(Steady, 100);

        Assert.InRange(store.Asked.Count, 2, 3);
    }

    [Theory]
    [InlineData("keepNull: false")]
    [InlineData("a method whose null is not known")]
    [InlineData("a map with a few entries")]
    public void A_window_that_no_kept_null_suits_gets_the_test_that_the_library_gives_it(string why)
    {
        var sparse = Steady with { Entries = 6, Weights = [.. Steady.Weights.Select(_ => 1.0)] };
        var detector = why == "a map with a few entries" ? sparse : Steady;
        var settings = SimulatedRun.Settings(detector, 0, 1e6) with
        {
            KeepsNull = why != "keepNull: false",
            Methods = why == "a method whose null is not known" ? ["KS", "Scan"] : null,
        };

        var result = new SimulatedRun(settings, seed: 1).Send(detector).Results.Single();

        var window = new Histogram(detector.Grid, detector.Draw(new SeededRandom(1)));
        var direct = GoodnessOfFit.Test(window, detector.Model, new() { Methods = settings.Methods, Seed = result.Seed!.Value });
        Assert.Equal((direct.PValue, direct.Replicates), (result.PValue, result.Replicates));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.02)]
    [Trait("Kind", "Simulation")]
    public void P_values_stay_calibrated_for_windows_at_the_edges_of_a_size_class(double tolerance)
    {
        foreach (var factor in new[] { 0.925, 1.08 })
        {
            var detector = Steady with { Entries = factor * (1 << 21), CellSpread = tolerance };
            var settings = SimulatedRun.Settings(detector, 20, 1e3) with { Tolerance = new(tolerance), MaxReplicates = 399 };

            var runs = GoodRuns(settings, detector, runs: 10, windows: 100).ToList();

            var results = runs.SelectMany(run => run.Results).Where(result => result.PValue is not null).ToList();
            Assert.All(results, result => Assert.Equal(399, result.Replicates));
            Assert.InRange(results.Count(result => result.PValue <= 0.05), 25, 75);
            Assert.InRange(results.Count(result => result.PValue <= 0.5), 430, 570);
            Assert.InRange(runs.Sum(run => run.Fired), 0, 1);
        }
    }

    private sealed class Forgetful : INullStore
    {
        public HashSet<NullKey> Asked { get; } = [];

        public KeptNull GetOrAdd(NullKey key, Func<KeptNull> simulate)
        {
            Asked.Add(key);
            return simulate();
        }
    }
}
