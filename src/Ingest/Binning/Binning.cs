using GofStream.Stats;

namespace GofStream.Ingest;

/// <summary>How a monitor or a test looks at data: the cells, and the columns that events are placed by.</summary>
public sealed record Binning
{
    /// <summary>The cells. Null: histograms stay as they come, and <see cref="Pixels"/> gives one cell for each pixel.</summary>
    public Grid? Grid { get; init; }

    /// <summary>The events' column for each axis or dimension. Empty: <c>x</c> and <c>y</c>.</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];

    /// <summary>The events' column of weights, if they are weighted.</summary>
    public string? WeightColumn { get; init; }

    /// <summary>What the data become: counts, points, or the batches of another kind of monitor.</summary>
    public IBatchBuilder Builder { get; init; } = CountBatches.Builder;

    /// <summary>Whether events are handed on as the cell of each, in order, so that a window can end inside a batch.</summary>
    public bool KeepsOrder { get; init; }

    /// <summary>Derives the columns <c>x</c> and <c>y</c> from <c>pixel_id</c>.</summary>
    public PixelGeometry? Pixels { get; init; }

    /// <summary>The columns that are read from the data, which for derived ones is <c>pixel_id</c>.</summary>
    public IEnumerable<string> StoredColumns =>
        Completed().SinkColumns.Select(name => IsDerived(name) ? ColumnNames.PixelId : name).Distinct();

    /// <summary>The columns that a sink gets: the coordinates, and then any weight.</summary>
    internal IEnumerable<string> SinkColumns => WeightColumn is null ? Columns : Columns.Append(WeightColumn);

    /// <summary>With the defaults filled in.</summary>
    internal Binning Completed()
    {
        var grid = Builder.GridFor(this);
        return this with { Grid = grid, Columns = Columns.Count > 0 ? Columns : grid is { Y: null } ? ["x"] : ["x", "y"] };
    }

    internal bool IsDerived(string column) => Pixels is not null && column is "x" or "y";
}
