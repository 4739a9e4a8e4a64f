using static GofStream.Monitor.Tests.Feed;

namespace GofStream.Monitor.Tests.Evaluation;

public sealed class ShapeTests
{
    [Fact]
    public void One_lasting_change_gives_one_firing_and_one_resolved_alert_that_names_the_region()
    {
        var feed = new Feed(Usual).Send(Good, 3).Send(Dead, 30).Send(Good, 10);

        Assert.Equal([AlertState.Firing, AlertState.Resolved], feed.Alerts.Select(alert => alert.State));
        var (fired, resolved) = (feed.Alerts[0], feed.Alerts[1]);
        Assert.Equal((AlertKind.Shape, Severity.Critical, feed.Results[3].Id), (fired.Kind, fired.Severity, fired.Result));
        Assert.Matches(@"^4 cells at x 4–5, y 1–2 are empty; \d{3} entries were expected$", fired.Summary);
        Assert.Equal((fired.Incident, fired.Time), (resolved.Incident, resolved.Since));
        Assert.NotEqual(fired.Id, resolved.Id);
        Assert.Equal(43, feed.Results.DistinctBy(result => result.Id).Count());
    }

    [Fact]
    public void A_hot_cell_is_named_with_its_place_on_the_axes()
    {
        var detector = Detector.Sloped(3, 7, 2_100) with { Grid = new(Axis.Regular(3, -1.5, 1.5), Axis.Regular(7, 0, 0.7)) };
        var feed = new Feed(SimulatedRun.Settings(detector, 0, 1e6) with { Columns = ["eta", "phi"] });

        feed.Send(detector.With(new(0, 0, 5, 5), 6));

        Assert.Matches(
            @"^The cell at x 0, y 5 \(eta from -1.5 to -0.5, phi from 0.5 to 0.6\) "
                + @"holds \d+ entries, \d(\.\d)? times the \d+ expected$",
            Assert.Single(feed.Alerts).Summary);
    }

    [Fact]
    public void A_fault_too_small_for_one_window_is_placed_from_their_sum()
    {
        var feed = new Feed(Usual).Send(Good.With(Block, 0.87), 60);

        var first = feed.Alerts[0];
        Assert.Equal(Severity.Warning, first.Severity);
        Assert.Equal((4, 5, 1, 2), (first.Regions![0].X[0], first.Regions[0].X[1], first.Regions[0].Y[0], first.Regions[0].Y[1]));
        Assert.Equal((first.Incident, Severity.Critical), (feed.Alerts[1].Incident, feed.Alerts[1].Severity));
    }

    [Fact]
    public void An_entry_where_the_model_has_none_is_drift_with_the_cell_named_and_finite_numbers()
    {
        var feed = new Feed(
            SimulatedRun.Settings(Good.With(new(2, 2, 3, 3), 0), 0, 1e6) with { Methods = ["all"], MaxReplicates = 99 });

        feed.Send(Flat(0));

        Assert.Equal(Outcome.Drift, feed.Results[0].Outcome);
        Assert.Equal("The cell at x 2, y 3 holds 1 entry where none can be", Assert.Single(feed.Alerts).Summary);
        Assert.DoesNotContain("Infinity", Json(feed.Said), StringComparison.Ordinal);
    }

    [Fact]
    public void Events_that_drift_off_the_axes_are_counted_and_tested_where_the_reference_knows_their_share()
    {
        var feed = new Feed(Usual with { Reference = ReferenceRule.Learn(3) })
            .Send(Good, 5, batch => batch with { Outside = 50 });
        Assert.Empty(feed.Alerts);

        feed.Send(Good, 1, batch => batch with { Outside = 600 });

        Assert.Matches(
            @"^\d\d% of the entries are off the axes, against 2(.\d)?% in the reference$", Assert.Single(feed.Alerts).Summary);
        Assert.Equal(850, feed.Counter("off-axes"));
    }

    [Fact]
    public void A_weighted_references_own_error_raises_no_alert()
    {
        // A simulation of one window's size, whose error is as large as the counting noise and the same in every window.
        var fired = Enumerable.Range(1, 30).Sum(seed =>
        {
            var counts = Array.ConvertAll(Good.Draw(new SeededRandom(seed, 9)), count => (double)count);
            var model = new BinnedModel(
                Good.Grid, Array.ConvertAll(counts, count => count / 10), Array.ConvertAll(counts, count => count / 100));
            var settings = Usual with { Reference = ReferenceRule.Of(BinnedReference.Of(model, "simulated")) };
            return new SimulatedRun(settings, seed).Send(Good, 30).Fired;
        });

        Assert.Equal(0, fired);
    }

    [Fact]
    public void A_fitted_model_lets_a_spot_move_but_not_change_its_shape()
    {
        var grid = new Grid(Axis.Regular(20, -5, 5));
        Detector Spot(double mean, double power) =>
            new(grid, [.. Enumerable.Range(0, 20)
                .Select(bin => Math.Exp(-Math.Pow(Math.Abs(grid.X.Centre(bin) - mean), power) / 2))], 3_000);
        var model = Model.Normal([Parameter.Fit], [Parameter.Fit], []);
        var reference = ReferenceRule.Of(BinnedReference.Of(model, "spot", "spot"));
        var feed = new Feed(Usual with { Grid = grid, MaxReplicates = 99, Reference = reference });

        feed.Send(Spot(-1, 2), 2).Send(Spot(1.5, 2), 2);
        Assert.Empty(feed.Alerts);
        Assert.Equal(1.5, feed.Results[^1].Fitted!.First().Value, 0.1);
        Assert.Equal(3_000, feed.Machine.Maps()!.Expected!.Sum(), 250f);

        Assert.Single(feed.Send(Spot(0, 6), 3).Alerts);
    }

    [Fact]
    public void Cells_that_vary_more_than_the_tolerance_get_a_suggestion_that_would_do()
    {
        var detector = Detector.Sloped(12, 12, 1e6) with { CellSpread = 0.05 };
        var settings = SimulatedRun.Settings(detector, 0, 1e6) with { MaxReplicates = 99, Tolerance = new(0.01) };

        var feed = new Feed(settings).Send(detector, 10);

        var suggested = feed.Status.Tolerance.SuggestedShape!.Value;
        Assert.InRange(suggested, 0.05, 0.075);
        Assert.Contains(
            feed.Results[^1].Notes!, note => note.Contains($"set tolerance: {suggested}, or learn", StringComparison.Ordinal));
        var mended = new Feed(settings with { Tolerance = new(suggested) }).Send(detector, 20);
        Assert.Empty(mended.Alerts);
        Assert.Empty(mended.Status.Notes);
    }

    [Fact]
    public void A_varying_tilt_is_told_from_a_fault()
    {
        var tilting = new Feed(Usual with { MaxReplicates = 99 }).Send(Good with { Entries = 1e5, TiltSpread = 0.1 }, 15);
        var broken = new Feed(Usual with { MaxReplicates = 99 }).Send(Good, 7).Send(Dead, 8);

        Assert.Contains("set tolerance: learn", Assert.Single(tilting.Status.Notes), StringComparison.Ordinal);
        Assert.Empty(broken.Status.Notes);
    }

    [Fact]
    public void Outputs_do_not_depend_on_the_number_of_threads()
    {
        var (one, four) = (new Feed(Usual), new Feed(Usual));
        four.Machine.Threads = 4;

        Assert.Equal(Json(one.Send(Good.Tilted(0.1), 5).Said), Json(four.Send(Good.Tilted(0.1), 5).Said));
    }
}
