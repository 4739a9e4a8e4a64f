using GofStream.Stats;

namespace GofStream.Ingest.Tests;

public sealed class RootContainerTests
{
    [Fact]
    public void The_histograms_of_a_canvas_and_its_stack_are_found_by_name()
    {
        var stack = $$"""
            {"_typename": "THStack", "fName": "s", "fHists": {{List(Histogram("b", "0,3,4,0"))}},
             "fHistogram": {{Histogram("s", "0,0,0,0")}}}
            """;
        var pad = $$"""{"_typename": "TPad", "fName": "p", "fPrimitives": {{List(stack, """{"$ref": 3}""")}}}""";
        var canvas = new InMemory($$"""
            {"_typename": "TCanvas", "fName": "c", "fPrimitives": {{List(Histogram("hframe", "0,0,0,0"), Histogram("a", "0,1,2,0"), pad)}}}
            """);

        Assert.Equal([1, 2], canvas.Histogram(name: "-:a").Counts.ToArray());
        Assert.Equal([3, 4], canvas.Histogram(name: "-:b").Counts.ToArray());
        Assert.Contains("it holds a, b; choose one", canvas.Refusal(file => file.Histogram()));
    }

    [Theory]
    [InlineData("0,0,0,0", "4, 1,0.5, 1,1.5, 1,1.5, 1,2, 0,0")]
    [InlineData("0,1,2,1", "-4, 1,0.5, 1,1.5, 1,1.5, 1,2, 0,0")]
    public void Entries_in_the_buffer_are_counted_once(string cells, string buffer)
    {
        var histogram = new InMemory(Histogram("h", cells, $""", "fBufferSize": 11, "fBuffer": [{buffer}]""")).Histogram();

        Assert.Equal([1, 2], histogram.Counts.ToArray());
        Assert.Equal(new FlowCounts(0, 1), histogram.Flow);
    }

    [Fact]
    public void Entries_that_wait_for_the_limits_of_the_axis_are_refused_with_the_cure()
    {
        var text = Histogram("h", "0,0,0,0", """, "fBufferSize": 3, "fBuffer": [1, 1, 0.5]""").Replace("\"fXmax\": 2", "\"fXmax\": 0");

        Assert.Contains("BufferEmpty", new InMemory(text).Refusal(file => file.Histogram()));
    }

    private static string List(params string[] items) =>
        $$"""{"_typename": "TList", "name": "TList", "arr": [{{string.Join(',', items)}}]}""";

    private static string Histogram(string name, string cells, string more = "") => $$"""
        {"_typename": "TH1D", "fName": "{{name}}", "fXaxis": {"fNbins": 2, "fXmin": 0, "fXmax": 2}, "fArray": [{{cells}}]{{more}}}
        """;
}
