using System.Text;

namespace GofStream.Ingest.Tests;

public sealed class LimitTests
{
    public static TheoryData<string> Cases => [.. Oversized.Messages.Keys];

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_message_past_a_limit_is_refused_before_its_memory_is_allocated(string limit)
    {
        var message = Oversized.Messages[limit]();
        var before = GC.GetAllocatedBytesForCurrentThread();
        Bins.Of(message).Refused(Reasons.Limit, "limit");

        // Only unpacking can show how large a packed message is, and keys are counted as they are read.
        var allowed = limit switch { "unpacked bytes" => 96 << 20, "keys" => 32 << 20, _ => 1 << 20 };
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, allowed);
    }

    [Theory]
    [InlineData(63, true)]
    [InlineData(64, false)]
    public void Json_may_nest_64_deep(int lists, bool isTaken) =>
        Assert.Equal(
            isTaken,
            Bins.Of($$"""{"counts": [1], "extra": {{new string('[', lists)}}{{new string(']', lists)}}}""").Batches.Any());

    [Fact]
    public void A_histogram_at_the_limits_is_taken()
    {
        var row = $"[{string.Join(',', new int[2048])}]";
        var batch = Bins.Of(
            $$"""{"counts": [[9007199254740992{{row[2..]}},{{string.Join(',', Enumerable.Repeat(row, 2047))}}]}""")
            .Taken();
        Assert.Equal((4_194_304, 1L << 53), (batch.Counts.Length, batch.Counts.Span[0]));
    }

    [Fact]
    public void Many_empty_histograms_cannot_stand_for_unbounded_memory()
    {
        var axis = new { type = "regular", lower = 0, upper = 1, bins = 2048 };
        var empty = new { uhi_schema = 1, axes = new[] { axis, axis }, storage = new { type = "int" } };
        var ingested = Bins.Of(Specimen.Json(Enumerable.Range(0, 100).ToDictionary(i => $"h{i}", _ => empty)), source: "h*");
        Assert.Equal(
            (2, 98), (ingested.Batches.Count, ingested.Rejections.Count(rejection => rejection.Reason == Reasons.Limit)));
    }

    [Fact]
    public void An_array_that_claims_too_many_cells_is_refused_by_its_header()
    {
        const string Header = "{'descr': '<f8', 'fortran_order': False, 'shape': (100000, 100000), }";
        var file = new InMemory([.. NpyHeader.Magic, 1, 0, (byte)Header.Length, 0, .. Encoding.ASCII.GetBytes(Header)]);
        Assert.Contains("above the limit of 4,194,304", file.Refusal(f => f.Histogram()));
    }

    [Fact]
    public void A_few_listed_cells_cannot_span_a_grid_past_the_limit() =>
        Assert.Contains(
            "above the limit", new InMemory("x,y,counts\n0,0,1\n1,1,1\n4000,4000,1\n").Refusal(file => file.Histogram()));
}
