using System.Globalization;
using System.Text.RegularExpressions;

namespace GofStream.Ingest;

/// <summary>Neighbouring columns that are headed by one word and a running number: <c>bin_0</c>, <c>V1</c> or <c>bin_3_7</c>.</summary>
/// <param name="Word">Folded; empty where they are headed by the number alone.</param>
/// <param name="Columns">In the order of their numbers.</param>
/// <param name="Rows">How many values the first of two numbers takes; 0 where there is one.</param>
internal sealed partial record NumberedHeadings(string Word, int[] Columns, int Rows)
{
    /// <summary>The largest such group, or null where there is none.</summary>
    public static NumberedHeadings? Of(IReadOnlyList<string> headings)
    {
        static int Number(Group group) => group.Success ? int.Parse(group.ValueSpan, CultureInfo.InvariantCulture) : -1;
        var group = headings.Select((heading, column) => (Match: Numbered().Match(heading), Column: column))
            .Where(heading => heading.Match.Success)
            .Select(heading => (
                Word: Suggestions.Fold(heading.Match.Groups["word"].Value),
                Outer: Number(heading.Match.Groups["outer"]),
                Inner: Number(heading.Match.Groups["inner"]),
                heading.Column))
            .GroupBy(heading => heading.Word)
            .MaxBy(same => same.Count())?.OrderBy(heading => heading.Outer).ThenBy(heading => heading.Inner).ToList();
        if (group is not { Count: > 1 })
        {
            return null;
        }

        var rows = group.DistinctBy(heading => heading.Outer).Count();
        var inner = group.Select(heading => (double)heading.Inner).Distinct().Order().ToArray();
        var isComplete = rows * inner.Length == group.Count && inner[^1] - inner[0] == inner.Length - 1;
        return isComplete ? new(group[0].Word, [.. group.Select(heading => heading.Column)], group[0].Outer < 0 ? 0 : rows) : null;
    }

    [GeneratedRegex(@"^(?<word>[^0-9]*?)[ _.\[]?(?:(?<outer>[0-9]{1,7})(?:[_,]|\]\[))?(?<inner>[0-9]{1,7})\]?$")]
    private static partial Regex Numbered();
}
