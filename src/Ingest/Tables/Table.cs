using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace GofStream.Ingest;

/// <summary>
/// A text table whose separator, decimal mark and header have been worked out, positioned before its first row of data.
/// </summary>
internal sealed partial class Table
{
    private static readonly char[] Separators = ['\t', ',', ';', '|', RowReader.Spaces];
    private static readonly string[] Summaries = ["total", "totals", "grand total", "sum", "mean", "average"];

    private readonly TableSample sample;

    public Table(TextFile text, PartRequest request)
    {
        var declared = request.Options.Separator
            ?? (ExcelHint().Match(text.Head) is { Success: true } hint ? hint.Groups[1].Value[0] : null);

        // TTree::Scan frames its table with asterisks.
        declared ??= text.Head.StartsWith("************", StringComparison.Ordinal) && ScanHeader().IsMatch(text.Head) ? '*' : null;
        sample = (declared is { } given ? [given] : Separators)
            .Select(separator => new TableSample(text, separator, request.Options.Columns))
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
        var header = sample.Header?.Names ?? new string[width];
        Columns = [.. header.Select((name, i) => name is { Length: > 0 } ? Names.Shorten(name, Limits.NameLength) : $"{i + 1}")];
        HasIndexColumn = header[0] is "";
        Headings = HasHeader ? [.. header] : NumericHeadings.AreIn(sample.Rows, Numbers) ? sample.Rows[0].Fields : null;
        if (text.IsEncodingGuessed && !Columns.All(name => Ascii.IsValid(name)))
        {
            request.Warn("the header is not Unicode and was read as windows-1252; pass --encoding if its names look wrong");
        }

        Row = new RowReader(text.OpenReader(), sample.Separator, text.FirstLine);
        Skipped = new RowReport(request);
        var encoding = text.Encoding is UTF8Encoding ? "" : $", {text.Encoding.WebName}";
        Format = $"table ({text.Origin ?? $"{DescribeSeparator()}{(Numbers.DecimalMark == ',' ? ", decimal commas" : "")}{encoding}"})";
    }

    public string Format { get; }

    /// <summary>The header's names. A column without one is called by its number, from 1.</summary>
    public string[] Columns { get; }

    /// <summary>The header as it is written; or else a first row of numbers that plainly labels the columns of a histogram.</summary>
    public string[]? Headings { get; }

    public bool HasHeader => sample.Header is not null;

    /// <summary>Whether the first column has no name, as the row numbers that pandas and R add.</summary>
    public bool HasIndexColumn { get; }

    public IReadOnlyList<TableSample.Row> FirstRows => sample.Rows;

    public bool IsAllSampled => sample.IsWhole;

    /// <summary>Each column's part of the rows below the headings in <see cref="FirstRows"/>.</summary>
    public IReadOnlyList<SampledColumn> Sampled => field ??= [.. Enumerable.Range(0, Columns.Length).Select(Sample)];

    public bool IsSpaceSeparated => sample.Separator == RowReader.Spaces;

    public NumberSpelling Numbers { get; }

    public RowReader Row { get; }

    public RowReport Skipped { get; }

    /// <summary>The unit that a row below the header gives a column.</summary>
    public string? UnitOf(int column) =>
        sample.Header?.Units.ElementAtOrDefault(column) is { Length: > 0 } unit ? Names.Shorten(unit) : null;

    /// <summary>A field of the current row; null where it is not a number.</summary>
    public double? Number(int column) => Numbers.TryParse(Row[column], out var value) ? value : null;

    /// <summary>A field's text, with a whole number in plain digits however the file spells it.</summary>
    public string Name(int column) =>
        Row[column].ContainsAnyExceptInRange('0', '9') && !Row[column].ContainsAny("_dDeE") && Number(column) is { } number
        && Counts.IsCount(number)
            ? ((long)number).ToString(CultureInfo.InvariantCulture)
            : Row[column].ToString();

    /// <summary>As <see cref="Next"/>, but passes over <see cref="Headings"/> that are numbers too.</summary>
    public bool NextBelowHeadings() => Next() && (HasHeader || Headings is null || Row.Line > sample.Rows[0].Line || Next());

    /// <summary>
    /// Moves to the next row of data. Titles and comments are passed over; a repeated header or a row of totals is reported.
    /// </summary>
    public bool Next()
    {
        while (Row.Next())
        {
            if (Row.IsComment || Row.Line <= sample.Header?.LastLine || Row.IsRule)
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

    private SampledColumn Sample(int column)
    {
        var isNumbered = !HasHeader && Headings is not null;
        var rows = sample.Rows.Skip(isNumbered ? 1 : 0).Where(row => !IsSummary(row.Fields[0]) && !row.Fields.SequenceEqual(Columns));
        var heading = isNumbered ? Headings!.ElementAtOrDefault(column) ?? "" : Columns[column];
        return new SampledColumn(column, heading, [.. rows.Select(row => row.Fields.ElementAtOrDefault(column) ?? "")], Numbers);
    }

    private static bool IsSummary(ReadOnlySpan<char> label)
    {
        foreach (var word in Summaries)
        {
            if (label.TrimEnd(':').Equals(word, StringComparison.OrdinalIgnoreCase))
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

        if (IsSummary(Row[0]))
        {
            return "it is a row of totals";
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

    [GeneratedRegex(@"\A\*+\s+\*\s+Row\s+\*")]
    private static partial Regex ScanHeader();
}
