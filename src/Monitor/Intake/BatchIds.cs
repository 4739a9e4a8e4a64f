using GofStream.Contracts;
using GofStream.Monitor.Storage;

namespace GofStream.Monitor.Intake;

/// <summary>What the id of a batch says of it.</summary>
internal enum IdMatch
{
    New,

    /// <summary>The same id came before with the same contents.</summary>
    Retry,

    /// <summary>The same id came before with other contents.</summary>
    Conflict,
}

/// <summary>The digests of a batch's id and of its contents. The latter is 0 where a checkpoint of format 1 did not keep it.</summary>
internal readonly record struct SeenBatch(long Id, long Contents);

/// <summary>The ids of the latest batches.</summary>
internal sealed class BatchIds
{
    private const int Kept = 1_024;

    /// <summary>The oldest first.</summary>
    public List<SeenBatch> Seen { get; init; } = [];

    /// <summary>Looks a batch up, and remembers it if it is new.</summary>
    /// <param name="batch">The batch.</param>
    /// <param name="stream">Whose ids they are, where several sources number their batches.</param>
    public IdMatch Admit(BinnedBatch batch, string? stream)
    {
        if (batch.Id is null)
        {
            return IdMatch.New;
        }

        // Producers often number their batches anew in each run.
        var inRun = Digest.Of(batch.Run).With(batch.Id);
        var id = (stream is null ? inRun : inRun.With(stream)).Value;
        var contents = ContentsOf(batch);
        foreach (var seen in Seen)
        {
            if (seen.Id == id)
            {
                return seen.Contents == 0 || seen.Contents == contents ? IdMatch.Retry : IdMatch.Conflict;
            }
        }

        Seen.RemoveRange(0, Math.Max(Seen.Count + 1 - Kept, 0));
        Seen.Add(new(id, contents));
        return IdMatch.New;
    }

    // The time is left out: a retry of a batch that gives none gets another from the broker.
    private static long ContentsOf(BinnedBatch batch)
    {
        var digest = Digest.Of("batch").With(batch.Counts.Span).With(batch.Cells.Span).With(batch.Points.Span)
            .With(batch.Outside ?? -1).With(batch.Invalid).With<double>([batch.Exposure ?? -1]);
        foreach (var (key, value) in batch.Labels?.OrderBy(label => label.Key, StringComparer.Ordinal).ToArray() ?? [])
        {
            digest = digest.With(key).With(value);
        }

        return digest.Value;
    }
}
