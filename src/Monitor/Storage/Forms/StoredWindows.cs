using GofStream.Contracts;
using GofStream.Monitor.Kinds;
using GofStream.Monitor.Windows;

namespace GofStream.Monitor.Storage;

/// <summary>A window that is being filled.</summary>
internal sealed record StoredWindow
{
    public string? Run { get; init; }

    public string? Label { get; init; }

    public WindowSpan? Interval { get; init; }

    /// <summary>Packed.</summary>
    public required byte[] Counts { get; init; }

    /// <summary>In its kind's own form.</summary>
    public byte[]? Content { get; init; }

    public required DateTimeOffset First { get; init; }

    public required DateTimeOffset Last { get; init; }

    public byte[]? Lead { get; init; }

    public required long Batches { get; init; }

    public required long Entries { get; init; }

    public required long Outside { get; init; }

    public required bool OutsideUnknown { get; init; }

    public double[]? Flow { get; init; }

    public required long Invalid { get; init; }

    public bool KnowsInvalid { get; init; }

    public required long Misses { get; init; }

    public required StoredSum Exposure { get; init; }

    public required long BatchesWithExposure { get; init; }

    public required bool Interrupted { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }

    public static StoredWindow From(Window window) => new()
    {
        Run = window.Run,
        Label = window.Label,
        Interval = window.Interval,
        Counts = PackedCounts.Pack(window.Counts),
        Content = window.Content?.Save(),
        First = window.First,
        Last = window.Last,
        Lead = window.Lead,
        Batches = window.Batches,
        Entries = window.Entries,
        Outside = window.Outside,
        OutsideUnknown = window.OutsideUnknown,
        Flow = window.Flow?.ToArray(),
        Invalid = window.Invalid,
        KnowsInvalid = window.KnowsInvalid,
        Misses = window.Misses,
        Exposure = new(window.Exposure.Rounded, window.Exposure.Error),
        BatchesWithExposure = window.BatchesWithExposure,
        Interrupted = window.Interrupted,
        Warnings = [.. window.Warnings],
    };

    public Window ToLive(DataKind kind) => new()
    {
        Run = Run,
        Label = Label,
        Interval = Interval,
        Counts = PackedCounts.Unpack(Counts),
        Content = Content is null ? null : kind.RestoreContent(Content),
        First = First,
        Last = Last,
        Lead = Lead,
        Batches = Batches,
        Entries = Entries,
        Outside = Outside,
        OutsideUnknown = OutsideUnknown,
        Flow = Sides.Of(Flow),
        Invalid = Invalid,
        KnowsInvalid = KnowsInvalid,
        Misses = Misses,
        Exposure = new() { Rounded = Exposure.Rounded, Error = Exposure.Error },
        BatchesWithExposure = BatchesWithExposure,
        Interrupted = Interrupted,
        Warnings = [.. Warnings],
    };
}

internal sealed record StoredSum(double Rounded, double Error);

internal sealed record StoredTimedWindows(
    IReadOnlyDictionary<long, List<StoredWindow>> Open,
    IReadOnlyDictionary<long, DateTimeOffset> Reached,
    IReadOnlyDictionary<string, long> Partitions,
    long FirstOpen)
{
    public static StoredTimedWindows From(TimedWindows timed) => new(
        timed.Open.ToDictionary(interval => interval.Key, interval => interval.Value.ConvertAll(StoredWindow.From)),
        timed.Reached.ToDictionary(),
        timed.Partitions.ToDictionary(),
        timed.FirstOpen);

    public TimedWindows ToLive(DataKind kind) => new()
    {
        Open = new(Open.ToDictionary(interval => interval.Key, interval => interval.Value.ConvertAll(window => window.ToLive(kind)))),
        Reached = new(Reached.ToDictionary()),
        Partitions = new(Partitions.ToDictionary()),
        FirstOpen = FirstOpen,
    };
}

internal sealed record StoredExposure(
    bool Broken, DateTimeOffset? Last = null, DateTimeOffset? End = null, string? Run = null, string? Label = null)
{
    public static StoredExposure From(ExposureTracker tracker) =>
        new(tracker.Broken, tracker.Last, tracker.End, tracker.Run, tracker.Label);

    public ExposureTracker ToLive() => new() { Broken = Broken, Last = Last, End = End, Run = Run, Label = Label };
}
