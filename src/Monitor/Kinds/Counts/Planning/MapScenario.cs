using GofStream.Contracts;
using GofStream.Ingest;
using GofStream.Monitor.Kinds;
using GofStream.Monitor.Windows;
using GofStream.Stats;
using GofStream.Stats.Tracking;

namespace GofStream.Monitor.Planning;

/// <summary>The good windows of a monitor of histograms.</summary>
internal sealed class MapScenario : Scenario
{
    /// <summary>As <see cref="Shares"/>, but 0 in masked cells.</summary>
    private readonly double[] tested;

    private MapScenario(MonitorSettings settings, PlanOptions options, double[] shares, double[] tested, List<string> notes)
        : base(settings, options, tested.Sum(), notes) => (Shares, this.tested) = (shares, tested);

    public Grid Grid => Settings.Grid!;

    /// <summary>Each cell's share of a good window.</summary>
    public double[] Shares { get; }

    /// <summary>What a tracking monitor's history teaches of how good windows vary.</summary>
    public Tracker? Learnt { get; private init; }

    public override int AffordableRuns => 16_000 / Grid.Cells;

    public static MapScenario From(MonitorSettings settings, PlanOptions options)
    {
        var like = options.Like is null ? null : CountData.Of(options.Like);
        var grid = settings.Grid ?? settings.Reference.Given?.Grid ?? like?.Grid
            ?? throw new RefusalException("its axes are not known; name a file of good data with --like");
        settings = settings with { Grid = grid, Mask = [.. settings.Mask.Where(block => block.FitsIn(grid))] };
        var notes = new List<string>();
        Tracker? learnt = null;
        if (settings.Reference.History is { } history)
        {
            settings = settings with { Source = history.Sources.First() };
            learnt = Primed(settings, history);
            options = options with { Entries = options.Entries ?? learnt.TypicalEntries };
            notes.Add($"Good windows were drawn with the shape and the variation of {settings.Source} in the history {history.Name}.");
        }

        var weights = learnt is null
            ? Shape(settings, grid, like, notes)
            : Array.ConvertAll(learnt.MeanShares.ToArray(), share => (double)share);
        var total = weights.Sum();
        var shares = Array.ConvertAll(weights, weight => weight / total);
        double[] tested = [.. CellSums.Without<double>(shares, grid, settings.Mask)];
        return tested.Sum() > 0
            ? new MapScenario(settings, options, shares, tested, notes) { Learnt = learnt }
            : throw new RefusalException("its good data have no entries outside the mask");
    }

    public override int DrawPlace(SeededRandom random) => Array.IndexOf(Draw.Multinomial(random, 1, tested), 1);

    protected override Reference DrawReference(long entries, string description, SeededRandom random)
    {
        var spread = Settings.Tolerance.Value / Math.Sqrt(Math.Max(entries / Entries, 1));
        var counts = Draw.Multinomial(random, entries, Array.ConvertAll(Shares, share => Varied(share, spread, random)));
        return BinnedReference.Of(new Histogram(Grid, counts), description);
    }

    protected override IDetector AtRate(double rate) => new MapDetector(this, Array.ConvertAll(Shares, share => share * rate));

    protected override IEnumerable<Fault> FaultsOfShape() => MapFaults.Of(this);

    private static Tracker Primed(MonitorSettings settings, History history)
    {
        var monitor = new MonitorContext(settings, MonitorState.Start(settings, settings.Name));
        var tracker = new CountTracker(settings.Grid!, settings.TrackerFor(null), saved: null);
        tracker.Prime(history.WindowsFor(null, monitor).Select(window => window.ToData(monitor)), monitor.Mask);
        return tracker.Learning is null ? tracker.Map : throw new RefusalException("its history has too few windows without a label");
    }

    private static double[] Shape(MonitorSettings settings, Grid grid, Histogram? like, List<string> notes)
    {
        if (like is not null && (like.Grid.Nx, like.Grid.Ny) != (grid.Nx, grid.Ny))
        {
            throw new RefusalException($"its cells ({grid}) are not those of the file of --like ({like.Grid})");
        }

        if (settings.Reference.Given is BinnedReference reference)
        {
            return like is null && reference.IsFitted
                ? throw new RefusalException("its model is fitted to the data; name a file of good data with --like")
                : reference.Weights(new CountData(like ?? new Histogram(grid, new long[grid.Cells])), settings.Mask);
        }

        if (like is null)
        {
            notes.Add("The reference is learnt, so an evenly filled map was assumed. Name a file of good data with --like.");
            return BinnedModel.Uniform(grid).Probabilities.ToArray();
        }

        return Array.ConvertAll(like.Counts.ToArray(), count => (double)count);
    }
}

/// <summary>Fills histograms. Each cell's mean is given as a share of a good window's entries.</summary>
internal sealed record MapDetector(MapScenario Scenario, double[] Shares) : IDetector
{
    public BinnedBatch Fill(BinnedBatch empty, SeededRandom random) => empty with
    {
        X = AxisSpecs.Of(Scenario.Grid.X),
        Y = AxisSpecs.Of(Scenario.Grid.Y),
        Counts = Scenario.Learnt is { } learnt ? DrawAsLearnt(learnt, random) : DrawAsConfigured(random),
    };

    private long[] DrawAsLearnt(Tracker learnt, SeededRandom random)
    {
        double[] factors = [.. Shares.Zip(Scenario.Shares, (share, good) => good > 0 ? share / good : 1)];
        return learnt.Draw(random, Scenario.Entries, factors);
    }

    private long[] DrawAsConfigured(SeededRandom random)
    {
        var weights = Array.ConvertAll(Shares, share => Planning.Scenario.Varied(share, Scenario.Settings.Tolerance.Value, random));
        var entries = Scenario.DrawEntries(Shares.Sum(), random);
        return weights.Sum() > 0 ? Draw.Multinomial(random, entries, weights) : new long[weights.Length];
    }
}
