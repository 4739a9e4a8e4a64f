using System.IO.Hashing;
using Confluent.Kafka;
using GofStream.Service.Kafka;
using GofStream.Service.Topics;

namespace GofStream.Service.Ingestion;

/// <summary>How a message compares with the one that was read at its offset before.</summary>
internal enum Novelty
{
    /// <summary>Nothing speaks against its offset.</summary>
    Ordinary,

    /// <summary>Another message had its offset: from here on the partition has been written anew.</summary>
    Rewritten,

    /// <summary>It belongs to the rewritten partition, and was taken before the rewriting was noticed.</summary>
    AlreadyTaken,
}

/// <summary>
/// Notices that an offset of an input partition no longer means the same message, because the topic was made again or cut short.
/// Brokers before Kafka 2.8 give a topic no id, so it goes by the messages themselves.
/// </summary>
internal sealed class InputHistory
{
    private Fingerprints current = new();
    private Fingerprints? beforeRewriting;
    private OldestMessage? oldest;
    private DateTimeOffset oldestAsOf;
    private DateTimeOffset rewrittenAt;
    private long reached;
    private long highestEnd;
    private bool hasShrunk;

    /// <summary>The messages that were still unread when the partition was last rewritten, as far as is known.</summary>
    public long Lost { get; private set; }

    public static long FingerprintOf(ConsumeResult<byte[]?, byte[]?> message) =>
        unchecked((long)XxHash3.HashToUInt64(message.Message.Value, message.Message.Timestamp.UnixTimestampMs + message.Offset));

    public void NoteEnd(long end, DateTimeOffset asOf)
    {
        if (asOf > rewrittenAt)
        {
            hasShrunk |= end < highestEnd;
            highestEnd = hasShrunk ? highestEnd : end;
        }
    }

    public void NoteReached(long offset) => reached = Math.Max(reached, offset);

    /// <summary>
    /// Takes the broker's word on the oldest message, and says whether the partition must be read again from its start. A new topic
    /// that has already outgrown the reader's offset shows in no other way.
    /// </summary>
    public bool IsContradictedBy(OldestMessage found, DateTimeOffset asOf)
    {
        if (asOf <= oldestAsOf)
        {
            return false;
        }

        var isContradicted = oldest is not null && found != oldest && (found.Offset == 0 || found.Offset == oldest.Offset);
        if (isContradicted && !hasShrunk)
        {
            // The ends since then are those of the new topic.
            highestEnd = reached;
        }

        oldest = found;
        oldestAsOf = asOf;
        current.IsInDoubt |= isContradicted;
        return isContradicted;
    }

    public Novelty Take(ConsumeResult<byte[]?, byte[]?> message, DateTimeOffset now)
    {
        var offset = message.Offset.Value;
        var fingerprint = FingerprintOf(message);
        var isRewritten = current.At(offset) is { } known ? known != fingerprint : offset == 0 && StartsAnotherTopic(message);
        if (isRewritten)
        {
            Lost = Math.Max(highestEnd - reached, 0);
            beforeRewriting = current;
            current = new();
            rewrittenAt = now;
            reached = 0;
            highestEnd = 0;
            hasShrunk = false;
        }

        if (offset == 0 && message.Message.Timestamp.UnixTimestampMs >= 0)
        {
            oldest = new(0, message.Message.Timestamp.UnixTimestampMs);
            oldestAsOf = now;
        }

        current.Add(offset, fingerprint);
        NoteReached(message.NextOffset());
        if (isRewritten)
        {
            return Novelty.Rewritten;
        }

        return beforeRewriting?.At(offset) == fingerprint ? Novelty.AlreadyTaken : Novelty.Ordinary;
    }

    private bool StartsAnotherTopic(ConsumeResult<byte[]?, byte[]?> first) =>
        reached > 0
            && (current.IsInDoubt || (oldest is not null && oldest != new OldestMessage(0, first.Message.Timestamp.UnixTimestampMs)));

    /// <summary>Those of the latest messages, which outlast the few seconds between two looks at the oldest one.</summary>
    private sealed class Fingerprints
    {
        private const int Kept = 1 << 14;

        private readonly SortedList<long, long[]> blocks = [];

        public bool IsInDoubt { get; set; }

        public long? At(long offset) =>
            blocks.TryGetValue(offset / Kept, out var block) && block[offset % Kept] is not 0 and var found ? found : null;

        public void Add(long offset, long fingerprint)
        {
            var number = offset / Kept;
            if (blocks.Count == 2 && number < blocks.Keys[0])
            {
                return;
            }

            if (!blocks.TryGetValue(number, out var block))
            {
                block = new long[Kept];
                blocks[number] = block;
            }

            block[offset % Kept] = fingerprint;
            if (blocks.Count > 2)
            {
                blocks.RemoveAt(0);
            }
        }
    }
}
