using System.Numerics.Tensors;
using GofStream.Contracts;
using GofStream.Monitor.Intake;
using GofStream.Monitor.Storage;
using GofStream.Stats;

namespace GofStream.Monitor.Windows;

/// <summary>The sum of some batches. But for <see cref="Misses"/>, nothing in it depends on their order.</summary>
internal sealed class Window
{
    private const int MostWarnings = 8;

    public string? Run { get; init; }

    public string? Label { get; init; }

    /// <summary>The interval of a window of fixed duration.</summary>
    public WindowSpan? Interval { get; init; }

    public required long[] Counts { get; init; }

    /// <summary>The points to test, for an unbinned monitor.</summary>
    public PointSample? Sample { get; init; }

    public DateTimeOffset First { get; set; } = DateTimeOffset.MaxValue;

    public DateTimeOffset Last { get; set; }

    /// <summary>
    /// The counts at <see cref="First"/>, packed. Without the batch before them, the time that they cover is unknown.
    /// </summary>
    public byte[]? Lead { get; set; }

    public long Batches { get; set; }

    /// <summary>The sum of <see cref="Counts"/>.</summary>
    public long Entries { get; set; }

    public long Outside { get; set; }

    /// <summary>Whether some batch did not say what fell off the axes.</summary>
    public bool OutsideUnknown { get; set; }

    public long Invalid { get; set; }

    /// <summary>The entries off the axes or without a number since the last one on the axes.</summary>
    public long Misses { get; set; }

    public ExactSum Exposure { get; init; } = new();

    public long BatchesWithExposure { get; set; }

    /// <summary>Whether a running total was reset in it, which loses an unknown part of the entries.</summary>
    public bool Interrupted { get; set; }

    public List<string> Warnings { get; init; } = [];

    internal long AllEntries => Entries + Outside + Invalid;

    internal WindowSpan Span => Interval ?? new(First, Last);

    public static Window For(Portion portion, MonitorContext monitor, WindowSpan? interval = null) => new()
    {
        Run = portion.Run,
        Label = portion.Label,
        Interval = interval,
        Counts = new long[monitor.Cells],
        Sample = monitor.Settings.Unbinned
            ? new() { Dimensions = monitor.Settings.Dimensions, Limit = monitor.Settings.MaxEvents }
            : null,
    };

    public bool Accepts(Portion portion) =>
        portion.Run == Run && portion.Label == Label && portion.AllEntries <= Histogram.MaxEntries - AllEntries;

    /// <param name="portion">The data.</param>
    /// <param name="keepLead">Whether a Rate test may need <see cref="Lead"/>.</param>
    public void Add(Portion portion, bool keepLead)
    {
        portion.AddTo(Counts);
        if (keepLead && portion.Exposure is null && portion.Time <= First)
        {
            var lead = portion.Time == First && Lead is not null ? PackedCounts.Unpack(Lead) : new long[Counts.Length];
            portion.AddTo(lead);
            Lead = PackedCounts.Pack(lead);
        }

        // Events in sequence are told apart by their number, so that the sample does not depend on how they were batched.
        Sample?.Add(
            portion.Points.Span, Interval is null ? Entries : new Digest(portion.Time.UtcTicks).With(portion.Points.Span).Value);
        First = portion.Time < First ? portion.Time : First;
        Last = portion.Time > Last ? portion.Time : Last;
        Batches++;
        Entries += portion.Entries;
        Outside += portion.Outside ?? 0;
        OutsideUnknown |= portion.Outside is null;
        Invalid += portion.Invalid;
        Misses = portion.Entries > 0 ? portion.TrailingMisses() : Misses + portion.AllEntries;
        Interrupted |= portion.Interrupted;
        AddExposure(portion.Exposure);
        foreach (var warning in portion.Warnings)
        {
            Warn(warning);
        }
    }

    /// <summary>The counts without <see cref="Lead"/>.</summary>
    public long[] CountsAfterLead()
    {
        var rest = PackedCounts.Unpack(Lead);
        TensorPrimitives.Subtract<long>(Counts, rest, rest);
        return rest;
    }

    private void Warn(string warning)
    {
        if (Warnings.BinarySearch(warning, StringComparer.Ordinal) is < 0 and var place)
        {
            Warnings.Insert(~place, warning);
            Warnings.RemoveRange(Math.Min(Warnings.Count, MostWarnings), Math.Max(Warnings.Count - MostWarnings, 0));
        }
    }

    private void AddExposure(double? exposure)
    {
        if (exposure is { } amount)
        {
            Exposure.Add(amount);
            BatchesWithExposure++;
        }
    }
}
