namespace GofStream.Contracts;

/// <summary>One batch as one monitor sees it: what ingest hands to that monitor.</summary>
public sealed record BinnedBatch
{
    /// <summary>The monitor's name; for a source pattern, that of the one monitor for this source.</summary>
    public required string Monitor { get; init; }

    /// <summary>The name of the entry in the configuration that the monitor comes from.</summary>
    public required string Definition { get; init; }

    /// <summary>The batch's source.</summary>
    public required string Source { get; init; }

    /// <summary>When the data were taken, or else when they reached the broker.</summary>
    public required DateTimeOffset Time { get; init; }

    /// <summary>The batch's run.</summary>
    public string? Run { get; init; }

    /// <summary>The batch's id.</summary>
    public string? Id { get; init; }

    /// <summary>The batch's exposure.</summary>
    public double? Exposure { get; init; }

    /// <summary>The batch's labels.</summary>
    public IReadOnlyDictionary<string, string>? Labels { get; init; }

    /// <summary>The x axis of <see cref="Counts"/>; null for points.</summary>
    public AxisSpec? X { get; init; }

    /// <summary>The y axis of <see cref="Counts"/>; null in one dimension and for points.</summary>
    public AxisSpec? Y { get; init; }

    /// <summary>Whether the producer gave <see cref="X"/>. If not, bins of width 1 from 0 say only how many there are.</summary>
    public bool XIsGiven { get; init; }

    /// <summary>The same for <see cref="Y"/>.</summary>
    public bool YIsGiven { get; init; }

    /// <summary>The counts, indexed <c>ix * ny + iy</c>; empty for an unbinned monitor.</summary>
    public ReadOnlyMemory<long> Counts { get; init; }

    /// <summary>
    /// In place of <see cref="Counts"/>, the cell of each event in order, so that a window can end inside the batch: -1 off the axes
    /// and -2 for no number. <see cref="Outside"/> and <see cref="Invalid"/> are then ignored.
    /// </summary>
    public ReadOnlyMemory<int> Cells { get; init; }

    /// <summary>What an efficiency, a profile or a weighted histogram has beside <see cref="Counts"/>, by name and indexed alike.</summary>
    public IReadOnlyDictionary<string, double[]>? Sums { get; init; }

    /// <summary>For an unbinned monitor, the coordinates of one point after another.</summary>
    public ReadOnlyMemory<double> Points { get; init; }

    /// <summary>The entries off the axes, or null where the batch does not say.</summary>
    public long? Outside { get; init; }

    /// <summary>The same below x, above x, below y and above y, or null where the batch does not say.</summary>
    public IReadOnlyList<long>? Flow { get; init; }

    /// <summary>With <see cref="Cells"/>, the place in <see cref="Flow"/> of each event off the axes, in order.</summary>
    public ReadOnlyMemory<byte> Sides { get; init; }

    /// <summary>The events that had no number in a needed column.</summary>
    public long Invalid { get; init; }

    /// <summary>Whether those were counted, as most histograms do not.</summary>
    public bool KnowsInvalid { get; init; }

    /// <summary>What a reader of the window's result should know, such as a producer that has stopped counting.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}
