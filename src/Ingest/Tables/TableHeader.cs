using System.Text.RegularExpressions;

namespace GofStream.Ingest;

/// <summary>The names of a table's columns, and the units where a row below gives them.</summary>
/// <param name="Names">Empty for a column without one, such as the row names that R writes no heading for.</param>
/// <param name="LastLine">The line of the names, or of the units.</param>
internal sealed partial record TableHeader(string[] Names, long LastLine)
{
    public string[] Units { get; private init; } = [];

    /// <param name="above">The rows before the first that is surely data.</param>
    /// <param name="typical">The rows of data that have the usual width.</param>
    /// <param name="separator">What they were split at.</param>
    /// <param name="wanted">The columns that the user named.</param>
    public static TableHeader? Find(
        List<TableSample.Row> above, List<TableSample.Row> typical, char separator, IReadOnlyList<string> wanted)
    {
        var width = typical[0].Fields.Length;
        above = above.FindAll(row => !row.IsRule).ConvertAll(row => WithLeafListSplit(row, width));

        // A header may name columns at the end that are mostly empty. A title split at its spaces would pass for that.
        bool Fits(TableSample.Row row) => row.Fields.Length == width
            || (row.Fields.Length > width && separator != RowReader.Spaces && (width > 1 || typical[0].Written >= row.Fields.Length));
        int NamesIn(TableSample.Row row) => Math.Min(width, row.Fields.Where(field => field.Length > 0).Distinct().Count());
        int WantedIn(TableSample.Row row) => wanted.Count(name => ColumnNames.Find(row.Fields, name) >= 0);
        bool FollowsNames(TableSample.Row row) => above.IndexOf(row) is > 0 and var index && Fits(above[index - 1]);

        // The last wins a tie, because titles come before the header.
        var written = above.Where(row => !row.IsComment && !row.IsGaps && (2 * row.Numbers < row.Fields.Length || IsOfSeries(row)))
            .Where(Fits).Reverse()
            .MaxBy(row => (WantedIn(row), !(AreUnits(row) && FollowsNames(row)), row.Numbers == 0, NamesIn(row), NamesCounts(row)));
        if (written is not null && 2 * written.Fields.Count(field => field.Length > 0) >= width && !IsUnderComment(written, above, width))
        {
            return WithUnits(new TableHeader(written.Fields, written.Line), above);
        }

        var last = above.LastOrDefault(row => !row.IsGaps && !AreUnits(row)) ?? above.LastOrDefault();
        if (last is { IsComment: false } && last.Fields.Length == width - 1 && StartWithRowNames(typical, last))
        {
            return new TableHeader(["", .. last.Fields], last.Line);
        }

        return last is not null && IsCommentedHeader(last, width) ? WithUnits(new TableHeader(last.Fields, last.Line), above) : null;
    }

    /// <summary>Whether a row may be names and then 0, with which pandas heads the values of a series that has no name.</summary>
    public static bool IsOfSeries(TableSample.Row row) =>
        row is { Numbers: 1, Fields: [_, .., "0"] } && row.Fields[..^1].All(IsName);

    private static bool NamesCounts(TableSample.Row row) =>
        row.Fields is [_, var second] && ColumnRole.Of(second).Purpose is Purpose.Counts or Purpose.MaybeCounts;

    private static bool IsName(string field) => field is [var first, ..] && char.IsLetter(first) && !NumberSpelling.IsGap(field);

    // numpy.savetxt puts the header in a comment.
    private static bool IsCommentedHeader(TableSample.Row row, int width) =>
        row is { IsComment: true, Numbers: 0 } && row.Fields.Length == width
        && !row.Fields.Any(field => ColumnTitle.Parse(field).Name.AsSpan().ContainsAny(' ', ':', '='));

    private static bool IsUnderComment(TableSample.Row row, List<TableSample.Row> above, int width) =>
        AreUnits(row) && above.IndexOf(row) is > 0 and var index && IsCommentedHeader(above[index - 1], width);

    // R quotes them; pandas prints them to the left of where the header starts.
    private static bool StartWithRowNames(List<TableSample.Row> typical, TableSample.Row names)
    {
        var start = names.IsIndented ? 0 : 1;
        var areNumbered = typical.Count > 1 && typical.Index().All(row => row.Item.Fields[0] == $"{start + row.Index}");
        return typical[0].StartsQuoted || (areNumbered && (names.IsIndented || names.Fields[0] is "V1" or "X1"));
    }

    private static bool AreUnits(TableSample.Row row)
    {
        var filled = Array.FindAll(row.Fields, field => field.Length > 0);
        return !row.IsGaps && row.Numbers < filled.Length
            && (filled.All(ColumnTitle.MayBeUnit) || 2 * filled.Count(ColumnTitle.IsSurelyUnit) >= filled.Length);
    }

    private static TableHeader WithUnits(TableHeader header, List<TableSample.Row> above) =>
        above.Find(row => row.Line > header.LastLine) is { } next && AreUnits(next) && next.Fields.All(IsUnitOrWord)
            ? header with { LastLine = next.Line, Units = Array.ConvertAll(next.Fields, UnitOf) }
            : header;

    // "1" is how some write that there is no unit; any other number makes it a row of data.
    private static bool IsUnitOrWord(string field) => field == "1" || !NumberSpelling.IsNumber(field);

    private static string UnitOf(string field) => field.Trim('[', ']', '(', ')', '-', '–', '—') is not "1" and var unit ? unit : "";

    // TTree::ReadFile takes "pt/F:eta/F" above rows with any separator. "# pt [GeV]  eta" splits at its spaces into too many.
    private static TableSample.Row WithLeafListSplit(TableSample.Row row, int width)
    {
        if (row.Fields is [var only] && LeafList().IsMatch(only))
        {
            return row with { Fields = only.Split(':') };
        }

        var joined = new List<string>();
        foreach (var field in row.Fields)
        {
            if (joined.Count > 0 && field is ['[', .., ']'] or ['(', .., ')'])
            {
                joined[^1] += $" {field}";
            }
            else
            {
                joined.Add(field);
            }
        }

        return row.Fields.Length > width && joined.Count == width ? row with { Fields = [.. joined] } : row;
    }

    [GeneratedRegex(@"^[A-Za-z_][\w.]*(?:/[A-Za-z])?(?::[A-Za-z_][\w.]*(?:/[A-Za-z])?)+$")]
    private static partial Regex LeafList();
}
