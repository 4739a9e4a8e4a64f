using GofStream.Ingest;
using GofStream.Monitor;
using GofStream.Stats;

namespace GofStream.Cli.Init;

/// <summary>A monitor that <c>init</c> proposes.</summary>
internal sealed record MonitorDraft
{
    public required string Name { get; init; }

    public required string Source { get; init; }

    public DataKind Kind { get; init; } = DataKind.Counts;

    public string? WeightColumn { get; init; }

    /// <summary>Null where the pixels or the reference give it.</summary>
    public Grid? Grid { get; init; }

    /// <summary>Empty for histograms.</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];

    /// <summary>The columns that were not chosen.</summary>
    public IReadOnlyList<string> OtherColumns { get; init; } = [];

    public PixelGeometry? Pixels { get; init; }

    /// <summary>Whether each histogram includes the ones before it.</summary>
    public bool IsCumulative { get; init; }

    /// <summary>Null: one window for each batch.</summary>
    public long? WindowEntries { get; init; }

    /// <summary>
    /// The reference's kind, <c>histogram</c>, <c>model</c> or <c>history</c>, and its path. Null: tracked from the start.
    /// </summary>
    public (string Kind, string Path)? File { get; init; }

    /// <summary>How that file is read.</summary>
    public TableOptions Table { get; init; } = new();
}
