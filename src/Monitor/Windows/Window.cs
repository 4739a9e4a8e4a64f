using System.Numerics.Tensors;
using GofStream.Contracts;
using GofStream.Monitor.Kinds;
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

    /// <summary>What its kind of data gathers beside the counts.</summary>
    public IWindowContent? Content { get; init; }

    /// <summary>The windows that close together with it, itself included, because runs or labels share its interval.</summary>
    public int WindowsOfInterval { get; set; } = 1;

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

    /// <summary>Null where some batch did not say on which side.</summary>
    public FlowCounts? Flow { get; set; } = default(FlowCounts);

    public long Invalid { get; set; }

    /// <summary>Whether every batch counted its events without a number.</summary>
    public bool KnowsInvalid { get; set; } = true;

    /// <summary>The entries off the axes or without a number since the last one on the axes.</summary>
    public long Misses { get; set; }

    public ExactSum Exposure { get; init; } = new();

    public long BatchesWithExposure { get; set; }

    /// <summary>Whether a running total was reset in it, which loses an unknown part of the entries.</summary>
    public bool Interrupted { get; set; }

    public List<string> Warnings { get; init; } = [];

    public long AllEntries => Entries + Outside + Invalid;

    public WindowSpan Span => Interval ?? new(First, Last);

    public static Window For(BatchPart part, MonitorContext monitor, WindowSpan? interval = null) => new()
    {
        Run = part.Run,
        Label = part.Label,
        Interval = interval,
        Counts = new long[monitor.Cells],
        Content = monitor.Kind.NewContent(monitor.Settings),
    };

    public bool Accepts(BatchPart part) =>
        part.Run == Run && part.Label == Label && part.AllEntries <= Histogram.MaxEntries - AllEntries;

    /// <param name="part">The data.</param>
    /// <param name="keepLead">Whether a Rate test may need <see cref="Lead"/>.</param>
    public void Add(BatchPart part, bool keepLead)
    {
        part.AddTo(Counts);
        if (keepLead && part.Exposure is null && part.Time <= First)
        {
            var lead = part.Time == First && Lead is not null ? PackedCounts.Unpack(Lead) : new long[Counts.Length];
            part.AddTo(lead);
            Lead = PackedCounts.Pack(lead);
        }

        Content?.Add(part, this);
        First = part.Time < First ? part.Time : First;
        Last = part.Time > Last ? part.Time : Last;
        Batches++;
        Entries += part.Entries;
        Outside += part.Outside ?? 0;
        OutsideUnknown |= part.Outside is null;
        Flow += part.Flow;
        Invalid += part.Invalid;
        KnowsInvalid &= part.KnowsInvalid;
        Misses = part.Entries > 0 ? part.TrailingMisses : Misses + part.AllEntries;
        Interrupted |= part.Interrupted;
        AddExposure(part.Exposure);
        foreach (var warning in part.Warnings)
        {
            Warn(warning);
        }
    }

    /// <summary>Its data, once it is closed.</summary>
    public DataArrays ToArrays() => new()
    {
        Counts = Counts,
        Outside = OutsideUnknown ? null : Outside,
        Flow = Flow,
        Missing = KnowsInvalid ? new MissingShare(Invalid, AllEntries) : null,
        Values = Content?.Close() ?? DataArrays.NoValues,
    };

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
