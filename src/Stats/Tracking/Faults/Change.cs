namespace GofStream.Stats.Tracking;

/// <summary>What a search has found, told apart into local faults and a change of the whole map.</summary>
/// <param name="Local">The blocks that are faults of their own.</param>
/// <param name="WholeMap">The blocks in which the whole map's change shows most; null if there is no such change.</param>
/// <param name="LogPValue">That of the strongest evidence, also where it is too weak for a fault.</param>
internal sealed record Change(IReadOnlyList<Finding> Local, IReadOnlyList<Finding>? WholeMap, double LogPValue)
{
    /// <summary>A block that is so many times too full or too empty is a fault even amid a change of the whole map.</summary>
    private const double GrossRatio = 4;

    /// <summary>The part of the cells that such blocks may cover, before they are themselves the change of the whole map.</summary>
    private const double MostGross = 0.1;

    /// <summary>When all cells have moved, some will have moved this many times as far as the typical one.</summary>
    private const double WithinScatter = 6;

    /// <summary>Bursts bend any surface, which then must not be given the credit for a block that covers less than this.</summary>
    private const double BroadAmidBursts = 0.08;

    public bool IsFault => Local.Count > 0 || WholeMap is not null;

    /// <param name="state">What is known of good windows.</param>
    /// <param name="search">The search.</param>
    /// <param name="noise">The noise that it used.</param>
    /// <param name="scatter">That of the cells outside its findings, and the logarithm of its p-value.</param>
    /// <param name="isChanging">Whether the whole map is already known to be changing.</param>
    public static Change Of(
        LearntState state, RegionSearch search, NoiseModel noise, (Scatter Value, double LogPValue) scatter, bool isChanging)
    {
        var live = search.First.Live;
        var logChance = Math.Log(search.Criteria.Chance);
        var scatterLog = scatter.Value.Effect >= search.Criteria.MinEffect ? scatter.LogPValue : 0;
        var logPValue = Math.Min(search.First.LogPValue, scatterLog);
        var gross = search.Findings.Where(finding => finding.Ratio is > GrossRatio or < 1 / GrossRatio).ToList();
        if (Cover(state.Grid, gross, live, null) > MostGross && (isChanging || gross.Count < search.Findings.Count))
        {
            gross.Clear();
        }

        var rest = search.Findings.Except(gross).ToList();
        var others = state.Grid.Without(live, gross.Select(finding => finding.Block));
        var residuals = search.Last.Residuals;
        var views = Views(state, residuals, noise, search.Last.Live);
        if (rest.Count == 0 && !state.Bursts && search.Last.Strongest is { } strongest && strongest.LogPValue <= logChance)
        {
            // A tilt may be large at its edges, and yet significant only in halves of the map, where it is small.
            if (SmoothSurface.IsTilt(state, residuals, noise, others, strongest))
            {
                return new Change(gross, [strongest], Math.Min(logPValue, strongest.LogPValue));
            }
        }

        var cover = Math.Max(Cover(state.Grid, rest, live, null), Cover(state.Grid, rest, live, residuals.Expected));
        var isBroadEnough = !state.Bursts || cover > BroadAmidBursts;
        var areTipsOfScatter = scatter.LogPValue <= logChance
            && rest.TrueForAll(finding => Math.Abs(finding.Ratio - 1) < WithinScatter * scatter.Value.Effect);
        var isWholeMap = scatterLog <= logChance || (rest.Count > 0 && (isChanging
            || areTipsOfScatter
            || Cover(state.Grid, rest, live, null) > 0.5
            || (cover > 0.25 && rest.Exists(finding => finding.Side != rest[0].Side))
            || (isBroadEnough && views.Any(view => new SmoothSurface(state, view, noise, others, isCurved: true).Explains(rest)))));
        return isWholeMap ? new Change(gross, rest, logPValue) : new Change(search.Findings, null, logPValue);
    }

    /// <summary>
    /// The modes may take up part of a smooth change and leave a ragged rest, so it is also sought against the recent shape.
    /// </summary>
    private static IEnumerable<Residuals> Views(LearntState state, Residuals residuals, NoiseModel noise, bool[] live)
    {
        yield return residuals;
        if (noise == state.Noise && !state.Recent[0].IsEmpty)
        {
            var recent = new ShapeFit(residuals.Expected, state.Recent[0].Predicted(), [], [], live, noise.OfCells(residuals.Size));
            yield return residuals with { Expected = recent.Expected };
        }
    }

    /// <summary>The part of the live cells, or of their expectation, that some findings cover.</summary>
    private static double Cover(Grid grid, List<Finding> findings, bool[] live, double[]? expected)
    {
        if (findings.Count == 0)
        {
            return 0;
        }

        var outside = grid.Without(live, findings.Select(finding => finding.Block));
        return expected is null
            ? 1 - ((double)outside.AsSpan().Count(true) / live.AsSpan().Count(true))
            : 1 - (expected.SumOver(outside) / Math.Max(expected.SumOver(live), 1e-9));
    }
}
