namespace GofStream.Ingest;

/// <summary>The first rows of a table as one separator splits them, and how much like a table of numbers that looks.</summary>
internal sealed class TableSample
{
    private const int MostRows = 500;

    public TableSample(TextFile text, char separator, IReadOnlyList<string> wanted)
    {
        Separator = separator;
        var rows = ReadRows(text, separator);
        IsWhole = text.IsAllInHead && rows.Count < MostRows;
        var numeric = rows.FindAll(row => !row.IsComment && row.Numbers > 0);
        if (numeric.Count == 0)
        {
            return;
        }

        var width = numeric.CountBy(row => row.Fields.Length).MaxBy(group => (group.Value, group.Key)).Key;
        var typical = numeric.FindAll(row => row.Fields.Length == width);
        var usual = typical.Select(row => row.Numbers).Order().ElementAt(typical.Count / 2);
        var top = rows.Find(row => !row.IsComment)!;
        var heading = TableHeader.IsOfSeries(top) && typical.Exists(row => row != top && row.Numbers >= usual) ? top : null;
        var sure = rows.FindIndex(row => !row.IsComment && row != heading && 2 * row.Numbers > usual && 2 * row.Fields.Length > width);
        Header = TableHeader.Find(rows[..sure], typical, separator, wanted);

        // A damaged first row must not pass for a title.
        var below = Header is null ? 0 : rows.FindIndex(row => row.Line > Header.LastLine);
        bool IsData(Row row) =>
            !row.IsComment && (Header is null ? NumberSpelling.IsNumber(row.Fields[0]) : row.Numbers > 0 || row.IsGaps);
        var first = rows.FindIndex(below, sure - below, IsData);
        Rows = rows[(first < 0 ? sure : first)..].FindAll(row => !row.IsComment && !row.IsRule);
        if (width > 1 || Header?.Names.Length > 1)
        {
            Score = ((double)typical.Sum(row => row.Numbers) / (numeric.Count * width)) + (Header is null ? 0 : 0.25);
            return;
        }

        // Any separator that never occurs reads 1,2 as one number. That is right only under a header of one name.
        var isOneColumn = Header is { Names: [var name] } && !name.AsSpan().ContainsAny(",;|\t")
            && !name.Split(' ').All(NumberSpelling.IsNumber) && 2 * typical.Count > Rows.Count(row => !row.IsGaps);
        Score = isOneColumn ? 1.1 : 0.001;
    }

    public char Separator { get; }

    /// <summary>From the first row of data on, without comments.</summary>
    public IReadOnlyList<Row> Rows { get; } = [];

    /// <summary>Whether the table has no more rows than these.</summary>
    public bool IsWhole { get; }

    public TableHeader? Header { get; }

    /// <summary>
    /// The share of fields that are numbers in rows of the usual width, and a bonus for a header of that width.
    /// </summary>
    public double Score { get; }

    private static List<Row> ReadRows(TextFile text, char separator)
    {
        var reader = new RowReader(new StringReader(text.Head), separator, text.FirstLine);
        var rows = new List<Row>();
        while (rows.Count < MostRows && reader.Next())
        {
            var fields = reader.ToArray()[..reader.Filled];
            rows.Add(new Row(reader.Line, fields, fields.Count(field => NumberSpelling.IsNumber(field) || NumberList.IsBracketed(field)))
            {
                Written = reader.Count,
                IsComment = reader.IsComment,
                IsRule = reader.IsRule,
                IsIndented = reader.IsIndented,
                StartsQuoted = reader.IsQuoted(0),
            });
        }

        // The head may end in the middle of its last row, which is kept only where no other row of data is in it.
        var isLastCut = !text.IsAllInHead && rows.Count is > 1 and < MostRows && rows[..^1].Exists(row => row.Numbers > 0);
        return isLastCut ? rows[..^1] : rows;
    }

    /// <param name="Line">Where it starts.</param>
    /// <param name="Fields">Up to the last that is not empty.</param>
    /// <param name="Numbers">How many of them are numbers, or lists of numbers.</param>
    internal sealed record Row(long Line, string[] Fields, int Numbers)
    {
        /// <summary>The fields, with the empty ones at the end.</summary>
        public int Written { get; init; }

        public bool IsComment { get; init; }

        public bool IsRule { get; init; }

        public bool IsIndented { get; init; }

        public bool StartsQuoted { get; init; }

        /// <summary>Whether every value is marked as missing.</summary>
        public bool IsGaps => Fields.All(NumberSpelling.IsGap);
    }
}
