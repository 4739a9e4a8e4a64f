namespace GofStream.Ingest;

/// <summary>The first rows of a table as one separator splits them, and how much like a table of numbers that looks.</summary>
internal sealed class TableSample
{
    private const int MostRows = 500;

    public TableSample(TextFile text, char separator)
    {
        Separator = separator;
        var reader = new RowReader(new StringReader(text.Head), separator);
        var rows = new List<Row>();
        var isCut = !text.IsAllInHead;
        while (rows.Count < MostRows && reader.Next())
        {
            var fields = reader.ToArray()[..reader.Filled];
            rows.Add(new Row(reader.Line, fields, fields.Count(NumberSpelling.IsNumber), reader.IsComment, reader.IsQuoted(0)));
        }

        // The head may end in the middle of its last row.
        rows = isCut && rows.Count is > 1 and < MostRows ? rows[..^1] : rows;
        var numeric = rows.FindAll(row => !row.IsComment && row.Numbers > 0);
        if (numeric.Count == 0)
        {
            return;
        }

        var width = numeric.CountBy(row => row.Fields.Length).MaxBy(group => (group.Value, group.Key)).Key;
        var typical = numeric.FindAll(row => row.Fields.Length == width);
        var usual = typical.Select(row => row.Numbers).Order().ElementAt(typical.Count / 2);
        var sure = rows.FindIndex(row => !row.IsComment && 2 * row.Numbers > usual && 2 * row.Fields.Length > width);
        (Header, HasRowNames) = FindHeader(rows[..sure], width, typical[0].StartsQuoted);

        // A damaged first row must not pass for a title.
        var below = Header is null ? 0 : rows.IndexOf(Header) + 1;
        bool IsData(Row row) => !row.IsComment && (Header is null ? NumberSpelling.IsNumber(row.Fields[0]) : row.Numbers > 0);
        var first = rows.FindIndex(below, sure - below, IsData);
        Rows = rows[(first < 0 ? sure : first)..].FindAll(row => !row.IsComment);

        // Any separator that never occurs reads 1,2 as one number. That is right only under a header of one name.
        Score = width > 1 ? ((double)typical.Sum(row => row.Numbers) / (numeric.Count * width)) + (Header is null ? 0 : 0.25)
            : Header is { Fields: [var name] } && !name.AsSpan().ContainsAny(",;|\t") && 2 * typical.Count > Rows.Count ? 1.1
            : 0.001;
    }

    public char Separator { get; }

    /// <summary>From the first row of data on, without comments.</summary>
    public IReadOnlyList<Row> Rows { get; } = [];

    public Row? Header { get; }

    /// <summary>Whether each row starts with a name that the header has no field for, as R writes tables.</summary>
    public bool HasRowNames { get; }

    /// <summary>
    /// The share of fields that are numbers in rows of the usual width, and a bonus for a header of that width.
    /// </summary>
    public double Score { get; }

    private (Row? Header, bool HasRowNames) FindHeader(List<Row> above, int width, bool startsQuoted)
    {
        // A header may name columns at the end that are always empty. A title split at its spaces would pass for that.
        bool Fits(Row row) =>
            row.Fields.Length == width || (row.Fields.Length > width && width > 1 && Separator != RowReader.Spaces);
        int NamesIn(Row row) => Math.Min(width, row.Fields.Where(field => field.Length > 0).Distinct().Count());
        static bool IsUnits(Row row) => row.Fields.Any(field => field is ['[' or '(', ..]);

        // The last wins a tie, because titles come before the header; a row of units has repeats, gaps or brackets.
        var written = above.Where(row => !row.IsComment && 2 * row.Numbers < row.Fields.Length && Fits(row)).Reverse()
            .MaxBy(row => (!IsUnits(row), row.Numbers == 0, NamesIn(row)));
        if (written is not null && 2 * written.Fields.Count(field => field.Length > 0) >= width)
        {
            return (written, false);
        }

        // numpy.savetxt puts the header in a comment.
        return above.LastOrDefault() switch
        {
            { IsComment: false } last when startsQuoted && last.Fields.Length == width - 1 => (last, true),
            { IsComment: true, Numbers: 0 } last when last.Fields.Length == width
                && !last.Fields.Any(field => field.AsSpan().ContainsAny(' ', ':', '=')) => (last, false),
            _ => (null, false),
        };
    }

    internal sealed record Row(long Line, string[] Fields, int Numbers, bool IsComment, bool StartsQuoted);
}
