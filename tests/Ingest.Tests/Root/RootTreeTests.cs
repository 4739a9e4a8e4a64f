using System.Text;
using GofStream.Support;

namespace GofStream.Ingest.Tests;

public sealed class RootTreeTests
{
    private readonly InMemory file = new(BinarySamples.Root(RootWriter.Zlib));

    [Theory]
    [InlineData("n", new[] { 2.0, 0, 1 })]
    [InlineData("x", new[] { 0.5, 1.5, 2.5 })]
    [InlineData("y", new[] { 10.0, 11, 12 })]
    [InlineData("pair", new[] { 1.0, 2, 3, 4, 5, 6 })]
    [InlineData("range", new[] { -1, -0.5, 0 })]
    [InlineData("list.ids", new[] { 7.0, 8, 9 })]
    public void A_branch_gives_its_numbers(string column, double[] expected) => Assert.Equal(expected, file.PointsOf("events", column));

    [Fact]
    public void Each_element_of_an_array_is_an_event_with_the_single_values_of_its_row() =>
        Assert.Equal([0.5, 10, 2, 1.5, 11, 2, 2.5, 12, 1], file.PointsOf("events", "x", "y", "n"));

    [Fact]
    public void Arrays_of_different_lengths_are_not_paired() =>
        Assert.Contains("row 2 has 0 values of 'x' but 2 of 'pair'", file.Refusal(_ => file.PointsOf("events", "x", "pair")));

    [Fact]
    public void A_branch_of_a_class_is_named_as_the_reason()
    {
        Assert.Contains("TLorentzVector", file.Contents().Single(content => content.Name == "events").UnreadColumns["muon"]);
        Assert.Contains("TLorentzVector", file.Refusal(_ => file.PointsOf("events", "muon")));
    }

    [Fact]
    public void Text_can_name_the_run()
    {
        var messages = file.Messages(new BatchOptions { RunColumn = "list.run" }, "-:events");

        Assert.Equal(2, messages.Count);
        Assert.Contains("\"run\":\"r2\",\"events\":{\"n\":[1]", Encoding.UTF8.GetString(messages[1].Value.Span));
    }

    [Fact]
    public void A_tree_ten_times_as_long_reuses_the_same_buffers()
    {
        using var folder = new ScratchFolder();
        long Allocated(int baskets)
        {
            byte[][] basket = [.. Enumerable.Repeat(RootWriter.Bytes(0.5), 20_000)];
            var path = folder.PathOf($"{baskets}.root");
            File.WriteAllBytes(path, RootWriter.Of(
                writer => writer.Add("t", BinarySamples.Tree(
                    baskets * basket.Length, writer.Branch("x", Enumerable.Repeat(basket, baskets), BinarySamples.Leaf("TLeafD", "x")))),
                RootWriter.Zlib));
            var before = GC.GetAllocatedBytesForCurrentThread();
            using var tree = new DataFile(path);
            Assert.Equal(baskets * basket.Length, FileSurvey.Of(tree).Contents[0].Columns[0].Count);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.InRange((double)Allocated(50) / Allocated(5), 0, 1.5);
    }
}
