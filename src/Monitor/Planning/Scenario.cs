using GofStream.Stats;
using MathNet.Numerics.Distributions;

namespace GofStream.Monitor.Planning;

/// <summary>What a monitor's good windows are like: from its settings where they say, and else assumed and noted.</summary>
internal abstract class Scenario
{
    private static readonly TimeSpan AssumedWindowTime = TimeSpan.FromSeconds(10);

    /// <param name="settings">The monitor's.</param>
    /// <param name="options">What the user said beyond them.</param>
    /// <param name="testedShare">The share of a good window's entries that no mask hides.</param>
    /// <param name="notes">What has been assumed so far.</param>
    protected Scenario(MonitorSettings settings, PlanOptions options, double testedShare, List<string> notes)
    {
        Settings = settings with { Cumulative = false };
        Notes = notes;
        WindowTime = TimeOfWindow(options.WindowTime);
        Entries = EntriesOfWindow(options, testedShare);
        if (settings.Window is WindowRule.ByEntries)
        {
            Settings = Settings with { Window = new WindowRule.ByEntries((long)Entries) };
        }

        Exposure = settings.Rate is { IsLearnt: false, Value: var rate } ? Entries * testedShare / rate : WindowTime.TotalSeconds;
        if (settings.Reference is { IsTracked: true, History: null })
        {
            Notes.Add("Good windows were taken to vary by counting noise alone, which flatters the monitor. Give its reference a history.");
        }
        else if (settings.Tolerance.IsLearnt || (settings.TestsRate && settings.RateTolerance.IsLearnt))
        {
            Notes.Add("A learnt tolerance is about 0 here, which flatters the monitor. To plan with the value on the page, configure it.");
        }

        if (settings.ReferenceCases.Count > 0)
        {
            Notes.Add("This is for batches whose label has no reference of its own.");
        }
    }

    public MonitorSettings Settings { get; }

    public double Entries { get; }

    public double Exposure { get; }

    public TimeSpan WindowTime { get; }

    public List<string> Notes { get; }

    public IDetector Good => AtRate(1);

    /// <summary>The runs to make where the user names no number: fewer where windows take long to test.</summary>
    public abstract int AffordableRuns { get; }

    public static Scenario Of(MonitorSettings settings, PlanOptions options) => settings.Kind.Plan(settings, options);

    public static double Varied(double mean, double spread, SeededRandom random) =>
        spread > 0 ? mean * Gamma.Sample(random, 1 / (spread * spread), 1 / (spread * spread)) : mean;

    /// <summary>The faults that this monitor could notice. The notes say why another is left out.</summary>
    public List<Fault> Faults()
    {
        List<Fault> faults = [.. FaultsOfShape()];
        if (Settings.TestsRate)
        {
            faults.Add(new(FaultKind.RateDrop, Fault.Ladder(1e-6, 0.9), size => $"−{Words.Percent(size)}", (size, _) => AtRate(1 - size)));
        }
        else
        {
            Notes.Add("No change of rate is caught: that needs rate, and windows that do not close on entries.");
        }

        return faults;
    }

    /// <summary>The entries of one window of a detector that runs at this multiple of the good rate.</summary>
    public long DrawEntries(double rate, SeededRandom random) =>
        Settings.Window is WindowRule.ByEntries || Settings.SampleSize == SampleSize.Fixed
            ? (long)Entries
            : Draw.Poisson(random, Varied(Entries * rate, Settings.RateTolerance.Value, random));

    /// <summary>Where local faults strike: at an entry picked at random, so that they go where the data are.</summary>
    public abstract int DrawPlace(SeededRandom random);

    /// <summary>The simulated truth is a given reference itself, whereas a real one is only a sample of the truth.</summary>
    public ReferenceRule ReferenceWithItsOwnNoise(SeededRandom random) => Settings.Reference.Given is { Entries: { } entries } given
        ? ReferenceRule.Of(DrawReference(entries, given.Description, random))
        : Settings.Reference;

    protected abstract Reference DrawReference(long entries, string description, SeededRandom random);

    /// <summary>The good shape at a multiple of the good rate.</summary>
    protected abstract IDetector AtRate(double rate);

    protected abstract IEnumerable<Fault> FaultsOfShape();

    private TimeSpan TimeOfWindow(TimeSpan? given)
    {
        if (Settings.Window is WindowRule.ByDuration rule)
        {
            return given is null ? rule.Duration : throw new RefusalException($"its windows last {rule}; leave out --window-time");
        }

        if (given is null && Settings.Budget.Time is not null)
        {
            Notes.Add($"The budget is a time, and a window every {Words.Duration(AssumedWindowTime)} was assumed. Set --window-time.");
        }

        return given ?? AssumedWindowTime;
    }

    private double EntriesOfWindow(PlanOptions options, double testedShare)
    {
        if ((options.Entries ?? (Settings.Window as WindowRule.ByEntries)?.Entries) is { } known)
        {
            return known;
        }

        var (entries, basis) = Settings.Rate is { IsLearnt: false, Value: var rate }
            ? (rate * WindowTime.TotalSeconds / testedShare, $"the rate for {Words.Duration(WindowTime)}, with exposure in seconds")
            : options.Like?.Entries is { } ofLike ? (ofLike, "as many as in the file of --like")
            : Settings.Reference.Given?.Entries is { } ofReference ? (ofReference, "as many as in the reference")
            : throw new RefusalException("the entries in one of its windows are not known; give them with --entries");
        Notes.Add($"A window was assumed to hold {entries:N0} entries: {basis}. Set --entries.");
        return entries;
    }
}
