using System.Text;
using GofStream.Stats;

namespace GofStream.Ingest.Tests;

public sealed class FileMessagesTests
{
    private const string Table =
        "Run,a,b,when\n7,0.1,1,2026-03-01 12:00:00.2\n7,,2,2026-03-01 12:00:00.9\n7,inf,3,2026-03-01 "
        + "12:00:01\n8,4,4,2026-03-01 12:00:01\n";

    [Fact]
    public void A_table_becomes_batches_of_the_needed_columns_that_end_with_their_run() => Assert.Equal(
        [
            """{"source":"s","run":"7","events":{"a":[0.1,null]}}""",
            """{"source":"s","run":"7","events":{"a":["Infinity"]}}""",
            """{"source":"s","run":"8","events":{"a":[4]}}""",
        ],
        Texts(new InMemory(Table).Messages(new() { Subscriptions = [Reader("s", "A")], RunColumn = "run", BatchSize = 2 })));

    [Fact]
    public void A_run_is_the_same_however_its_number_is_spelt() => Assert.Equal(
        ["""{"source":"s","run":"165617","events":{"a":[1,2,3]}}"""],
        Texts(
            new InMemory("run a\n165617 1\n165617.0 2\n165,617 3\n")
                .Messages(new() { Subscriptions = [Reader("s", "a")], RunColumn = "run" })));

    [Fact]
    public void With_a_time_column_a_batch_ends_with_its_second() => Assert.Equal(
        [
            """{"source":"s","time":"2026-03-01T12:00:00.2+00:00","events":{"b":[1,2]}}""",
            """{"source":"s","time":"2026-03-01T12:00:01+00:00","events":{"b":[3,4]}}""",
        ],
        Texts(new InMemory(Table).Messages(new() { Subscriptions = [Reader("s", "b")], TimeColumn = "when" })));

    [Fact]
    public void Lines_of_batches_pass_as_they_are_even_when_bad()
    {
        var messages = new InMemory("{\"source\": \"a\", \"counts\": [1]}\r\n\r\n{broken\r\n{\"counts\": [2]}")
            .Messages(new() { Source = "b" });
        Assert.Equal(["{\"source\": \"a\", \"counts\": [1]}", "{broken", "{\"counts\": [2]}"], Texts(messages));
        Assert.Equal(
            [("a", "standard input:1"), ("b", "standard input:3"), ("b", "standard input:4")],
            messages.Select(m => (m.Key, m.Origin)));
    }

    [Theory]
    [InlineData("eb03", "eb03", "other")]
    [InlineData("zmumu", "zmumu")]
    [InlineData("ecal/eb03", "ecal/*")]
    public void The_default_source_is_the_file_name_or_the_only_one_that_is_read(string expected, params string[] sources)
    {
        using var folder = new ScratchFolder();
        var batching = new BatchOptions { Subscriptions = [.. sources.Select(source => Reader(source, "a"))] };
        Assert.Equal(expected, Assert.Single(FileMessages.Read(folder.Write("eb03.csv", Table), batching)).Key);
    }

    [Fact]
    public void A_table_that_no_monitor_would_read_is_refused() => Assert.Contains(
        "pass --source, and choose from one, two",
        new InMemory(Table).Refusal(file => file.Messages(new() { Subscriptions = [Reader("one", "a"), Reader("two", "a")] })));

    [Fact]
    public void A_table_ten_times_larger_is_binned_with_no_more_than_a_byte_a_row_of_garbage()
    {
        static long Allocated(int rows)
        {
            var file = new InMemory("x,y\n" + string.Concat(Enumerable.Repeat("0.5,1.25\n", rows)));
            var before = GC.GetAllocatedBytesForCurrentThread();
            Assert.Equal(rows, file.Histogram(Grid.Unit(2, 2)).Total);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.InRange(Allocated(50_000) is var small ? Allocated(500_000) - small : 0, long.MinValue, 450_000);
    }

    private static Subscription Reader(string source, string column) =>
        new("m", source, new Binning { Grid = Grid.Unit(2), Columns = [column] });

    private static IEnumerable<string> Texts(List<FileMessage> messages) =>
        messages.Select(message => Encoding.UTF8.GetString(message.Value.Span));
}
