namespace GofStream.Stats.Tracking;

/// <summary>Reports the regions that have slowly got too far from the anchor.</summary>
internal static class Trends
{
    /// <summary>In accepted windows. The long sums hardly move from one to the next.</summary>
    public const int JudgedEvery = 3;

    /// <summary>A trend is announced again each time that it has gone on by this factor.</summary>
    private const double FurtherChange = 1.6;

    /// <summary>Compares the long sums with the anchor, and begins, extends and ends trends.</summary>
    /// <param name="state">What is known of good windows.</param>
    /// <param name="anchor">Where the trends are measured from.</param>
    /// <param name="faults">The open faults.</param>
    /// <param name="recent">The long sums.</param>
    /// <param name="cells">The cells that are not masked.</param>
    /// <param name="chance">The chance of a false alarm that this window may take.</param>
    public static void Judge(LearntState state, Anchor anchor, FaultList faults, Residuals recent, bool[] cells, double chance)
    {
        if (state.Settings.TrendLimit is not { } limit)
        {
            return;
        }

        var sums = state.Recent[^1];
        var live = faults.Outside(FaultKind.Trend, faults.Outside(FaultKind.Local, cells));
        var first = anchor.Compare(state, recent, sums.Noise, live);
        Residuals Fit(bool[] fitted) => fitted == live ? first : anchor.Compare(state, recent, sums.Noise, fitted);

        // Bursts on one side bend the fit, and so leave lasting errors on the other.
        var roughness = Math.Max(Roughness(first, sums.Noise, live), state.Bursts ? 2 : 1);
        var tails = state.Curves(LearntState.TrendShare, sums.Windows, roughness);
        var criteria = new Criteria(tails, chance, limit, Margin: 1.5);
        var search = new RegionSearch(state.Rectangles, Fit, sums.Noise, state.Trust.OnBothSides(), live, criteria);
        var follower = new FaultFollower(state, search.Last.Residuals, sums.Noise, criteria, state.Shape.TypicalScale / recent.Size);
        bool[] free = [.. cells];
        foreach (var fault in faults.Of(FaultKind.Trend))
        {
            follower.Follow(fault, free);
        }

        foreach (var finding in search.Findings)
        {
            var open = faults.Of(FaultKind.Trend).Find(fault => HaveOneCause(state, search, sums.Noise, fault, finding));
            follower.Add(open ?? faults.Begin(FaultKind.Trend), finding, live);
        }

        foreach (var fault in faults.Of(FaultKind.Trend))
        {
            if (fault.Parts.Count == 0)
            {
                faults.End(fault, FaultEnd.Recovered);
            }
            else if (fault.Parts.Exists(HasGoneOn))
            {
                fault.Changes++;
                follower.Reannounce(fault, cells);
            }
        }
    }

    private static bool HasGoneOn(FaultPart part) => part.Side == Side.Excess
        ? part.Ratio > FurtherChange * part.Announced
        : (part.Ratio + 0.1) * FurtherChange < part.Announced + 0.1;

    /// <summary>
    /// Whether a new region began with a trend, or lies beside it, or the cells between have moved too, or the whole map has.
    /// </summary>
    private static bool HaveOneCause(LearntState state, RegionSearch search, NoiseModel noise, OpenFault fault, Finding finding)
    {
        var half = search.Criteria.MinEffect / 2;
        return fault.Age == 0
            || fault.Touches(finding)
            || fault.Blocks.Any(block => search.Last.Measure(block.Span(finding.Block), finding.Side).Effect > half)
            || new SmoothSurface(state, search.Last.Residuals, noise, search.Last.Live, isCurved: true).LargestChange > half;
    }

    /// <summary>
    /// How many times further than their noise neighbouring cells have moved apart, by the median. Where every cell wanders on its
    /// own, some are always far from the anchor, and that is no trend.
    /// </summary>
    private static double Roughness(Residuals residuals, NoiseModel noise, bool[] live)
    {
        const double MedianOfDifference = 0.954;
        const int FewestCells = 16;
        var dispersion = noise.OfCells(residuals.Size);
        double Pull(int cell) => live[cell] && residuals.Expected[cell] > 0
            ? (residuals.Observed[cell] - residuals.Expected[cell])
                / Math.Sqrt(residuals.Expected[cell] * dispersion.At(residuals.Expected[cell]) * (1 + residuals.ReferenceNoise))
            : double.NaN;

        var median = Quantile.Of(live.Length - 1, cell => Math.Abs(Pull(cell + 1) - Pull(cell)), 0.5);
        return live.Length < FewestCells ? 1 : Math.Max(median / MedianOfDifference, 1);
    }
}
