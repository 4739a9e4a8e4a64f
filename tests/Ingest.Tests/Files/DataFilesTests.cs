using GofStream.Stats;

namespace GofStream.Ingest.Tests;

public sealed class DataFilesTests
{
    public static TheoryData<string> Formats => [.. Specimen.Files.Keys];

    [Theory]
    [MemberData(nameof(Formats))]
    public void Every_format_gives_the_same_cells_as_a_file_and_as_messages(string format)
    {
        var (bytes, knowsOutside) = Specimen.Files[format];
        var file = new InMemory(bytes);
        var histogram = file.Histogram(Specimen.Grid);
        Assert.Equal(Specimen.Flat, histogram.Counts.ToArray());
        Assert.Equal(knowsOutside ? Specimen.Outside : null, histogram.Outside);

        Subscription[] monitor = [new("m", "s", new Binning { Grid = Specimen.Grid })];
        var batches = file.Messages(new() { Subscriptions = monitor })
            .ConvertAll(m => new MessageBinner(monitor).Bin(m.Value, m.Key, default).Taken());
        Assert.Equal(Specimen.Flat, Enumerable.Range(0, 21).Select(cell => batches.Sum(batch => batch.Counts.Span[cell])));
        Assert.Empty(file.Warnings);
    }

    [Theory]
    [InlineData("json")]
    [InlineData("uhi")]
    [InlineData("root")]
    [InlineData("hs01")]
    [InlineData("da00")]
    [InlineData("npz")]
    public void A_format_with_axes_gives_them(string format) =>
        Assert.Equal(Specimen.Grid, new InMemory(Specimen.Files[format].Bytes).Histogram().Grid);

    [Fact]
    public void One_histogram_of_several_is_picked_by_name_and_the_error_lists_the_names()
    {
        using var folder = new ScratchFolder();
        var path = folder.PathOf("several.npz");
        File.WriteAllBytes(path, Specimen.NumPy("several.npz"));
        Assert.Equal(Specimen.Flat.Select(n => 2 * n), DataFiles.ReadHistogram($"{path}:doubled").Counts.ToArray());
        Assert.Equal(Specimen.Grid, DataFiles.ReadHistogram($"{path}:map").Grid);
        Assert.Contains(
            $"map, doubled; choose one, as in {path}:map",
            Assert.Throws<InputException>(() => DataFiles.ReadHistogram(path)).Message);
        Assert.Contains(
            "it holds map, doubled", Assert.Throws<InputException>(() => DataFiles.ReadHistogram($"{path}:mop")).Message);
    }

    [Fact]
    public void Batches_of_one_source_are_summed_and_a_bad_line_is_reported()
    {
        var file = new InMemory("""
            {"source": "a", "counts": [1, 2]}
            {"source": "b", "counts": [100, 100]}
            {"source": "a", "counts": [1,
            {"source": "a", "counts": [10, 20]}
            """);
        Assert.Equal([11, 22], file.Histogram(name: "-:a").Counts.ToArray());
        Assert.Contains(":3: not valid JSON", file.Warnings[0]);
        Assert.Contains("it holds a, b", file.Refusal(f => f.Histogram()));
    }

    [Theory]
    [InlineData("[{\"counts\": [1]},\n {\"counts\": [2]}]")]
    [InlineData("{\n\"counts\": [1]\n}\n{\n\"counts\": [2]\n}")]
    [InlineData("// by hand\n{\n  \"Counts\": [3,], # three\n  \"note\": \"a // b\" /* c */,\n}\n\u001A")]
    [InlineData("{\"x\": {\"bins\": 1, \"min\": 0, \"max\": 1}\n, \"counts\": [3]}")]
    public void Json_may_be_laid_out_as_tools_and_people_do(string text) =>
        Assert.Equal([3], new InMemory(text).Histogram().Counts.ToArray());

    [Fact]
    public void A_model_is_normalised_and_keeps_the_uncertainty_of_weights()
    {
        var plain = DataFiles.ReadModel("-", options: new InMemory("""{"probabilities": [1, 3]}""").Options);
        Assert.Equal([0.25, 0.75], plain.Probabilities.ToArray());
        var weighted = new InMemory("""
            {"uhi_schema": 1, "axes": [{"type": "boolean"}], "storage": {"type": "weighted", "values": [2, 4],
             "variances": [1, 1]}}
            """);
        Assert.Equal([1 / 4.0, 1 / 16.0], DataFiles.ReadModel("-", options: weighted.Options).RelativeVariances.ToArray());
    }

    [Fact]
    public void Rows_of_a_plain_array_are_events_when_columns_are_asked_for_by_number()
    {
        var binning = new Binning { Grid = Specimen.Grid, Columns = ["1", "2"] };
        var file = new InMemory(Specimen.NumPy("rows.npy"));
        Assert.Equal(Specimen.Flat, DataFiles.ReadHistogram("-", binning, file.Options).Counts.ToArray());
        Assert.Contains("--layout events", file.Refusal(f => f.Histogram()));
    }

    [Fact]
    public void A_pickle_is_never_loaded() =>
        Assert.Contains("pickled", new InMemory(Specimen.NumPy("pickled.npy")).Refusal(f => f.Histogram()));

    [Theory]
    [InlineData("npy")]
    [InlineData("npy-events")]
    [InlineData("npz")]
    [InlineData("tsv-events-gzip")]
    public void A_binary_file_that_was_cut_short_is_refused(string format) =>
        Assert.Contains("cut short", new InMemory(Specimen.Files[format].Bytes[..^12]).Refusal(f => f.Histogram(Specimen.Grid)));

    [Theory]
    [InlineData("", "empty")]
    [InlineData("root\0\0\0", "cut short")]
    [InlineData("PAR1", "Parquet")]
    [InlineData("<html>Not found</html>", "no rows of numbers")]
    public void A_file_of_another_kind_is_named_for_what_it_is(string text, string words) =>
        Assert.Contains(words, new InMemory(text).Refusal(f => f.Histogram()));

    [Fact]
    public void A_misspelt_file_name_gets_a_suggestion()
    {
        using var folder = new ScratchFolder();
        folder.Write("good.json", "[1]");
        Assert.EndsWith(
            "no such file; did you mean 'good.json'?",
            Assert.Throws<InputException>(() => DataFiles.ReadHistogram(folder.PathOf("godo.json"))).Message);
    }

    [Fact]
    public void Two_histograms_meet_on_the_coarser_grid()
    {
        HistogramData Data(params double[] values) =>
            new() { Grid = new Grid(Axis.Regular(values.Length, 0, 1)), Values = values };
        Assert.Equal([3, 7], Rebinning.Align(Data(1, 2, 3, 4), Data(1, 1)).First.Values.ToArray());
        Assert.Equal([3, 7], Rebinning.Align(Data(1, 1), Data(1, 2, 3, 4)).Second.Values.ToArray());
        Assert.Contains(
            "3 bins from 0 to 1) against (x: 2 bins",
            Assert.Throws<InputException>(() => Rebinning.Align(Data(1, 2, 3), Data(1, 1))).Message);
    }
}
