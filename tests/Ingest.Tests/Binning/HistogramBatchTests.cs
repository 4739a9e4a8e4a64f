using GofStream.Stats;

namespace GofStream.Ingest.Tests;

public sealed class HistogramBatchTests
{
    public static TheoryData<string> Formats => [.. Specimen.Messages.Keys];

    [Theory]
    [MemberData(nameof(Formats))]
    public void Every_message_format_gives_the_same_cells(string format)
    {
        var (bytes, knowsOutside) = Specimen.Messages[format];
        var batch = Bins.Of(bytes, new Binning { Grid = Specimen.Grid }).Taken();
        Assert.Equal(Specimen.Flat, batch.Counts.ToArray());
        Assert.Equal(knowsOutside ? Specimen.Outside : null, batch.Outside);
        Assert.Equal(("s", Bins.Arrival), (batch.Source, batch.Time));
    }

    [Fact]
    public void A_batch_keeps_all_that_it_says_of_itself()
    {
        var batch = Bins.Of("""
            {"source": "s", "time": "2026-03-01T14:00:05+02:00", "run": 357538, "id": "ls37", "exposure": 23.3,
             "labels": {"beam": "stable", "field": true}, "counts": [[3, 1], [0, 4]], "producer": {"pid": [1]}}
            """).Taken();
        Assert.Equal((Bins.Arrival.AddSeconds(5), "357538", "ls37", 23.3), (batch.Time, batch.Run, batch.Id, batch.Exposure));
        Assert.Equal(new Dictionary<string, string> { ["beam"] = "stable", ["field"] = "true" }, batch.Labels);
        Assert.Equal((2, 2), (batch.X!.Bins, batch.Y!.Bins));
        Assert.Empty(batch.Warnings);
    }

    [Theory]
    [InlineData("-1", "-1")]
    [InlineData("2.5", "2.5")]
    [InlineData("1e-3", "0.001")]
    [InlineData("NaN", "NaN")]
    [InlineData("null", "NaN")]
    [InlineData("-Infinity", "-Infinity")]
    public void A_bad_count_is_refused_with_its_cell_and_value(string written, string shown) =>
        Bins.Of($$"""{"counts": [[1, 2, 3], [4, 5, {{written}}]]}""").Refused(Reasons.BadCounts, $"cell (1, 2) holds {shown};");

    [Fact]
    public void Bad_counts_cannot_hide_in_a_sum_of_finer_bins() =>
        Bins.Of("""{"counts": [0.5, 0.5, 1, 1]}""", new Grid(Axis.Regular(2, 0, 4)))
            .Refused(Reasons.BadCounts, "cell 0 holds 0.5");

    [Fact]
    public void Whole_numbers_are_counts_however_they_are_written_and_however_large() => Assert.Equal(
        [3, 50_000, 3_000_000, 5_000_000_000, 0],
        Bins.Of("""{"counts": [3.0, 50000, 3e6, 5000000000, -0.0]}""").Taken().Counts.ToArray());

    [Fact]
    public void A_float_cell_at_two_to_the_24th_gives_a_warning()
    {
        Assert.Contains(
            "cell (0, 1) holds 16,777,216", Assert.Single(Bins.Of("""{"counts": [[1, 16777216.0]]}""").Taken().Warnings));
        Assert.Empty(Bins.Of("""{"counts": [[1, 16777217]]}""").Taken().Warnings);
    }

    [Fact]
    public void Finer_bins_that_nest_are_summed()
    {
        var batch = Bins.Of(
            """
            {"x": {"edges": [0, 0.5, 1, 3]}, "y": {"bins": 4, "min": 0, "max": 1},
             "counts": [[1, 2, 3, 4], [10, 20, 30, 40], [5, 0, 0, 7]]}
            """,
            new Grid(Axis.FromEdges([0, 1, 3]), Axis.Regular(2, 0, 1))).Taken();
        Assert.Equal([33, 77, 5, 7], batch.Counts.ToArray());
    }

    [Fact]
    public void Edges_that_went_through_a_32_bit_float_still_match() => Bins.Of(
        $$"""{"x": {"bins": 2, "min": {{(double)-MathF.PI}}, "max": {{(double)MathF.PI}}}, "counts": [1, 2]}""",
        new Grid(Axis.Regular(2, -3.1416, 3.1416))).Taken();

