using GofStream.Stats;

namespace GofStream.Studies;

/// <summary>How the points of a case reach the tests.</summary>
public enum StudyForm
{
    /// <summary>As histograms.</summary>
    Binned,

    /// <summary>As they are.</summary>
    Unbinned,

    /// <summary>As they are, against a sample drawn from the model. Goodness of fit only.</summary>
    Hybrid,
}

/// <summary>What a power study compares, and how hard it tries.</summary>
public sealed record StudyOptions
{
    /// <summary>Goodness of fit or two samples.</summary>
    public Problem Problem { get; init; }

    /// <summary>Histograms or points.</summary>
    public StudyForm Form { get; init; }

    /// <summary>The cases. Null: the paper's.</summary>
    public IReadOnlyList<StudyCase>? Cases { get; init; }

    /// <summary>The built-in methods to rank beside the default combined test. Null: all. Empty: none.</summary>
    public IReadOnlyList<string>? Methods { get; init; }

    /// <summary>Your own statistics to rank. They do not join the combined test, which stays the default one.</summary>
    public IReadOnlyList<IStatistic> Statistics { get; init; } = [];

    /// <summary>The bins along each axis of a binned study.</summary>
    public int Bins { get; init; } = 5;

    /// <summary>How many times the data's size a hybrid study draws from the model.</summary>
    public double HybridFactor { get; init; } = 5;

    /// <summary>The data sets of each case under the alternative.</summary>
    public int Runs { get; init; } = 1_000;

    /// <summary>The data sets of each case under the null hypothesis. Null: as many as <see cref="Runs"/>.</summary>
    public int? NullRuns { get; init; }

    /// <summary>The same seed gives the same result for any number of threads.</summary>
    public long Seed { get; init; }

    /// <summary>The most threads to use. Null: one for each core.</summary>
    public int? Threads { get; init; }

    /// <summary>Told the share of the work that is done, from any thread.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>Abandons the study with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }
}
