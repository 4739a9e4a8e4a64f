using GofStream.Ingest;

namespace GofStream.Monitor.Tests;

public sealed class MeasuredKindTests
{
    private static readonly MonitorSettings Efficiencies =
        Feed.Usual with { Kind = DataKind.Efficiencies, Window = new WindowRule.ByBatches(2), Reference = ReferenceRule.Learn(4) };

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_log_and_a_restart_after_every_batch_change_nothing(bool isTracked)
    {
        var settings = Efficiencies with { Cumulative = true, Reference = isTracked ? ReferenceRule.Track(200) : Efficiencies.Reference };
        var steady = new Feed(settings);
        var restarted = new Feed(settings);
        var random = new SeededRandom(1);
        var passed = new double[Feed.Good.Grid.Cells];
        for (var batch = 1; batch <= 50; batch++)
        {
            passed = [.. passed.Select((before, cell) => before + Draw.Binomial(random, 100, batch > 44 && cell == 3 ? 0.1 : 0.9))];
            steady.Send(Batch(batch, 100 * batch, passed));
            restarted.Apply(LogCodec.Decode(LogCodec.Encode(steady.Log[^1])));
            restarted.Restart();
        }

        Assert.Contains("has the efficiency", steady.Alerts[0].Summary);
        Assert.Equal(Feed.Json(steady.Said), Feed.Json(restarted.Said));
    }

    [Fact]
    public void An_uploaded_file_becomes_the_reference_and_the_maps_show_efficiencies()
    {
        var feed = new Feed(Efficiencies);
        string Cells(int count) => Feed.Json(Enumerable.Repeat(Enumerable.Repeat(count, 4), 6));
        var bytes = System.Text.Encoding.UTF8.GetBytes($$"""{"counts": {{Cells(1000)}}, "passed": {{Cells(900)}}}""");
        using var file = new DataFile("-", new ReadOptions { OpenInput = () => new MemoryStream(bytes) });
        var upload = DataKind.Efficiencies.ReadUpload(
            file, new Binning { Grid = Feed.Good.Grid }, new UploadReference { Id = "u", Monitor = "m", Author = "a", Time = Feed.Start });
        double[] half = [.. Enumerable.Repeat(50.0, Feed.Good.Grid.Cells)];

        feed.Apply(LogCodec.Decode(LogCodec.Encode(new CommandRecord(upload))));
        feed.Send(Batch(1, 100, half)).Send(Batch(2, 100, half));

        var maps = feed.Machine.Maps()!;
        Assert.Equal(Outcome.Drift, Assert.Single(feed.Results).Outcome);
        Assert.Equal(("efficiency", 0.5f, 0.9f), (maps.Quantity, maps.Values![0], maps.Expected![0]));
    }

    [Fact]
    public void A_batch_from_before_the_kind_was_set_is_set_aside() =>
        Assert.Contains("needs passed", Feed.Json(Assert.Single(new Feed(Efficiencies).Send(Feed.Flat(1)).SetAside)));

    private static BinnedBatch Batch(double seconds, long count, double[] passed) =>
        Feed.Flat(seconds, count) with { Sums = new Dictionary<string, double[]> { ["passed"] = passed } };
}
