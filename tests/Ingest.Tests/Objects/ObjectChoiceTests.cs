using GofStream.Support;

namespace GofStream.Ingest.Tests;

public sealed class ObjectChoiceTests
{
    private readonly InMemory file = new(RootWriter.Of(
        ("ecal/time", RootValue.Histogram("time", 1)),
        ("lumi/ls10", RootValue.Histogram("ls10", 10)),
        ("lumi/ls9", RootValue.Histogram("ls9", 9))));

    [Theory]
    [InlineData("ecal/time", 1)]
    [InlineData("/ecal/time", 1)]
    [InlineData("ecal", 1)]
    [InlineData("ls9", 9)]
    [InlineData("lumi/ls*", 19)]
    public void A_name_is_a_path_a_folder_an_ending_or_a_pattern(string name, double entries) =>
        Assert.Equal(entries, file.Data(name).Values.Span[0]);

    [Theory]
    [InlineData(null, "it holds ecal/time, lumi/ls10, lumi/ls9; choose one, as in -:ecal/time")]
    [InlineData("lumi", "choose one")]
    [InlineData("ecal/tmie", "did you mean 'ecal/time'?")]
    public void A_name_that_picks_no_single_object_is_refused(string? name, string words) =>
        Assert.Contains(words, file.Refusal(_ => file.Data(name)));

    [Fact]
    public void Objects_reach_the_monitors_that_name_them()
    {
        Assert.Equal(["lumi/ls10", "lumi/ls9"], file.Messages(For("lumi/*")).Select(message => message.Key));
        Assert.Contains("no monitor reads ecal/time", file.Refusal(_ => file.Messages(For("hcal"))));
    }

    [Fact]
    public void A_pattern_of_objects_is_a_series_in_the_order_of_their_numbers()
    {
        var messages = file.Messages(For("map"), "-:lumi/ls*");

        Assert.Equal(["map", "map"], messages.Select(message => message.Key));
        Assert.True(messages[0].Value.Span.EndsWith("[9]}"u8));
    }

    [Fact]
    public void A_pattern_of_files_keeps_the_name_of_the_object()
    {
        using var folder = new ScratchFolder();
        Array.ForEach(["run10.root", "run9.root", "notes.txt"], name => File.WriteAllText(folder.PathOf(name), ""));

        Assert.Equal([folder.PathOf("run9.root:a/b"), folder.PathOf("run10.root:a/b")], FileSeries.Expand(folder.PathOf("run*.root:a/b")));
        Assert.Equal([folder.PathOf("run9.root:a*")], FileSeries.Expand(folder.PathOf("run9.root:a*")));
        Assert.Contains("no file matches", Assert.Throws<InputException>(() => FileSeries.Expand(folder.PathOf("*.h5"))).Message);
    }

    private static BatchOptions For(string source) => new() { Subscriptions = [new("monitor", source, new Binning())] };
}
