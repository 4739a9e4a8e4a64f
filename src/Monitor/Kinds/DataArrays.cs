using GofStream.Stats;

namespace GofStream.Monitor.Kinds;

/// <summary>A window or a reference of any kind, as the monitor keeps and stores it. The arrays are never changed.</summary>
internal sealed record DataArrays
{
    public static IReadOnlyDictionary<string, double[]> NoValues { get; } = new Dictionary<string, double[]>();

    /// <summary>The entries of each cell; null for a reference that has none.</summary>
    public long[]? Counts { get; init; }

    /// <summary>What fell off the axes, where that is known.</summary>
    public double? Outside { get; init; }

    /// <summary>The same by side, where that is known.</summary>
    public FlowCounts? Flow { get; init; }

    /// <summary>The events without a number, where they were counted.</summary>
    public MissingShare? Missing { get; init; }

    /// <summary>What the kind has beside counts, under names of its own. Those names are part of the stored format.</summary>
    public IReadOnlyDictionary<string, double[]> Values { get; init; } = NoValues;
}
