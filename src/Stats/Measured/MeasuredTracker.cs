using GofStream.Stats.Tracking;

namespace GofStream.Stats.Measured;

/// <summary>
/// Follows a series of efficiencies, profiles or weighted histograms, and reports as a <see cref="Tracker"/> does. That one predicts
/// counts up to their total, which would hide a change of the overall efficiency and take one of occupancy for a fault. Here a window
/// is scanned against the sum of the accepted past, with the variation that the latest of those showed. Not thread-safe.
/// </summary>
internal sealed partial class MeasuredTracker(Grid grid, TrackerSettings settings)
{
    private const int WindowsBetweenFits = 5;
    private const int MostFaults = 32;

    // The window alone takes this part of the chance of a false alarm, the latest few together as much, and trends the rest.
    private const double WindowShare = 0.45;
    private const int FewWindows = 6;

    private readonly AcceptedPast past = new(settings.Memory);
    private readonly List<MeasuredFault> faults = [];
    private MeasuredHistogram? anchor;
    private LearntTolerance variation = new(0, []);

    // A slow change passes for variation as it goes on, so trends are judged by what was known at the anchor.
    private LearntTolerance variationAtAnchor = new(0, []);
    private int windowsSinceFit;
    private long faultsMade;

    public LearningProgress? Learning => anchor is null ? new(past.Recent.Count, Tracker.WindowsToLearn) : null;

    public IReadOnlyList<TrackedFault> Faults => faults.ConvertAll(fault => fault.Report());

    /// <summary>The pulls of the window that was last judged.</summary>
    public double[] LatestPulls { get; private set; } = [];

    /// <summary>Judges the next window, and learns it if no fault lasts.</summary>
    public TrackedWindow Observe(MeasuredHistogram window, double chance, TestOptions options)
    {
        var live = grid.Unmasked(options.Mask);
        if (anchor is null)
        {
            past.Add(window);
            var progress = Learning;
            StartWith(Tracker.WindowsToLearn, live);
            return new TrackedWindow { Learning = progress };
        }

        options = options with { Tolerance = variation.On(grid) };
        var result = MeasuredTest.Run(window, past.All, options);
        (var expected, LatestPulls) = MeasuredTest.Compare(window, past.All, options);
        var ended = Follow(window, options, live);
        var pValue = Math.Min(Search(window, past.All, options, WindowShare * chance, isTrend: false) / WindowShare, 1);
        if (!HasFault)
        {
            pValue = Math.Min(pValue, SearchLatest(window, options, WindowShare * chance) / WindowShare);
        }

        if (!HasFault)
        {
            Learn(window, live);
            SearchTrend(options, (1 - (2 * WindowShare)) * chance);
        }

        var showing =
            faults.FindAll(fault => fault is { GoodWindows: 0, Kind: not FaultKind.Trend }).SelectMany(fault => fault.Regions).ToList();
        var threshold = -Math.Log10(chance);
        var strongest = showing.Select(region => region.PValue / WindowShare).Append(pValue).Min();
        return new TrackedWindow
        {
            Result = result with { Regions = showing },
            Evidence = new(-Math.Log10(strongest) + 0.0, threshold, threshold, Windows: 1),
            Expected = expected,
            IsAccepted = showing.Count == 0,
            Faults = Faults,
            Ended = ended,
        };
    }

    /// <summary>Learns from earlier windows, the oldest first. Their end is the anchor.</summary>
    public void Prime(IEnumerable<MeasuredHistogram> history, IReadOnlyList<CellBlock> mask)
    {
        foreach (var window in history.Where(window => window.Entries.Total > 0))
        {
            past.Add(window);
        }

        StartWith(Tracker.FewestToPrime, grid.Unmasked(mask));
    }

    /// <summary>Takes windows as the normal state and the anchor. The learnt variation stays, and all faults end.</summary>
    public IReadOnlyList<EndedFault> Adopt(IReadOnlyList<MeasuredHistogram> windows, IReadOnlyList<CellBlock> mask)
    {
        if (windows.All(window => window.Entries.Total == 0))
        {
            throw new RefusalException("the windows to adopt have no entries; wait for one that has");
        }

        var hasLearnt = anchor is not null;
        past.Clear();
        windows.ToList().ForEach(past.Add);
        anchor = past.All;
        variation = hasLearnt ? variation : MeasuredTolerance.Learn(past.Recent, grid.Unmasked(mask));
        variationAtAnchor = variation;
        return End(_ => true, FaultEnd.Adopted);
    }

    private bool HasFault => faults.Exists(fault => fault.Kind != FaultKind.Trend);

