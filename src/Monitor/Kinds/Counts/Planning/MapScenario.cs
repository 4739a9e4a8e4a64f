using GofStream.Contracts;
using GofStream.Ingest;
using GofStream.Monitor.Windows;
using GofStream.Stats;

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

    public override int AffordableRuns => 16_000 / Grid.Cells;

    public static MapScenario From(MonitorSettings settings, PlanOptions options)
    {
        var like = options.Like is null ? null : CountData.Of(options.Like);
        var grid = settings.Grid ?? settings.Reference.Given?.Grid ?? like?.Grid
            ?? throw new RefusalException("its axes are not known; name a file of good data with --like");
        settings = settings with { Grid = grid, Mask = [.. settings.Mask.Where(block => block.FitsIn(grid))] };
        var notes = new List<string>();
        var weights = Shape(settings, grid, like, notes);
        var total = weights.Sum();
        var shares = Array.ConvertAll(weights, weight => weight / total);
        double[] tested = [.. CellSums.Without<double>(shares, grid, settings.Mask)];
        return tested.Sum() > 0
            ? new MapScenario(settings, options, shares, tested, notes)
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
    public BinnedBatch Fill(BinnedBatch empty, SeededRandom random)
    {
        var weights = Array.ConvertAll(Shares, share => Planning.Scenario.Varied(share, Scenario.Settings.Tolerance.Value, random));
        var entries = Scenario.DrawEntries(Shares.Sum(), random);
        return empty with
        {
            X = AxisSpecs.Of(Scenario.Grid.X),
            Y = AxisSpecs.Of(Scenario.Grid.Y),
            Counts = weights.Sum() > 0 ? Draw.Multinomial(random, entries, weights) : new long[weights.Length],
        };
    }
}
