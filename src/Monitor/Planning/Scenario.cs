using GofStream.Monitor.Windows;
using GofStream.Stats;

namespace GofStream.Monitor.Planning;

/// <summary>What a monitor's good windows are like: from its settings where they say, and else assumed and noted.</summary>
internal sealed class Scenario
{
    private static readonly TimeSpan AssumedWindowTime = TimeSpan.FromSeconds(10);

    public Scenario(MonitorSettings settings, PlanOptions options)
    {
        if (settings.Unbinned)
        {
            throw new ArgumentException("it is unbinned, and only monitors of histograms can be planned; give it axes to plan with");
        }

        Grid = settings.Grid ?? settings.Reference.Given?.Grid ?? options.Like?.Grid
            ?? throw new ArgumentException("its axes are not known; name a file of good data with --like");
        Settings = settings with { Grid = Grid, Cumulative = false };
        Mask = [.. settings.Mask.Where(block => block.FitsIn(Grid))];
        var weights = Shape(options.Like);
        var total = weights.Sum();
        Shares = Array.ConvertAll(weights, weight => weight / total);
        Tested = [.. CellSums.Without<double>(Shares, Grid, Mask)];
        if (!(Tested.Sum() > 0))
        {
            throw new ArgumentException("its good data have no entries outside the mask");
        }

        WindowTime = TimeOfWindow(options.WindowTime);
        Entries = EntriesOfWindow(options);
        if (settings.Window is WindowRule.ByEntries)
        {
            Settings = Settings with { Window = new WindowRule.ByEntries((long)Entries) };
        }

        Exposure = settings.Rate is { IsLearnt: false, Value: var rate } ? Entries * Tested.Sum() / rate : WindowTime.TotalSeconds;
        if (settings.Tolerance.IsLearnt || (settings.TestsRate && settings.RateTolerance.IsLearnt))
        {
            Notes.Add("A learnt tolerance is about 0 here, which flatters the monitor. To plan with the value on the page, configure it.");
        }

        if (settings.ReferenceCases.Count > 0)
        {
            Notes.Add("This is for batches whose label has no reference of its own.");
        }
    }

    public MonitorSettings Settings { get; }

    public Grid Grid { get; }

    public IReadOnlyList<CellBlock> Mask { get; }

    /// <summary>Each cell's share of a good window.</summary>
    public double[] Shares { get; }

    /// <summary>The same, but 0 in masked cells.</summary>
    public double[] Tested { get; }

    public double Entries { get; }

    public double Exposure { get; }

    public TimeSpan WindowTime { get; }

    public List<string> Notes { get; } = [];

    private double[] Shape(Histogram? like)
    {
        if (like is not null && (like.Grid.Nx, like.Grid.Ny) != (Grid.Nx, Grid.Ny))
        {
            throw new ArgumentException($"its cells ({Grid}) are not those of the file of --like ({like.Grid})");
        }

        if (Settings.Reference.Given is BinnedReference reference)
        {
            var isFitted = reference.Grid is null && reference != BinnedReference.Uniform;
            return like is null && isFitted
                ? throw new ArgumentException("its model is fitted to the data; name a file of good data with --like")
                : reference.Weights(like ?? new Histogram(Grid, new long[Grid.Cells]), Mask);
        }

        if (like is null)
        {
            Notes.Add("The reference is learnt, so an evenly filled map was assumed. Name a file of good data with --like.");
            return BinnedModel.Uniform(Grid).Probabilities.ToArray();
        }

        return Array.ConvertAll(like.Counts.ToArray(), count => (double)count);
    }

    private TimeSpan TimeOfWindow(TimeSpan? given)
    {
        if (Settings.Window is WindowRule.ByDuration rule)
        {
            return given is null ? rule.Duration : throw new ArgumentException($"its windows last {rule}; leave out --window-time");
        }

        if (given is null && Settings.Budget.Time is not null)
        {
            Notes.Add($"The budget is a time, and a window every {Words.Duration(AssumedWindowTime)} was assumed. Set --window-time.");
        }

        return given ?? AssumedWindowTime;
    }

    private double EntriesOfWindow(PlanOptions options)
    {
        if ((options.Entries ?? (Settings.Window as WindowRule.ByEntries)?.Entries) is { } known)
        {
            return known;
        }

        var (entries, basis) = Settings.Rate is { IsLearnt: false, Value: var rate }
            ? (rate * WindowTime.TotalSeconds / Tested.Sum(), $"the rate for {Words.Duration(WindowTime)}, with exposure in seconds")
            : options.Like is { } like ? (like.Total, "as many as in the file of --like")
            : Settings.Reference.Given?.Entries is { } ofReference ? (ofReference, "as many as in the reference")
            : throw new ArgumentException("the entries in one of its windows are not known; give them with --entries");
        Notes.Add($"A window was assumed to hold {entries:N0} entries: {basis}. Set --entries.");
        return entries;
    }
}
