using Confluent.Kafka;
using GofStream.Ingest;
using GofStream.Service.Kafka;
using GofStream.Service.Topics;

namespace GofStream.Service.Ingestion;

/// <summary>How far an input partition has been read, in offsets and in time.</summary>
/// <param name="id">The partition.</param>
/// <param name="committed">Where its last reader stopped, if it had one.</param>
internal sealed class InputPartition(TopicPartition id, long? committed)
{
    /// <summary>In a backlog only the producers' timestamps tell the time, and they are not quite in order.</summary>
    private static readonly TimeSpan TimestampSlack = TimeSpan.FromSeconds(30);

    private (DateTimeOffset Time, long End)? awaited;
    private DateTimeOffset? earliestSinceMark;

    public TopicPartition Id => id;

    public RecordAssembler Assembler { get; private set; } = NewAssembler();

    /// <summary>The offset of the next message; null before the first where nothing was committed.</summary>
    public long? Next { get; set; } = committed;

    /// <summary>Where a successor must start.</summary>
    public long? Resume => Assembler.FirstUnfinishedOffset ?? Next;

    /// <summary>Whether the group has no offset for it, and so reads all that the broker still has.</summary>
    public bool StartsAtOldest { get; init; }

    public bool IsPaused { get; set; }

    /// <summary>Every message that arrived before this has been read.</summary>
    public DateTimeOffset Mark { get; private set; }

    /// <summary>Forgets the parts and the end that it was waiting for, whose offsets no longer hold.</summary>
    public void StartOver()
    {
        Assembler = NewAssembler();
        awaited = null;
    }

    public void Took(DateTimeOffset arrival) => earliestSinceMark = earliestSinceMark < arrival ? earliestSinceMark : arrival;

    /// <summary>Moves <see cref="Mark"/> as far as is known, and says whether it moved.</summary>
    public bool Advance(TopicEnds probe)
    {
        var before = Mark;
        // The earliest of several, so that one wild timestamp cannot run the clock ahead.
        Reach(earliestSinceMark - TimestampSlack);
        earliestSinceMark = null;
        // Under steady load the newest end is never reached, but an earlier one is.
        if (Next >= awaited?.End)
        {
            Reach(awaited?.Time);
            awaited = null;
        }

        if (probe.Ends.TryGetValue(id, out var end))
        {
            Reach(Next >= end ? probe.Time : null);
            awaited ??= Next >= end ? null : (probe.Time, end);
        }

        return Mark > before;
    }

    private static RecordAssembler NewAssembler() => new(Limits.MessageBytes + (Limits.MessageBytes / 4));

    private void Reach(DateTimeOffset? time) => Mark = time > Mark ? time.Value : Mark;
}