    private void StartWith(int windows, bool[] live)
    {
        if (past.Recent.Count >= windows)
        {
            anchor = MeasuredHistogram.Pool(past.Recent);
            variation = MeasuredTolerance.Learn(past.Recent, live, [.. past.Sums]);
            variationAtAnchor = variation;
        }
    }

    private void Learn(MeasuredHistogram window, bool[] live)
    {
        past.Add(window);
        if (++windowsSinceFit >= WindowsBetweenFits && past.Recent.Count >= Tracker.WindowsToLearn / 2)
        {
            variation = MeasuredTolerance.Learn(past.Recent, live, [.. past.Sums]);
            windowsSinceFit = 0;
        }
    }

    private List<EndedFault> Follow(MeasuredHistogram window, TestOptions options, bool[] live)
    {
        List<EndedFault> ended =
        [
            .. End(fault => !fault.Blocks.SelectMany(grid.In).Any(cell => live[cell]), FaultEnd.Masked),
            .. End(fault => fault.Kind == FaultKind.Trend && settings.TrendLimit is null, FaultEnd.SwitchedOff),
        ];
        CellBlock[] faulty = [.. faults.SelectMany(fault => fault.Blocks)];
        bool HasEnded(MeasuredFault fault) => fault.Kind == FaultKind.Trend
            ? fault.Observe(
                block => MeasuredTest.Measure(Latest(), anchor!, [block], faulty, AtAnchor(options)), settings.TrendLimit!.Value)
            : fault.Observe(block => MeasuredTest.Measure(window, past.All, [block], faulty, options), settings.MinEffect);
        return [.. ended, .. End(HasEnded, FaultEnd.Recovered)];
    }

    private TestOptions AtAnchor(TestOptions options) => options with { Tolerance = variationAtAnchor.On(grid) };

    private MeasuredHistogram Latest() => MeasuredHistogram.Pool(past.Recent.TakeLast(FewWindows));

    private List<EndedFault> End(Predicate<MeasuredFault> isOver, FaultEnd reason)
    {
        var over = faults.FindAll(isOver);
        faults.RemoveAll(over.Contains);
        return over.ConvertAll(fault => new EndedFault(fault.Number, fault.Kind, reason));
    }

    // A fault too weak for one window shows in the sum of the latest, which are taken out of the past again if it does.
    private double SearchLatest(MeasuredHistogram window, TestOptions options, double chance)
    {
        if (past.Recent.Count < 3 * FewWindows)
        {
            return 1;
        }

        var before = past.Recent[..^(FewWindows - 1)];
        var latest = MeasuredHistogram.Pool([.. past.Recent[before.Count..], window]);
        var pValue = Search(latest, MeasuredHistogram.Pool([.. past.Sums, .. before]), options, chance, isTrend: false);
        if (HasFault)
        {
            past.Forget(FewWindows - 1);
        }

        return pValue;
    }

    private void SearchTrend(TestOptions options, double chance)
    {
        if (settings.TrendLimit is not null)
        {
            _ = Search(Latest(), anchor!, AtAnchor(options), chance, isTrend: true);
        }
    }

    /// <summary>Opens a fault for each new region, and gives the p-value of the strongest.</summary>
    private double Search(MeasuredHistogram data, MeasuredHistogram reference, TestOptions options, double chance, bool isTrend)
    {
        var known = faults.FindAll(fault => (fault.Kind == FaultKind.Trend) == isTrend);
        options = options with { Mask = [.. options.Mask, .. known.SelectMany(fault => fault.Blocks)], ExpectedEntries = null };
        TestResult found;
        try
        {
            found = MeasuredTest.Scan(data, reference, options, isTrend ? settings.TrendLimit!.Value : settings.MinEffect);
        }
        catch (RefusalException)
        {
            return 1; // The known faults leave no cell to compare.
        }

        var regions = found.Regions.Where(region => region.PValue <= chance).ToList();
        var isBroad = 2.0 * regions.Sum(region => (double)region.Block.Cells) > grid.Cells || regions.Count > MostFaults / 8;
        var kind = isBroad ? FaultKind.WholeMap : FaultKind.Local;
        foreach (var region in regions)
        {
            var home = known.Find(fault => fault.Kind == FaultKind.WholeMap && isBroad)
                ?? known.Find(fault => fault.Blocks.Any(block => block.Touches(region.Block)) && fault.Change * region.Value!.Change > 0)
                ?? (known.Count >= MostFaults ? known[^1] : null);
            if (home is null)
            {
                home =
                    new() { Number = ++faultsMade, Kind = isTrend ? FaultKind.Trend : kind, Regions = [], Change = region.Value!.Change };
                faults.Add(home);
                known.Add(home);
            }

            home.Regions.AddRange(home.Regions.Count < MostFaults ? [region] : []);
            home.GoodWindows = 0;
        }

        return found.PValue;
    }
}
