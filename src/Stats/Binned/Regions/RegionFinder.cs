namespace GofStream.Stats.Binned.Regions;

/// <summary>
/// Several distinct regions. Each is masked before the next is sought, so that a hot cell does not make all else look cold.
/// </summary>
internal static class RegionFinder
{
    private const int MostRegions = 10;

    /// <param name="comparison">The data and their null hypothesis.</param>
    /// <param name="first">The search of that comparison.</param>
    /// <param name="firstPValue">Its p-value, which simulation may have found smaller than the search's bound.</param>
    /// <param name="level">The p-value above which a region is not reported.</param>
    public static IReadOnlyList<Region> Find(Comparison comparison, RectangleSearch first, double firstPValue, double level)
    {
        var found = new List<(CellBlock Block, double Observed, double Reference, double PValue)>();
        var rest = comparison;
        var search = first;
        var pValue = firstPValue;
        while (search.Block is { } block && pValue <= level)
        {
            var grid = rest.Grid;
            found.Add((block, RectangleSearch.Sum(grid, rest.Counts, block), RectangleSearch.Sum(grid, rest.Reference, block), pValue));
            rest = rest.Without(block);
            if (!rest.IsTestable || found.Count == MostRegions)
            {
                break;
            }

            search = new RectangleSearch(rest);
            pValue = Math.Max(pValue, search.PValue);
        }

        // The healthy part of the map says best how many entries there should be.
        var healthy = rest.IsTestable && rest.ReferenceTotal >= 0.25 * comparison.ReferenceTotal ? rest : comparison;
        var scale = healthy.Margins.Entries / healthy.ReferenceTotal;
        return [.. found.Select(region => new Region(region.Block, (long)region.Observed, region.Reference * scale, region.PValue))];
    }
}
