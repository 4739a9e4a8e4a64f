namespace GofStream.Ingest;

/// <summary>A file's events, one row at a time.</summary>
internal interface IEventRows
{
    string Format { get; }

    IReadOnlyList<string> Columns { get; }

    /// <summary>The current row's line, or 0 where the file has none.</summary>
    long Line { get; }

    bool IsNumeric(int column);

    /// <summary>The unit, where the file gives it apart from the name.</summary>
    string? UnitOf(int column) => null;

    bool Next();

    /// <summary>NaN where the row has no number there.</summary>
    double Number(int column);

    ReadOnlySpan<char> Text(int column);

    /// <summary>The text, with a whole number in plain digits however the file spells it.</summary>
    string Name(int column) => Text(column).ToString();
}
