using GofStream.Stats.Binned.Keeping;

namespace GofStream.Stats;

/// <summary>How a test is run. The defaults need no choice.</summary>
public sealed partial record TestOptions
{
    /// <summary>The methods to combine, by name in any letter case, or the one name <c>all</c>. Null: the default set.</summary>
    public IReadOnlyList<string>? Methods { get; init; }

    /// <summary>Your own statistics, which join <see cref="Methods"/> in the combined test.</summary>
    public IReadOnlyList<IStatistic> Statistics { get; init; } = [];

    /// <summary>Exactly this many replicates. Null: stop early where the data are plainly compatible.</summary>
    public int? Replicates { get; init; }

    /// <summary>The most replicates that a test with early stopping counts.</summary>
    public int MaxReplicates { get; init; } = 9_999;

    /// <summary>The same seed gives the same result for any number of threads.</summary>
    public long Seed { get; init; }

    /// <summary>The most threads to use. Null: one for each core.</summary>
    public int? Threads { get; init; }

    /// <summary>The grids to test on. Histograms only.</summary>
    public Resolutions Resolutions { get; init; }

    /// <summary>What the number of entries says.</summary>
    public SampleSize SampleSize { get; init; }

    /// <summary>The mean number of entries, rate × exposure. Null: no Rate test, and unconditional totals centre on the data's.</summary>
    public double? ExpectedEntries { get; init; }

    /// <summary>The relative spread of the rate between good windows.</summary>
    public double RateTolerance { get; init; }

    /// <summary>How far good data may differ in shape beyond counting noise. Histograms only.</summary>
    public Tolerance? Tolerance { get; init; }

    /// <summary>Cells to leave out of both sides. Histograms only.</summary>
    public IReadOnlyList<CellBlock> Mask { get; init; } = [];

    /// <summary>Abandons the test with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Stopping early takes more than this many rows as extreme as the data, which sets the p-value's precision.</summary>
    internal int RowsToStop { get; init; } = 25;

    /// <summary>Whether a varying model's large counts may be drawn approximately, as befits a null that is itself an estimate.</summary>
    internal bool UsesNormalLimit { get; init; }

    /// <summary>Null: the test draws replicates of its own. Histograms only.</summary>
    internal NullKeeping? Keeping { get; init; }
}
