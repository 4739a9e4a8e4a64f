using GofStream.Stats.Kernels;

namespace GofStream.Stats.Tracking;

/// <summary>
/// Follows a series of histograms: predicts each window from the accepted past, learns how far good windows stray from that, and
/// keeps the faults. docs/tracking.md has the method. The same calls give the same bytes. Not thread-safe.
/// </summary>
internal sealed class Tracker
{
    /// <summary>The windows with entries that are learnt before any is judged.</summary>
    public const int WindowsToLearn = 20;

    /// <summary>The fewest from which history, or adopting, lets it start at once.</summary>
    public const int FewestToPrime = 2;

    private readonly FaultList faults;
    private readonly FirstWindows first;
    private Watch? watch;

    public Tracker(Grid grid, TrackerSettings settings)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(settings.Memory, 2);
        Grid = grid;
        Settings = settings;
        faults = new FaultList(grid);
        first = new FirstWindows(grid.Cells);
    }

    public Grid Grid { get; }

    public TrackerSettings Settings { get; }

    /// <summary>Null once it judges.</summary>
    public LearningProgress? Learning => watch is null ? new LearningProgress(first.Count, WindowsToLearn) : null;

    /// <summary>The faults that last, the oldest first.</summary>
    public IReadOnlyList<TrackedFault> Faults => [.. faults.All.Select(fault => fault.Report())];

    /// <summary>The mean shares of the accepted past, which sum to about 1. Empty while it is learning.</summary>
    public ReadOnlySpan<float> MeanShares => watch?.State.Shape.Mean;

    /// <summary>The size of a typical recent window; 0 while it is learning.</summary>
    public double TypicalEntries => watch is null ? 0 : watch.State.Shape.TypicalScale * watch.State.Shape.Mean.Sum(share => (double)share);

    /// <summary>Opens what <see cref="Save"/> wrote. The settings may differ from those of then.</summary>
    /// <exception cref="InvalidDataException">The bytes are of another grid or a later version, or are damaged.</exception>
    public static Tracker Restore(Grid grid, TrackerSettings settings, byte[] saved)
    {
        var tracker = new Tracker(grid, settings);
        using var reader = new BinaryReader(new MemoryStream(saved));
        try
        {
            tracker.Keep(new StateArchive(reader));
        }
        catch (Exception damage) when (damage is EndOfStreamException or FormatException or OverflowException)
        {
            throw new InvalidDataException("the state of a tracking monitor is cut short or damaged", damage);
        }

        return tracker;
    }

    public byte[] Save()
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        Keep(new StateArchive(writer));
        return stream.ToArray();
    }

    /// <summary>An independent copy, on which windows can be tried without effect on this one.</summary>
    public Tracker Clone() => Restore(Grid, Settings, Save());

    /// <summary>Judges the next window, and learns from what is good in it.</summary>
    /// <param name="counts">One for each cell.</param>
    /// <param name="mask">Cells that are neither judged nor learnt.</param>
    /// <param name="chance">The chance of a false alarm that this window may take.</param>
    /// <param name="tests">
    /// The seed, methods, replicates and cancellation of the simulated tests in the result. Null leaves those out, which is faster
    /// and changes no fault. After a cancellation or a refusal of the options, the window has been taken all the same.
    /// </param>
    public TrackedWindow Observe(ReadOnlySpan<long> counts, IReadOnlyList<CellBlock> mask, double chance, TestOptions? tests)
    {
        var observed = AsDoubles(counts);
        var unmasked = Grid.Unmasked(mask);
        if (watch?.NewCells.HoldAll(observed, unmasked, watch.State.Shape) == true)
        {
            faults.EndAll(FaultEnd.Masked);
            watch = null;
        }

        if (watch is null)
        {
            first.Add(observed, unmasked);
            var progress = Learning;
            StartWith(WindowsToLearn);
            return new TrackedWindow { Learning = progress, Ended = faults.CollectEnded() };
        }

        faults.Mask(unmasked);
        if (Settings.TrendLimit is null)
        {
            faults.EndAll(FaultEnd.SwitchedOff, FaultKind.Trend);
        }

        var verdict = watch.Observe(observed, unmasked, chance, judgesTrends: true);
        var window = new TrackedWindow { Faults = Faults, Ended = faults.CollectEnded() };
        return verdict is null
            ? window
            : WindowReport.Complete(window, watch.State, verdict, watch.NewCells.Known(unmasked), chance, tests);
    }

    /// <summary>Ends the faults that a new mask covers, without waiting for the next window.</summary>
    public IReadOnlyList<EndedFault> Mask(IReadOnlyList<CellBlock> mask)
    {
        faults.Mask(Grid.Unmasked(mask));
        return faults.CollectEnded();
    }

    /// <summary>
    /// Learns from earlier windows, the oldest first. With <see cref="FewestToPrime"/> or more it judges the next window. Nothing is
    /// left firing, what lasted in them is normal, and their end is the anchor.
    /// </summary>
    public void Prime(IEnumerable<long[]> history, IReadOnlyList<CellBlock> mask)
    {
        const double Chance = 1e-4;
        var unmasked = Grid.Unmasked(mask);
        var windows = 0L;
        foreach (var counts in history)
        {
            windows++;
            if (watch is null)
            {
                first.Add(AsDoubles(counts), unmasked);
                StartWith(WindowsToLearn);
            }
            else
            {
                watch.Observe(AsDoubles(counts), unmasked, Chance, judgesTrends: false);
                watch.AcceptLastingFaults();
            }
        }

        StartWith(FewestToPrime);
        SetAnchor(windows);
    }

    /// <summary>Takes recent windows as the normal state and the anchor. The learnt variation stays, and all faults end.</summary>
    /// <exception cref="RefusalException">None of them has entries outside the mask.</exception>
    public IReadOnlyList<EndedFault> Adopt(IReadOnlyList<long[]> windows, IReadOnlyList<CellBlock> mask)
    {
        var unmasked = Grid.Unmasked(mask);
        double[][] filled = [.. windows.Select(counts => AsDoubles(counts)).Where(window => window.SumOver(unmasked) > 0)];
        if (filled.Length == 0)
        {
            throw new RefusalException("the windows to adopt have no entries outside the mask; wait for one that has");
        }

        if (watch is null)
        {
            first.Clear();
            Prime(windows, mask);
            return [];
        }

        var pool = new PooledWindows(Grid.Cells);
        foreach (var window in filled)
        {
            pool.Add(watch.State.Predict(window, watch.NewCells.Known(unmasked)), watch.State.Shape.Mean);
        }

        watch.State.Replace(pool, unmasked, mayReturn: false);
        watch.NewCells.Know(unmasked);
        return SetAnchor(Settings.NoiseMemory / 2);
    }

    /// <summary>A good window as the learnt state imagines one, independent of other draws.</summary>
    /// <param name="random">The only source of randomness.</param>
    /// <param name="entries">The mean total; null for a typical one.</param>
    /// <param name="factors">What each cell's mean is multiplied by, to put a fault in; empty for none.</param>
    /// <exception cref="InvalidOperationException">It is still learning.</exception>
    public long[] Draw(SeededRandom random, double? entries = null, ReadOnlySpan<double> factors = default) =>
        GoodWindows.Draw(watch?.State ?? throw new InvalidOperationException("the tracker is still learning"), random, entries, factors);

    /// <summary>What it can and cannot see now; null while it is learning.</summary>
    public Sensitivity? Sensitivity(IReadOnlyList<CellBlock> mask, double chance) =>
        watch is null ? null : SensitivityReport.Of(watch, watch.NewCells.Known(Grid.Unmasked(mask)), chance);

    private double[] AsDoubles(ReadOnlySpan<long> counts)
    {
        Grid.CheckLength(counts.Length, "counts");
        return counts.ToDoubles();
    }

    private void StartWith(int windows)
    {
        if (watch is null && first.Count >= windows)
        {
            watch = new Watch(new LearntState(Grid, Settings), faults);
            Training.Run(watch.State, first.Windows, first.Live);
            watch.NewCells.Start(first.Live);
            watch.Anchor.Set(watch.State, first.Count);
            first.Clear();
        }
    }

    private IReadOnlyList<EndedFault> SetAnchor(long windowsSeen)
    {
        faults.EndAll(FaultEnd.Adopted);
        watch?.WholeMap.Reset();
        watch?.Anchor.Set(watch.State, windowsSeen);
        return faults.CollectEnded();
    }

    private void Keep(StateArchive archive)
    {
        if (archive.Keep(StateArchive.Version) is var version and not StateArchive.Version)
        {
            throw new InvalidDataException($"the state of a tracking monitor has version {version}; run the release that wrote it");
        }

        if (archive.Keep(Grid.Nx) != Grid.Nx || archive.Keep(Grid.Ny) != Grid.Ny)
        {
            throw new InvalidDataException($"the state of a tracking monitor is not one of {Grid.Nx} × {Grid.Ny} cells");
        }

        faults.Keep(archive);
        if (archive.Keep(watch is not null))
        {
            watch ??= new Watch(new LearntState(Grid, Settings), faults);
            watch.Keep(archive);
        }
        else
        {
            first.Keep(archive);
        }
    }
}
