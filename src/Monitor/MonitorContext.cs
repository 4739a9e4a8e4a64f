using GofStream.Ingest;
using GofStream.Monitor.Kinds;
using GofStream.Monitor.Windows;
using GofStream.Stats;
using GofStream.Stats.Binned.Keeping;

namespace GofStream.Monitor;

/// <summary>What the parts of one monitor share: its settings, its state, and the output of the record at hand.</summary>
internal sealed class MonitorContext(MonitorSettings settings, MonitorState state)
{
    private Grid? grid = AxisSpecs.ToGrid(state.X, state.Y);

    public MonitorSettings Settings => settings;

    public MonitorState State => state;

    public DataKind Kind => settings.Kind;

    public string Name => state.Name;

    public int Threads { get; set; } = 1;

    public INullStore Nulls { get; set; } = NullCache.Shared;

    public MonitorOutput Output { get; private set; } = new();

    public CancellationToken Cancellation { get; private set; }

    /// <summary>The cells; null for an unbinned monitor, and until the first batch for one that takes the producer's.</summary>
    public Grid? Grid
    {
        get => grid;
        set
        {
            grid = value;
            state.X = AxisSpecs.Of(value?.X);
            state.Y = AxisSpecs.Of(value?.Y);
        }
    }

    /// <summary>The length of a window's counts. A monitor without a grid counts its entries in one cell.</summary>
    public int Cells => grid?.Cells ?? 1;

    /// <summary>The configured masks that fit the grid.</summary>
    public IReadOnlyList<CellBlock> ConfiguredMask => grid is null ? [] : [.. settings.Mask.Where(block => block.FitsIn(grid))];

    /// <summary>Those and the operators' masks.</summary>
    public IReadOnlyList<CellBlock> Mask => [.. ConfiguredMask, .. state.Masks.Blocks()];

    public MonitorOutput Begin(CancellationToken cancellation)
    {
        Cancellation = cancellation;
        Output = new MonitorOutput();
        return Output;
    }

    /// <summary>The sum of the counts outside some blocks, which may overlap.</summary>
    public long Unmasked(ReadOnlySpan<long> counts, IReadOnlyList<CellBlock> mask) =>
        CellSums.Total(mask.Count == 0 ? counts : CellSums.Without(counts, grid!, mask));

    /// <summary>The options of a test, but for the tolerance.</summary>
    public TestOptions Options(long seed) => new()
    {
        Methods = settings.Methods,
        MaxReplicates = settings.MaxReplicates,
        SampleSize = settings.SampleSize,
        Mask = Mask,
        Seed = seed,
        Threads = Threads,
        Cancellation = Cancellation,
    };
}
