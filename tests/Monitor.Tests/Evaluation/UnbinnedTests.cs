using System.Globalization;
using MathNet.Numerics.Distributions;
using static GofStream.Monitor.Tests.Feed;

namespace GofStream.Monitor.Tests.Evaluation;

public sealed class UnbinnedTests
{
    internal static readonly MonitorSettings Unbinned = Usual with
    {
        Grid = null,
        Kind = DataKind.Points,
        Columns = ["pt", "eta"],
        MaxEvents = 100,
        MaxReplicates = 199,
        Window = new WindowRule.ByEntries(100),
        Reference = ReferenceRule.Learn(4),
    };

    internal static BinnedBatch Events(double seconds, double[] points) =>
        Batch(seconds, null) with { X = null, Y = null, Points = points };

    internal static double[] Draw(int seed, int count, double shift = 0)
    {
        var random = new SeededRandom(seed);
        return [.. Enumerable.Range(0, 2 * count).Select(i => Normal.Sample(random, i % 2 == 0 ? shift : 0, 1))];
    }

    [Fact]
    public void A_gross_shift_alarms_in_its_first_window_names_its_column_and_resolves()
    {
        var feed = new Feed(Unbinned).Send(Events(0, Draw(1, 1_000)));
        Assert.Empty(feed.Alerts);
        feed.Restart();

        feed.Send(Events(1, Draw(2, 100, shift: 1.5)));
        Assert.StartsWith("The mean of pt is 1.", Assert.Single(feed.Alerts).Summary, StringComparison.Ordinal);
        Assert.True(feed.Machine.Maps()!.Pulls!.Max() > 3);

        Assert.Equal(AlertState.Resolved, feed.Send(Events(2, Draw(3, 800))).Alerts[^1].State);
    }

    [Fact]
    public void A_large_window_is_sampled_down_reproducibly_and_says_so()
    {
        var points = Draw(1, 5_000);
        Result[] Run(int batch)
        {
            var feed = new Feed(Unbinned with { Window = new WindowRule.ByEntries(1_000) });
            foreach (var chunk in points.Chunk(2 * batch))
            {
                feed.Send(Events(0, chunk)).Restart();
            }

            return feed.Results;
        }

        var results = Run(5_000);

        Assert.Equal((1_000, 100, Outcome.Compatible), (results[^1].Entries, results[^1].Sampled, results[^1].Outcome));
        Assert.Equal(Json(results), Json(Run(130)));
    }

    [Fact]
    public void The_sample_is_drawn_evenly_from_the_whole_window()
    {
        double[] positions = [.. Enumerable.Range(0, 100_000).Select(i => i / 100_000.0)];

        var sample = Kinds.PointSample.Draw(positions, 1, 2_000, seed: 4);

        Assert.Equal(2_000, sample.Distinct().Count());
        Assert.True(GoodnessOfFit.Test(new Points(1, sample)
            .Bin(new(Axis.Regular(20, 0, 1))), BinnedModel.Uniform(new(Axis.Regular(20, 0, 1)))).PValue > 0.01);
    }

    [Fact]
    public void The_sample_of_a_timed_window_does_not_depend_on_the_order_of_its_batches()
    {
        var settings =
            Unbinned with { Window = new WindowRule.ByDuration(TimeSpan.FromSeconds(10)), Reference = ReferenceRule.Learn(1) };
        var (forwards, backwards) = (new Feed(settings), new Feed(settings));
        for (var i = 0; i < 20; i++)
        {
            var mirrored = (i / 10 * 10) + 9 - (i % 10);
            forwards.Send(Events(i, Draw(i, 40)));
            backwards.Send(Events(mirrored, Draw(mirrored, 40)));
        }

        Assert.NotNull(forwards.Finish().Results[1].PValue);
        Assert.Equal(Json(forwards.Said), Json(backwards.Finish().Said));
    }

    [Fact]
    public void Results_give_a_models_fitted_values()
    {
        var model = Model.Normal([Parameter.Fit, 0], [1, 1], [0]);
        var feed = new Feed(Unbinned with { Reference = ReferenceRule.Of(UnbinnedReference.Of(model, "spot", "spot")) });

        feed.Send(Events(0, Draw(1, 100, shift: 3)));

        Assert.Equal(Outcome.Compatible, feed.Results[0].Outcome);
        Assert.Equal(3, Assert.Single(feed.Results[0].Fitted!).Value, 0.4);
    }

    [Fact]
    [Trait("Kind", "Simulation")]
    public void Good_windows_keep_their_level()
    {
        var settings = Unbinned with { Window = new WindowRule.ByEntries(30), Reference = ReferenceRule.Learn(1) };

        var pValues = Enumerable.Range(0, 300)
            .Select(seed => new Feed(settings).Send(Events(0, Draw(seed, 60))).Results[1].PValue).ToArray();

        Assert.Equal(0.1, pValues.Count(pValue => pValue <= 0.1) / 300.0, 3 * Math.Sqrt(0.1 * 0.9 / 300));
    }

    [Fact]
    public void Real_muons_alarm_after_their_momentum_is_scaled_by_a_tenth()
    {
        var rows = File.ReadLines(ExternalData.PathOf("cms-zmumu/Zmumu_Run2011A.csv")).Skip(1).Take(8_000)
            .Select(line => Array.ConvertAll(line.Split(',')[2..5], text => double.Parse(text, CultureInfo.InvariantCulture)))
            .ToArray();
        var feed = new Feed(Unbinned with
        {
            Columns = ["pt1", "eta1", "phi1"],
            MaxEvents = 1_000,
            Window = new WindowRule.ByEntries(500),
            Reference = ReferenceRule.Learn(8),
            Budget = FalseAlarmBudget.Every(FalseAlarmBudget.DefaultTime),
        });

        Assert.Empty(feed.Send(Events(0, [.. rows[..6_000].SelectMany(row => row)])).Alerts);
        feed.Send(Events(1, [.. rows[6_000..].SelectMany(row => new[] { 1.1 * row[0], row[1], row[2] })]));

        Assert.Contains("mean of pt1", Assert.Single(feed.Alerts).Summary, StringComparison.Ordinal);
    }
}
