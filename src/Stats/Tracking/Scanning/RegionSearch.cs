namespace GofStream.Stats.Tracking;

/// <summary>Finds all blocks that meet some criteria: scans, leaves out what was found, fits the rest anew, and scans again.</summary>
internal sealed class RegionSearch
{
    private const int MostPasses = 8;

    /// <param name="rectangles">Where to look.</param>
    /// <param name="fit">Compares the data with their expectation, fitted to some cells.</param>
    /// <param name="noise">How far good data stray.</param>
    /// <param name="trust">Which cells stray further.</param>
    /// <param name="live">The cells to look at.</param>
    /// <param name="criteria">What a block needs.</param>
    public RegionSearch(
        Rectangles rectangles, Func<bool[], Residuals> fit, NoiseModel noise, CellTrust trust, bool[] live, Criteria criteria)
    {
        Criteria = criteria;
        First = Last = new RegionScan(rectangles, fit(live), noise, trust, live, criteria);
        var found = new List<Finding>();
        for (var pass = 0; pass < MostPasses && Last.Findings() is [_, ..] more; pass++)
        {
            found.AddRange(more);
            var rest = rectangles.Grid.Without(Last.Live, more.Select(finding => finding.Block));
            Last = new RegionScan(rectangles, fit(rest), noise, trust, rest, criteria);
        }

        if (found.Count > 0)
        {
            // The early findings were measured against a fit that the later ones still pulled.
            var all = new RegionScan(rectangles, Last.Residuals, noise, trust, live, criteria);
            Findings = [.. found.Select(finding => all.Measure(finding.Block, finding.Side)).Where(criteria.IsMet)];
        }
    }

    public Criteria Criteria { get; }

    /// <summary>The scan of all live cells.</summary>
    public RegionScan First { get; }

    /// <summary>The scan without the findings.</summary>
    public RegionScan Last { get; }

    public IReadOnlyList<Finding> Findings { get; } = [];
}
