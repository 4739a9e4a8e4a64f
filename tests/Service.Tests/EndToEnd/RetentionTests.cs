using Confluent.Kafka;
using GofStream.Service.Kafka;
using GofStream.Service.Tests.Harness;

namespace GofStream.Service.Tests.EndToEnd;

/// <summary>The in-memory cluster's 5 MB stand for a real broker's retention.</summary>
public sealed class RetentionTests
{
    [Fact]
    [Trait("Kind", "Process")]
    public async Task Messages_dropped_while_the_service_was_down_are_reported_exactly()
    {
        const int Sent = 20;
        using var installation = await Installation.CreateAsync(Samples.OneMonitor(), ownBroker: true, takeovers: true);
        await using (var first = await installation.StartAsync())
        {
            installation.Send(Samples.Flat(), partition: 0);
            await installation.Results.WaitForAsync(1);
            await installation.WaitForCommitAsync(partition: 0, offset: 1);
        }

        for (var second = 1; second <= Sent; second++)
        {
            installation.Send(Samples.Flat(second: second).PadRight(600_000), partition: 0);
        }

        await installation.FlushAsync();
        await using var replica = await installation.StartAsync();
        var notice = await replica.WaitForNoticeAsync($"{installation.Topics.Batches} [0] lost");

        var lost = (await replica.MetricsAsync()).Total("gofstream_lost_messages_total");
        Assert.Contains($"lost {lost} messages, offsets 1 to {lost}:", notice, StringComparison.Ordinal);
        await replica.WaitForMetricAsync("gofstream_consumed_messages_total", Sent - lost);
    }

    [Fact]
    [Trait("Kind", "Process")]
    public async Task A_log_that_expired_behind_its_checkpoint_is_reported()
    {
        using var installation = await Installation.CreateAsync(Samples.OneMonitor(), ownBroker: true, takeovers: true);
        await using (var first = await installation.StartAsync())
        {
            await first.WaitUntilReadyAsync();
        }

        for (var filler = 0; filler < 10; filler++)
        {
            installation.Send(installation.Topics.Binned, new byte[900_000], partition: 3);
        }

        await installation.FlushAsync();
        await using var replica = await installation.StartAsync();

        await replica.WaitForNoticeAsync($"{installation.Topics.Binned} [3] lost");
        Assert.True(
            (await replica.MetricsAsync())[$"gofstream_lost_messages_total{{topic=\"{installation.Topics.Binned}\"}}"] >= 4);
    }

    [Theory]
    [InlineData(10, 12, 0, null)]
    [InlineData(10, 12, 10, null)]
    [InlineData(10, 19, 15, "lost 5 messages")]
    [InlineData(10, 0, 0, "went back from offset 10 to 0")]
    public void A_gap_left_by_compaction_or_a_transaction_is_no_loss(long expected, long found, long firstKept, string? notice)
    {
        using var rig = new PartitionRig(new(), Samples.OneMonitor());

        new LossWatch(rig.Tools.Notices, rig.Tools.Metrics).Check(new TopicPartition("in", 0), expected, found, firstKept);

        Assert.Equal(
            notice is null ? [] : [true], rig.Notices.Select(text => text.Contains(notice ?? "", StringComparison.Ordinal)));
    }
}
