namespace GofStream.Monitor.Intake;

/// <summary>
/// Tells a wild timestamp from a real jump in time, without a clock. A batch far from all before it is held until the next
/// batch of its partition either follows it or returns to the old times.
/// </summary>
internal sealed class TimeGuard
{
    /// <summary>Where times do not decide the windows, only an absurd jump is worth the delay.</summary>
    private static readonly TimeSpan Absurd = TimeSpan.FromDays(180);

    /// <summary>The latest time that was accepted.</summary>
    public DateTimeOffset? Latest { get; set; }

    /// <summary>At most one batch for each partition.</summary>
    public List<HeldBatch> Held { get; init; } = [];

    /// <summary>The batches in a row that were far too late.</summary>
    public int Behind { get; set; }

    /// <summary>The batches that can now be judged, in the order in which to take them, and whether each is wild.</summary>
    public List<(DataRecord Record, bool IsWild)> Admit(DataRecord record, WindowRule rule)
    {
        var judged = new List<(DataRecord, bool)>(1);
        var time = record.Batch.Time;
        var partition = PartitionOf(record.Origin);
        if (Held.Find(held => held.Partition == partition) is { } suspect)
        {
            var isFollowed = suspect.Time < Latest
                ? Latest - time > Absurd
                : suspect.Time - time <= Reach(rule) && (Latest is not null || time - suspect.Time <= Absurd);
            Judge(suspect, isFollowed, judged);
        }

        if (IsPlausible(time, rule))
        {
            Accept(time);
            judged.Add((record, false));
        }
        else
        {
            Held.Add(new(partition, time, LogCodec.Encode(record)));
        }

        while (Held.Find(held => IsPlausible(held.Time, rule)) is { } caughtUp)
        {
            Judge(caughtUp, isReal: true, judged);
        }

        return judged;
    }

    /// <summary>Judges what is held when nothing more will come: all but absurd jumps get the benefit of the doubt.</summary>
    public List<(DataRecord Record, bool IsWild)> Release()
    {
        var judged = new List<(DataRecord, bool)>();
        foreach (var held in Held.OrderBy(held => held.Time).ToArray())
        {
            Judge(held, Latest is not { } latest || (held.Time - latest).Duration() <= Absurd, judged);
        }

        return judged;
    }

    public static string PartitionOf(Origin origin) => $"{origin.Topic}/{origin.Partition}";

    private static TimeSpan Reach(WindowRule rule) =>
        rule is WindowRule.ByDuration timed ? (3 * timed.Duration) + timed.Lateness : Absurd;

    // A window of fixed duration deals with old times itself, as late data, and has no need to hurry with its first batch.
    private bool IsPlausible(DateTimeOffset time, WindowRule rule) => rule is WindowRule.ByDuration
        ? time - Latest <= Reach(rule) && Latest - time <= Absurd
        : Latest is not { } latest || (time - latest).Duration() <= Absurd;

    private void Judge(HeldBatch held, bool isReal, List<(DataRecord, bool)> judged)
    {
        Held.Remove(held);
        judged.Add((held.Decode(), !isReal));
        if (isReal)
        {
            Accept(held.Time);
        }
    }

    private void Accept(DateTimeOffset time) => Latest = time < Latest && Latest - time <= Absurd ? Latest : time;
}

/// <summary>A batch whose time is in doubt.</summary>
internal sealed record HeldBatch(string Partition, DateTimeOffset Time, byte[] Record)
{
    public DataRecord Decode() => (DataRecord)LogCodec.Decode(Record);
}
