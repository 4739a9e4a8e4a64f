using System.Text;
using System.Text.RegularExpressions;

namespace GofStream.Ingest;

/// <summary>
/// A text table whose separator, decimal mark and header have been worked out, positioned before its first row of data.
/// </summary>
internal sealed partial class Table
{
    private static readonly char[] Separators = ['\t', ',', ';', '|', RowReader.Spaces];
    private static readonly string[] Summaries = ["total", "totals", "sum", "mean", "average"];

    private readonly TableSample sample;

    public Table(TextFile text, PartRequest request)
    {
        var declared = request.Options.Separator
            ?? (ExcelHint().Match(text.Head) is { Success: true } hint ? hint.Groups[1].Value[0] : null);
        sample = (declared is { } given ? [given] : Separators).Select(separator => new TableSample(text, separator))
            .MaxBy(tried => tried.Score)!;
        if (sample.Rows.Count == 0)
        {
            throw new InputException("it has no rows of numbers; if they are there, pass --separator to say what divides them");
        }

        Numbers = request.Options.DecimalMark is { } mark
            ? new NumberSpelling(mark)
            : NumberSpelling.Detect(
                sample.Rows.SelectMany(row => row.Fields.Select(field => (row.Line, field))), sample.Separator);
        var width = sample.Rows.CountBy(row => row.Fields.Length).MaxBy(group => (group.Value, group.Key)).Key;
        string[] header =
            sample.Header is null ? new string[width] : sample.HasRowNames ? ["", .. sample.Header.Fields] : sample.Header.Fields;
        Columns = [.. header.Select((name, i) => name is { Length: > 0 } ? Names.Shorten(name, Limits.NameLength) : $"{i + 1}")];
        HasIndexColumn = header[0] is "";
        if (text.IsEncodingGuessed && !Columns.All(name => Ascii.IsValid(name)))
        {
            request.Warn("the header is not Unicode and was read as windows-1252; pass --encoding if its names look wrong");
        }

        Row = new RowReader(text.OpenReader(), sample.Separator);
        Skipped = new RowReport(request);
        var encoding = text.Encoding is UTF8Encoding ? "" : $", {text.Encoding.WebName}";
        Format = $"table ({DescribeSeparator()}{(Numbers.DecimalMark == ',' ? ", decimal commas" : "")}{encoding})";
    }

    public string Format { get; }

    /// <summary>The header's names. A column without one is called by its number, from 1.</summary>
    public string[] Columns { get; }

    public bool HasHeader => sample.Header is not null;

    /// <summary>Whether the first column has no name, as the row numbers that pandas and R add.</summary>
    public bool HasIndexColumn { get; }

    public IReadOnlyList<TableSample.Row> FirstRows => sample.Rows;

    public bool IsSpaceSeparated => sample.Separator == RowReader.Spaces;

    public NumberSpelling Numbers { get; }

    public RowReader Row { get; }

    public RowReport Skipped { get; }

    /// <summary>Whether most of a column's first values, leaving gaps aside, are numbers.</summary>
    public bool IsNumeric(int column)
    {
        var values = sample.Rows.Select(row => row.Fields.ElementAtOrDefault(column))
            .Where(field => field is not (null or "" or "NA")).ToList();
        return 2 * values.Count(field => Numbers.TryParse(field, out _)) > values.Count;
    }

    /// <summary>
    /// Moves to the next row of data. Titles and comments are passed over; a repeated header or a row of totals is reported.
    /// </summary>
    public bool Next()
    {
        while (Row.Next())
        {
            if (Row.IsComment || Row.Line <= sample.Header?.Line)
            {
                continue;
            }

            if (Row.Line < sample.Rows[0].Line)
            {
                if (HasHeader)
                {
                    Skipped.Add(Row.Line, "it comes before the first row of numbers");
                }
            }
            else if (WhyNotData() is { } why)
            {
                Skipped.Add(Row.Line, why);
            }
            else
            {
                return true;
            }
        }

        return false;
    }

    private string? WhyNotData()
    {
        if (Row[0] is not [>= 'A', ..])
        {
            return null;
        }

        foreach (var word in Summaries)
        {
            if (Row[0].TrimEnd(':').Equals(word, StringComparison.OrdinalIgnoreCase))
            {
                return "it is a row of totals";
            }
        }

        return HasHeader && Row[0].SequenceEqual(Columns[0]) && Row[Columns.Length - 1].SequenceEqual(Columns[^1])
            ? "it repeats the header"
            : null;
    }

    private string DescribeSeparator() => sample.Separator switch
    {
        '\t' => "tabs",
        ',' => "commas",
        ';' => "semicolons",
        RowReader.Spaces => "spaces",
        var other => $"separated by {other}",
    };

    [GeneratedRegex("\\A\"?sep=([^\r\n])\"?[\r\n]", RegexOptions.IgnoreCase)]
    private static partial Regex ExcelHint();
}
