using GofStream.Contracts;
using GofStream.Service.Tests.Harness;

namespace GofStream.Service.Tests.EndToEnd;

[Trait("Kind", "Process")]
public sealed class BacklogTests
{
    private const int Windows = 60;
    private const int BatchesInAWindow = 10;

    [Fact]
    public async Task One_source_over_four_partitions_gives_the_windows_that_it_gives_on_one()
    {
        var spread = new Random(3);
        var runs = await Task.WhenAll(
            RunAsync(_ => 0),
            RunAsync(_ => spread.Next(Installation.Partitions)),
            // As a producer without keys does it: one partition for a while, then the next.
            RunAsync(second => second / 70 % Installation.Partitions));

        Assert.Equal(Windows, runs[0].Count);
        Assert.Equal(runs[0], runs[1]);
        Assert.Equal(runs[0], runs[2]);
    }

    private static long CountAt(int second) => 20 + (second % 7);

    private static async Task<IReadOnlyList<string>> RunAsync(Func<int, int> partitionOf)
    {
        using var installation = await Installation.CreateAsync(Samples.OneMonitor($"{{ duration: {BatchesInAWindow}s }}"));
        // Half a window more closes the last. Each partition is written whole, as far from the order of time as can be.
        foreach (var (second, partition) in Enumerable.Range(0, (Windows * BatchesInAWindow) + 5).Select(n => (n, partitionOf(n)))
            .OrderBy(each => each.Item2))
        {
            installation.Send(Samples.Flat(CountAt(second), second), partition: partition);
        }

        await installation.FlushAsync();
        var replica = await installation.ServeAsync();
        await installation.Results.WaitForAsync(Windows);

        Assert.Equal(
            Enumerable.Range(0, Windows * BatchesInAWindow).Chunk(BatchesInAWindow).Select(seconds => 4 * seconds.Sum(CountAt)),
            installation.Results.Read<Result>().Select(result => result.Entries));
        Assert.Equal(0, (await replica.MetricsAsync()).Total("gofstream_rejected_messages_total"));
        return installation.Results.Distinct;
    }
}
