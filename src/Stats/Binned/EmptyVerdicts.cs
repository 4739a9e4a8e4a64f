namespace GofStream.Stats.Binned;

/// <summary>Sees where a histogram is such that no test could have found anything in it.</summary>
internal static class EmptyVerdicts
{
    private const double NearlyAll = 0.99;
    private const int FewestCells = 4;

    /// <summary>Null where the test had something to go by.</summary>
    public static string? Explain(Comparison comparison)
    {
        var counts = comparison.Counts;
        var entries = comparison.Margins.Entries;
        var fullest = Array.IndexOf(counts, counts.Max());
        if (counts[fullest] >= NearlyAll * entries && comparison.Reference[fullest] >= NearlyAll * comparison.ReferenceTotal)
        {
            return $"{(counts[fullest] == entries ? "all" : "nearly all")} entries are in one bin, so a change within it cannot be seen; "
                + "use finer bins";
        }

        var isAlike = entries == counts.Length || (comparison.Margins.IsTwoSample && counts.AsSpan().SequenceEqual(comparison.Reference));
        return counts[fullest] == 1 && entries >= FewestCells && isAlike
            ? "there is one entry in each cell, as when a list of cells is read as events; if it is one, pass --layout cells"
            : null;
    }
}
