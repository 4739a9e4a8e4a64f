using Confluent.Kafka;
using GofStream.Service.Ingestion;
using GofStream.Service.Tests.Harness;

namespace GofStream.Service.Tests.Ingestion;

public sealed class InputHistoryTests
{
    private const int OldTopic = 200;
    private const int NewTopic = 100;

    private readonly InputHistory history = new();

    [Fact]
    public void Messages_that_are_read_again_are_ordinary()
    {
        Read(OldTopic, 0, 40_000);

        Assert.All(Read(OldTopic, 0, 40_010), novelty => Assert.Equal(Novelty.Ordinary, novelty));
    }

    [Theory]
    [InlineData(5)]
    [InlineData(40_000)]
    public void A_topic_that_was_made_again_is_noticed_once_and_what_was_unread_is_lost(int read)
    {
        Read(OldTopic, 0, read);
        history.NoteEnd(read + 3, Samples.Start.AddSeconds(1));
        history.NoteEnd(2, Samples.Start.AddSeconds(2));

        Assert.Equal([Novelty.Rewritten, Novelty.Ordinary, Novelty.Ordinary], Read(NewTopic, 0, 3));
        Assert.Equal(3, history.Lost);
    }

    [Fact]
    public void A_new_topic_that_has_outgrown_the_offset_is_read_from_its_start_and_nothing_twice()
    {
        Read(OldTopic, 0, 2);
        Assert.False(history.IsContradictedBy(new(0, OldTopic), Samples.Start.AddSeconds(1)));
        history.NoteEnd(9, Samples.Start.AddSeconds(2));
        Read(NewTopic, 2, 4);

        Assert.True(history.IsContradictedBy(new(0, NewTopic), Samples.Start.AddSeconds(3)));
        Assert.Equal(
            [Novelty.Rewritten, Novelty.Ordinary, Novelty.AlreadyTaken, Novelty.AlreadyTaken, Novelty.Ordinary], Read(NewTopic, 0, 5));
        Assert.Equal(0, history.Lost);
    }

    [Fact]
    public void A_topic_that_was_cut_short_is_rewritten_from_the_cut()
    {
        Read(OldTopic, 0, 10);

        Assert.Equal([Novelty.Ordinary, Novelty.Rewritten, Novelty.Ordinary], Read(OldTopic, 6, 7).Concat(Read(NewTopic, 7, 9)));
    }

    [Fact]
    public void Retention_contradicts_nothing()
    {
        Read(OldTopic, 0, 10);

        Assert.False(history.IsContradictedBy(new(6, OldTopic + 6), Samples.Start.AddSeconds(1)));
        Assert.False(history.IsContradictedBy(new(4, OldTopic + 4), Samples.Start.AddSeconds(2)));
    }

    private List<Novelty> Read(int firstTimestamp, int from, int to) =>
    [
        .. Enumerable.Range(from, to - from).Select(offset => history.Take(
            new()
            {
                TopicPartitionOffset = new("input", 0, offset),
                Message = new() { Value = [1], Timestamp = new(firstTimestamp + offset, TimestampType.CreateTime) },
            },
            Samples.Start)),
    ];
}
