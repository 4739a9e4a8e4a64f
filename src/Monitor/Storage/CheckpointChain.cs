using GofStream.Monitor.Storage;

namespace GofStream.Monitor;

/// <summary>
/// Writes one monitor's checkpoints in turn, each as its change from the one before where that is much smaller. Most of a state, such
/// as its references and its recent windows, was in the last one too. Not thread-safe.
/// </summary>
public sealed class CheckpointChain
{
    private const int MostChanges = 64;

    /// <summary>Bounds what a compacted topic holds, and a successor reads, to three times one checkpoint.</summary>
    private const int ChangeBytesPerWholeByte = 2;

    /// <summary>A state that changes all over is written whole this many times before a change is tried again.</summary>
    private const int WholeBeforeRetry = 8;

    private Checkpoint? previous;
    private Digest previousDigest;
    private int changes;
    private long changeBytes;
    private int wholeBytes;
    private int wholeToGo;

    /// <summary>The bytes to store. Every earlier result since the last whole one must have been stored.</summary>
    /// <returns>With number 0, a whole checkpoint; otherwise that change since it. <see cref="Checkpoint.Join"/> reads them.</returns>
    public (int Number, byte[] Bytes) Next(Checkpoint checkpoint)
    {
        var json = checkpoint.ToJson();
        var change = TryChangeTo(json);
        previous = checkpoint;
        previousDigest = DigestOf(json);
        if (change is not null)
        {
            changes++;
            changeBytes += change.Length;
            return (changes, change);
        }

        var whole = Checkpoint.Pack(json);
        changes = 0;
        changeBytes = 0;
        wholeBytes = whole.Length;
        wholeToGo = Math.Max(wholeToGo - 1, 0);
        return (0, whole);
    }

    private static Digest DigestOf(byte[] json) => default(Digest).With<byte>(json);

    private byte[]? TryChangeTo(byte[] json)
    {
        if (previous is null || wholeToGo > 0 || changes == MostChanges || changeBytes > (long)ChangeBytesPerWholeByte * wholeBytes)
        {
            return null;
        }

        // The previous JSON is made again because a checkpoint shares its arrays with the monitor, and so costs no memory to keep.
        var earlier = previous.ToJson();
        var change = DigestOf(earlier) == previousDigest ? Patch.Between(earlier, json) : null;
        if (change?.Length <= wholeBytes / 2)
        {
            return change;
        }

        // A state that is still growing, as while its reference is learnt, is soon worth another try.
        wholeToGo = changes == 0 && json.Length <= 1.1 * earlier.Length ? WholeBeforeRetry : 0;
        return null;
    }
}
