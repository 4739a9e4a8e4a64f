using GofStream.Contracts;
using GofStream.Monitor.Intake;

namespace GofStream.Monitor.Storage;

/// <summary>The entries by the name of their outcome, which the status publishes too.</summary>
internal sealed record StoredEntries(IReadOnlyDictionary<EntryOutcome, long> ByOutcome, string? LastProblem = null)
{
    public static StoredEntries From(EntryCounts entries) => new(entries.ByOutcome.ToDictionary(), entries.LastProblem);

    public EntryCounts ToLive() => new() { ByOutcome = new(ByOutcome.ToDictionary()), LastProblem = LastProblem };
}

internal sealed record StoredTimes(IReadOnlyList<StoredHeldBatch> Held, int Behind, DateTimeOffset? Latest = null)
{
    public static StoredTimes From(TimeGuard times) => new(
        times.Held.ConvertAll(held => new StoredHeldBatch(held.Partition, held.Time, held.Record)), times.Behind, times.Latest);

    public TimeGuard ToLive() => new()
    {
        Held = [.. Held.Select(held => new HeldBatch(held.Partition, held.Time, held.Record))],
        Behind = Behind,
        Latest = Latest,
    };
}

internal sealed record StoredHeldBatch(string Partition, DateTimeOffset Time, byte[] Record);

internal sealed record StoredTotal(
    long Outside,
    long Invalid,
    DateTimeOffset Time,
    long[]? Counts = null,
    double? Exposure = null,
    string? Run = null,
    long[]? Flow = null,
    IReadOnlyDictionary<string, double[]>? Sums = null,
    string? Stream = null)
{
    public static StoredTotal From(RunningTotal total) =>
        new(total.Outside, total.Invalid, total.Time, total.Counts, total.Exposure, total.Run, total.Flow, total.Sums, total.Stream);

    public RunningTotal ToLive() => new()
    {
        Outside = Outside,
        Invalid = Invalid,
        Time = Time,
        Counts = Counts,
        Exposure = Exposure,
        Run = Run,
        Flow = Flow,
        Sums = Sums,
        Stream = Stream,
    };
}

internal sealed record StoredSchedule(IReadOnlyList<StoredRun> Waiting, RunBoundary? Started = null)
{
    public static StoredSchedule From(RunSchedule schedule) => new(schedule.Waiting.ConvertAll(StoredRun.From), schedule.Started);

    public RunSchedule ToLive() => new() { Waiting = [.. Waiting.Select(run => run.ToLive())], Started = Started };
}

internal sealed record StoredTopics(string Latest, string? Other = null, DateTimeOffset? Switched = null)
{
    public static StoredTopics? From(SourceTopics? topics) => topics is null ? null : new(topics.Latest, topics.Other, topics.Switched);

    public SourceTopics ToLive() => new(Latest, Other, Switched);
}

internal sealed record StoredSilence(
    bool Noticed, DateTimeOffset? Started = null, DateTimeOffset? Heard = null, double? LongestGap = null, DateTimeOffset? Stopped = null)
{
    public static StoredSilence From(SilenceWatch watch) => new(watch.Noticed, watch.Started, watch.Heard, watch.LongestGap, watch.Stopped);

    public SilenceWatch ToLive() =>
        new() { Noticed = Noticed, Started = Started, Heard = Heard, LongestGap = LongestGap, Stopped = Stopped };
}
