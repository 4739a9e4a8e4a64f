namespace GofStream.Ingest;

/// <summary>Finds columns by name.</summary>
public static class ColumnNames
{
    public const string PixelId = "pixel_id";
    public const string TimeOfFlight = "time_of_flight";

    /// <summary>
    /// The column of exactly this name, or else the only one that differs in letter case, separators or having a unit; or -1.
    /// </summary>
    public static int Find(IReadOnlyList<string> names, string wanted)
    {
        for (var i = 0; i < names.Count; i++)
        {
            if (names[i] == wanted)
            {
                return i;
            }
        }

        var folded = Canonical(wanted);
        var alike = Enumerable.Range(0, names.Count).Where(i => Canonical(names[i]) == folded).ToList();
        if (alike.Count == 0)
        {
            var title = ColumnTitle.Parse(wanted);
            alike.AddRange(Enumerable.Range(0, names.Count).Where(i => IsSameQuantity(ColumnTitle.Parse(names[i]), title)));
        }

        return alike is [var only] ? only : -1;
    }

    /// <summary>Whether a name is that of a number that only counts rows, events or runs, and so differs between any two files.</summary>
    public static bool IsCounter(string name) => ColumnRole.Of(name)
        is { Purpose: Purpose.EventNumber or Purpose.Run } or { Stem: "index" or "unnamed:0" or "timestamp" or "lumi" or "lumisection" }
        and not { Stem: "trigger" or "id" };

    /// <summary>Whether a name is that of the weights of simulated events.</summary>
    public static bool IsWeight(string name) => Suggestions.Fold(ColumnTitle.Parse(name).Name) is var folded
        && (folded.EndsWith("weight", StringComparison.Ordinal) || folded is "weights" or "wgt" or "wt" or "weightmc" or "sweights");

    /// <summary>What to tell a user whose events have weights that nobody asked for; null where they have none.</summary>
    public static string? WarnOfWeights(IReadOnlyList<string> names, IEnumerable<string> used) =>
        names.FirstOrDefault(name => IsWeight(name) || (name == "w" && !names.Contains("v"))) is { } weight
        && !used.Any(name => IsWeight(name) || name == weight)
            ? $"the column {Names.Quote(weight)} is not used, so each event counts once; pass --weight-column {Names.Shorten(weight)} "
                + "to weigh them"
            : null;

    /// <summary>Columns that are called by number can only be those of events without a header.</summary>
    public static bool AreNumbers(IReadOnlyList<string> names) =>
        names.Count > 0 && names.All(name => name.All(char.IsAsciiDigit));

    public static int Require(IReadOnlyList<string> names, string wanted) =>
        Find(names, wanted) is >= 0 and var index ? index : throw Missing(names, wanted);

    private static InputException Missing(IReadOnlyList<string> names, string wanted)
    {
        var hint = names.Count == 0 ? "they have none"
            : wanted is "x" or "y" && Find(names, PixelId) >= 0
                ? "give the detector's pixels (width and height), or name the columns"
            : Suggestions.Hint(wanted, names);
        return new InputException($"the events have no column {Names.Quote(wanted)}; {hint}", Reasons.MissingColumn);
    }

    private static bool IsSameQuantity(ColumnTitle first, ColumnTitle second) =>
        Canonical(first.Name) == Canonical(second.Name) && !first.HasOtherUnitThan(second);

    // ev42 and ev44 name the same column differently, and everyone says tof.
    private static string Canonical(string name) => Suggestions.Fold(name) switch
    {
        "detectorid" => "pixelid",
        "tof" => "timeofflight",
        var folded => folded,
    };
}