    [Theory]
    [InlineData(4, 0, 8, "4 bins from 0 to 8")]
    [InlineData(4, 0.5, 4.5, "4 bins from 0.5 to 4.5")]
    [InlineData(6, 0, 4, "6 bins from 0 to 4")]
    [InlineData(2, 0, 4, "2 bins from 0 to 4")]
    [InlineData(5, 0, 5, "5 bins from 0 to 5")]
    [InlineData(3, 0, 3, "3 bins from 0 to 3")]
    public void Changed_bins_are_refused_with_both_binnings_named(int bins, double min, double max, string named) =>
        Bins.Of(Specimen.Json(new { x = new { bins, min, max }, counts = new int[bins] }), new Binning { Grid = Grid.Unit(4) })
            .Refused(Reasons.Binning, named, "4 bins from 0 to 4");

    [Fact]
    public void A_transposed_histogram_is_refused() =>
        Bins.Of(Specimen.Json(new { counts = Enumerable.Repeat(new int[3], 7) }), new Binning { Grid = Specimen.Grid })
            .Refused(Reasons.Binning, "7 × 3 cells without axes", "x: 3 bins");

    [Theory]
    [InlineData("[1, 2, 3]")]
    [InlineData("[[1], [2], [3]]")]
    [InlineData("[[1, 2, 3]]")]
    public void A_1D_monitor_takes_a_list_a_row_or_a_column(string counts) =>
        Assert.Equal(
            [1, 2, 3], Bins.Of($$"""{"counts": {{counts}}}""", new Grid(Axis.Regular(3, -1, 1))).Taken().Counts.ToArray());

    [Theory]
    [InlineData("", "empty")]
    [InlineData("hello", "neither JSON nor")]
    [InlineData("""{"counts": [[1, 2], [3""", "cut short")]
    [InlineData("""{"counts": [1] "run": 1}""", "column 16: expected a comma")]
    [InlineData("""{"counts": [1]} x""", "more text follows")]
    [InlineData("""{"counts": [[1, 2], [3]]}""", "counts[1] has 1 values")]
    [InlineData("""{"counts": [[1], 2, [3]]}""", "counts[1] must be a list")]
    [InlineData("""{"counts": [[1], [[2]]]}""", "counts[1][0] must be a number")]
    [InlineData("""{"counts": [1, "many"]}""", "counts[1] must be a number")]
    [InlineData("""{"counts": [1 2]}""", "counts[0] must be a number")]
    [InlineData("""{"counts": [1,,2]}""", "counts[1] must be a number")]
    [InlineData("""{"counts": []}""", "at least one bin")]
    [InlineData("""{"counts": [[[1]]]}""", "3 axes")]
    [InlineData("""{"cuonts": [1]}""", "is 'cuonts' meant to be 'counts'?")]
    [InlineData("""{"counts": [1], "counts": [2]}""", "twice")]
    [InlineData("""{"counts": [1], "events": {}}""", "both")]
    [InlineData("""{"counts": [1], "exposure": -1}""", "exposure must be")]
    [InlineData("""{"counts": [1], "time": "noon"}""", "'noon' is not a time")]
    [InlineData("""{"counts": [1, 2], "x": {"bins": 3, "min": 0, "max": 1}}""", "3 bins but the values have 2")]
    [InlineData("""{"counts": [1], "x": {"bins": 1, "min": 2.5, "max": -2.5}}""", "x: max (-2.5) must be above min (2.5)")]
    [InlineData("""{"counts": [1], "run": "a\u001b[2J"}""", "control character")]
    [InlineData("""[{"counts": [1]}]""", "a message of its own")]
    public void A_malformed_message_is_refused_with_what_is_wrong(string json, string words) =>
        Bins.Of(json).Refused(Reasons.Malformed, words);

    [Fact]
    public void Probabilities_are_not_data() => Bins.Of("""{"probabilities": [1, 0]}""").Refused(Reasons.BadCounts, "model");

    [Fact]
    public void A_misspelt_optional_key_gives_a_warning() =>
        Assert.Contains("did you mean 'exposure'?", Assert.Single(Bins.Of("""{"counts": [1], "exposre": 2}""").Taken().Warnings));
}
