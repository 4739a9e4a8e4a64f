namespace GofStream.Ingest;

/// <summary>Events that a file stores so that each column can be read alone.</summary>
internal sealed record ColumnTable(long Rows, IReadOnlyList<TableColumn> Columns)
{
    /// <summary>The column that gives the events' times, where the format defines one.</summary>
    public string? TimeColumn { get; init; }

    /// <summary>Whether the format is used for tables of any kind, so that the rows may be the cells of a histogram.</summary>
    public bool MayListCells { get; init; }
}

/// <summary>A column, or the reason why it is not read.</summary>
/// <param name="Name">As the file spells it.</param>
/// <param name="Read">Streams it from its first row. Each chunk holds only until the next is asked for.</param>
internal sealed record TableColumn(string Name, Func<IEnumerable<ColumnChunk>> Read)
{
    /// <summary>Whether a row may have more or fewer values than one.</summary>
    public bool IsArray { get; init; }

    /// <summary>Text can name runs and times, but cannot be binned.</summary>
    public bool IsText { get; init; }

    /// <summary>Whether the reader works it out from other columns, so that it is read only by name.</summary>
    public bool IsDerived { get; init; }

    public string? WhyNotRead { get; private init; }

    public string? WhyNotNumbers => WhyNotRead ?? (IsText ? "it holds text" : null);

    public static TableColumn Unread(string name, string why) => new(name, () => throw new InputException(why)) { WhyNotRead = why };
}
