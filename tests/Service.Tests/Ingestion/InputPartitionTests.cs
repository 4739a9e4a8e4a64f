using Confluent.Kafka;
using GofStream.Service.Ingestion;
using GofStream.Service.Tests.Harness;
using GofStream.Service.Topics;

namespace GofStream.Service.Tests.Ingestion;

public sealed class InputPartitionTests
{
    private static readonly TopicPartition Id = new("in", 0);

    private readonly InputPartition partition = new(Id, committed: 10);

    [Fact]
    public void An_idle_partition_follows_the_probe_and_stands_still_without_a_new_one()
    {
        Assert.True(partition.Advance(Probe(second: 1, end: 10)));
        Assert.False(partition.Advance(Probe(second: 1, end: 10)));
        Assert.Equal(At(1), partition.Mark);
    }

    [Fact]
    public void Under_steady_load_it_reaches_the_time_of_an_earlier_end()
    {
        Assert.False(partition.Advance(Probe(second: 1, end: 20)));
        partition.Next = 25;
        partition.Advance(Probe(second: 2, end: 30));

        Assert.Equal(At(1), partition.Mark);
    }

    [Fact]
    public void In_a_backlog_it_trails_the_timestamps_and_one_wild_one_does_not_move_it()
    {
        partition.Took(At(100));
        partition.Took(At(9000));
        partition.Advance(Probe(second: 9000, end: 500));

        Assert.Equal(At(100 - 30), partition.Mark);
    }

    [Fact]
    public void A_partition_whose_leader_did_not_answer_does_not_move() =>
        Assert.False(partition.Advance(Probe(second: 1, end: 10) with { Ends = new Dictionary<TopicPartition, long>() }));

    private static DateTimeOffset At(double second) => Samples.Start.AddSeconds(second);

    private static TopicEnds Probe(double second, long end) =>
        new(At(second), new Dictionary<string, int> { ["in"] = 1 }, new Dictionary<TopicPartition, long> { [Id] = end });
}
