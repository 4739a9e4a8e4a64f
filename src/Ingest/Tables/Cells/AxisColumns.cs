using System.Text.RegularExpressions;

namespace GofStream.Ingest;

/// <summary>The column, or the two columns of edges, that place a list's cells along one axis.</summary>
/// <param name="First">The coordinate, the label, the interval or the lower edge.</param>
/// <param name="Upper">The upper edge.</param>
internal sealed partial record AxisColumns(SampledColumn First, SampledColumn? Upper = null)
{
    private const string Number = @"[-+]?(?:[0-9]*\.?[0-9]+\.?(?:[eE][-+]?[0-9]+)?|[iI]nf)";

    /// <summary>Whether the column holds ranges, as <c>cut</c> in pandas and R writes them, or as people type them.</summary>
    public bool HoldsIntervals { get; } = !First.IsNumeric && AreIntervals(First.Fields.Where(IsOnAxis));

    public bool HoldsLabels => !First.IsNumeric && !HoldsIntervals;

    public bool HasEdges => Upper is not null || HoldsIntervals;

    /// <summary>Whether the places are ones that bins could have: names, edges, whole numbers or even steps.</summary>
    public bool IsDiscrete => !First.IsNumeric || HasEdges || First.IsOnLattice || First.Finite.All(double.IsInteger);

    /// <summary>The quantity along the axis.</summary>
    public string Title => Upper is null ? First.Heading : EdgeWord().Replace(First.Heading, "");

    /// <summary>The side that a row calls itself by, in place of a coordinate; null for any other.</summary>
    public static int? SideOf(ReadOnlySpan<char> field) =>
        FlowName().IsMatch(field) ? (field[0] is 'u' or 'U' ? ListedAxis.Below : ListedAxis.Above) : null;

    public static bool AreIntervals(IEnumerable<string> fields) => fields.Any() && fields.All(field => Interval().IsMatch(field));

    /// <summary>The places that some labels stand for: intervals, numbers or names.</summary>
    public static ListedAxis PlacesOf(string[] fields, NumberSpelling spelling, double? anchor = null)
    {
        if (AreIntervals(fields) && IntervalsOf(fields) is { AreBins: true } intervals)
        {
            return intervals;
        }

        var numbers = Array.ConvertAll(fields, field => spelling.TryParse(field, out var value) ? value : double.NaN);
        return numbers.All(double.IsFinite) ? new ListedPoints(numbers, anchor) : new ListedLabels(fields);
    }

    private static bool IsOnAxis(string field) => SideOf(field) is null && !NumberSpelling.IsGap(field);

    private static ListedIntervals IntervalsOf(string[] fields)
    {
        var matches = Array.ConvertAll(fields, field => Interval().Match(field));
        double[] Ends(string end) => Array.ConvertAll(
            matches, match => NumberSpelling.Point.TryParse(match.Groups[end].ValueSpan, out var value) ? value : double.NaN);
        return new ListedIntervals(Ends("low"), Ends("high"));
    }

    [GeneratedRegex($@"^(?:[\[(\]]\s*(?<low>{Number})\s*[,;]\s*(?<high>{Number})\s*[\])\[]"
        + $@"|(?<low>{Number})\s*(?:-|–|to|\.\.)\s*(?<high>{Number}))$")]
    private static partial Regex Interval();

    // Excel's histogram tool calls the overflow More.
    [GeneratedRegex("^((under|over)[ _-]?flow|more)$", RegexOptions.IgnoreCase)]
    private static partial Regex FlowName();

    [GeneratedRegex("(?<=.)[ _.]?(lower|low|lo|min|left|start|from)([ _.]?edge)?$", RegexOptions.IgnoreCase)]
    private static partial Regex EdgeWord();
}
