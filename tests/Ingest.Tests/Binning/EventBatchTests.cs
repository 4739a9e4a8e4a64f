using System.Globalization;
using CsCheck;
using GofStream.Stats;

namespace GofStream.Ingest.Tests;

public sealed class EventBatchTests
{
    private const string Events = """
        {"events": {"a": [0, 1, 2, 2.01, NaN, null, -Infinity], "b": [0, 0.5, 2, 1, 1, 9, 1], "tag": ["u", "v", "]", ",", "",
         "", ""]}}
        """;

    private static readonly Binning Square = new() { Grid = Grid.Unit(2, 2), Columns = ["a", "b"] };

    [Fact]
    public void Every_event_is_in_a_cell_off_the_axes_or_invalid()
    {
        var batch = Bins.Of(Events, Square).Taken();
        Assert.Equal([1, 0, 1, 1], batch.Counts.ToArray());
        Assert.Equal((2, 2), (batch.Outside, batch.Invalid));
    }

    [Fact]
    public void The_cells_can_be_listed_in_order()
    {
        var batch = Bins.Of(Events, Square with { KeepsOrder = true }).Taken();
        Assert.Equal([0, 2, 3, -1, -2, -2, -1], batch.Cells.ToArray());
        Assert.True(batch.Counts.IsEmpty);
    }

    [Fact]
    public void An_unbinned_monitor_gets_the_finite_points()
    {
        var batch = Bins.Of(Events, new Binning { Builder = PointBatches.Builder, Columns = ["b", "a"] }).Taken();
        Assert.Equal([0, 0, 0.5, 1, 2, 2, 1, 2.01], batch.Points.ToArray());
        Assert.Equal(3, batch.Invalid);
    }

    [Fact]
    public void An_unbinned_monitor_refuses_a_histogram() =>
        Bins.Of("""{"counts": [1]}""", new Binning { Builder = PointBatches.Builder, Columns = ["a"] })
            .Refused(Reasons.Binning, "needs events");

    [Theory]
    [InlineData("""{"events": {}}""")]
    [InlineData("""{"events": {"a": [], "b": [ ]}}""")]
    public void A_batch_without_events_is_an_empty_histogram(string json) =>
        Assert.Equal(new long[4], Bins.Of(json, Square).Taken().Counts.ToArray());

    [Fact]
    public void A_misspelt_column_gets_a_suggestion() =>
        Bins.Of("""{"events": {"eta1": [1], "phi1": [1]}}""", Square with { Columns = ["ETA1", "phy1"] })
            .Refused(Reasons.MissingColumn, "'phy1'; did you mean 'phi1'?");

    [Fact]
    public void Columns_of_different_lengths_are_refused() =>
        Bins.Of("""{"events": {"a": [1, 2], "b": [1]}}""", Square).Refused(Reasons.Malformed, "'b' has 1 values and 'a' has 2");

    [Fact]
    public void A_bad_column_costs_only_the_monitors_that_use_it()
    {
        Subscription Monitor(string column) => new(column, "s", new Binning { Grid = Grid.Unit(2), Columns = [column] });
        var ingested = new MessageBinner([Monitor("a"), Monitor("b")])
            .Bin("""{"events": {"a": [1, true], "b": [0, 1]}}"""u8.ToArray(), "s", default);
        Assert.Equal([1, 1], Assert.Single(ingested.Batches).Counts.ToArray());
        Assert.Equal(
            new Rejection(Reasons.Malformed, "events.a[1] must be a number, not 'true'", "a"),
            Assert.Single(ingested.Rejections));
    }

    [Fact]
    public void Numbers_are_read_to_the_last_bit_as_the_runtime_reads_them()
    {
        string[] formats = ["R", "G17", "E20", .. Enumerable.Range(1, 16).Select(digits => $"G{digits}")];
        var finite = Gen.OneOf(Gen.Long.Select(BitConverter.Int64BitsToDouble), Gen.Double[-10, 10], Gen.Double[-1e9, 1e9])
            .Where(double.IsFinite);
        var spelt = Gen.Select(
            finite, Gen.OneOf(formats), (value, format) => value.ToString(format, CultureInfo.InvariantCulture));
        foreach (var texts in Seeded.Cases(spelt.Array[1, 3000], count: 20))
        {
            var points = Bins.Of(
                $$$"""{"events": {"a": [{{{string.Join(", ", texts)}}}]}}""",
                new Binning { Builder = PointBatches.Builder, Columns = ["a"] })
                .Taken().Points;
            Assert.Equal(
                texts.Select(text => double.Parse(text, CultureInfo.InvariantCulture)).Where(double.IsFinite), points.ToArray());
        }
    }
}
