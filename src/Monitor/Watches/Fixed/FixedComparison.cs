using GofStream.Monitor.Evaluation;
using GofStream.Monitor.References;
using GofStream.Stats;

namespace GofStream.Monitor.Watches;

/// <summary>The questions that one window can put to its label's fixed reference. They change nothing.</summary>
internal sealed class FixedComparison
{
    /// <summary>Enough for a p-value that tells agreement from a fault, and for regions.</summary>
    private const int ReplicatesForRegions = 199;

    private readonly ClosedWindow window;
    private readonly ToleranceModel tolerance;

    public FixedComparison(ClosedWindow window)
    {
        this.window = window;
        Reference = window.Label.Reference(Monitor)!;
        tolerance = Monitor.Kind.ToleranceFor(window.Data, window.Label, Monitor);
        Options = window.Options with { Tolerance = tolerance.Tolerance, Keeping = Monitor.Kind.KeepingFor(window.Label, Monitor) };
        Whole = Reference.Test(window.Data, Options);
    }

    public Reference Reference { get; }

    public TestOptions Options { get; }

    /// <summary>The window's own test, on all cells outside the masks.</summary>
    public TestResult Whole { get; }

    /// <summary>The part of that test's noise that other windows share.</summary>
    public double Shared =>
        Math.Min(Math.Max(Reference.SharedNoise(window.Data, Whole, Options), tolerance.Shared) + Whole.SharedNoise, 1);

    private MonitorContext Monitor => window.Monitor;

    /// <summary>The same test without some cells; null where that leaves nothing to test.</summary>
    public TestResult? Without(IReadOnlyList<CellBlock> cells) =>
        cells.Count == 0 ? Whole : Attempt(window.Data, Options with { Mask = [.. Options.Mask, .. cells], ExpectedEntries = null });

    /// <summary>Some windows as one.</summary>
    public WindowData Pool(IReadOnlyList<KeptWindow> windows) => Monitor.Kind.DataOf(Monitor.Kind.Pool(windows, Monitor), Monitor);

    /// <summary>A brief test of pooled windows, without some cells; null where that leaves nothing to test.</summary>
    public TestResult? TestPooled(WindowData pooled, IReadOnlyList<CellBlock> cells) => Attempt(pooled, Monitor.Options(window.Seed) with
    {
        MaxReplicates = ReplicatesForRegions,
        Mask = [.. Options.Mask, .. cells],
        Tolerance = Monitor.Kind.ToleranceFor(pooled, window.Label, Monitor).Tolerance,
    });

    /// <summary>What some cells hold; null where the kind of data has no such measure, or no sound cell has entries.</summary>
    /// <param name="cells">The cells.</param>
    /// <param name="faulty">The cells that say nothing of how many entries there should be.</param>
    /// <param name="leftOut">Those of the cells that belong to another fault.</param>
    /// <param name="data">Left out: the window.</param>
    public RegionMeasure? Measure(
        IReadOnlyList<CellBlock> cells, IReadOnlyList<CellBlock> faulty, IReadOnlyList<CellBlock> leftOut, WindowData? data = null) =>
        Monitor.Kind.Measure(data ?? window.Data, Reference, cells, faulty, Options with { Mask = [.. Options.Mask, .. leftOut] });

    private TestResult? Attempt(WindowData data, TestOptions options)
    {
        try
        {
            return Reference.Test(data, options);
        }
        catch (RefusalException)
        {
            return null;
        }
    }
}
