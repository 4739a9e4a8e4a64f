using System.Text.RegularExpressions;
using GofStream.Ingest;

namespace GofStream.Cli.Init;

/// <summary>
/// Picks the columns that are worth watching: measurements, not counters, and a map of the detector if there is one.
/// </summary>
internal static partial class ColumnGuess
{
    private const int FewValues = 5;

    private static readonly (string X, string Y)[] Pairs =
        [("x", "y"), ("eta", "phi"), ("theta", "phi"), ("col", "row"), ("pixel_id", "time_of_flight")];

    public static IReadOnlyList<string> Best(IReadOnlyList<ColumnSurvey> columns)
    {
        var measured = columns.Where(column => column.Max > column.Min && !IsCounter(column)).ToList();
        string[][] maps =
        [
            .. from pair in Pairs
               from x in measured
               where x.Name.Contains(pair.X, StringComparison.OrdinalIgnoreCase)
               let partner = x.Name.Replace(pair.X, pair.Y, StringComparison.OrdinalIgnoreCase)
               from y in measured
               where y != x && y.Name.Equals(partner, StringComparison.OrdinalIgnoreCase)
               select new[] { x.Name, y.Name },
        ];
        return maps.FirstOrDefault()
            ?? (measured.Count > 0
                ? [.. measured.OrderBy(HasFewValues).Take(2).Select(column => column.Name)]
                : throw new InputException("every column is constant, a counter or text; name the ones to watch with --columns"));
    }

    public static ColumnSurvey Find(IReadOnlyList<ColumnSurvey> columns, string name) =>
        columns[ColumnNames.Require([.. columns.Select(column => column.Name)], name)];

    private static bool HasFewValues(ColumnSurvey column) => column.Sample.Distinct().Count() <= FewValues;

    // Events within a pulse may be sorted by either of the two columns that they have.
    private static bool IsCounter(ColumnSurvey column) =>
        column.Name is not ("pixel_id" or "time_of_flight")
            && (CounterName().IsMatch(column.Name) || (column.Falls == 0 && column.Count > 20));

    [GeneratedRegex(
        "^(run|event|evt|entry|lumi|lumisection|luminosityblock|ls|fill|spill|orbit|index|id|time|timestamp|date|weight)"
        + "[ _]?(id|no|nr|num|number)?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex CounterName();
}
