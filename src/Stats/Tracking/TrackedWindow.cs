namespace GofStream.Stats.Tracking;

/// <summary>What a <see cref="Tracker"/> made of one window.</summary>
internal sealed record TrackedWindow
{
    /// <summary>Null while the tracker is learning, and for a window with no entries to judge.</summary>
    public TestResult? Result { get; init; }

    /// <summary>Null once the tracker judges.</summary>
    public LearningProgress? Learning { get; init; }

    /// <summary>Null where <see cref="Result"/> is.</summary>
    public TrackedEvidence? Evidence { get; init; }

    /// <summary>The entries expected in each cell; 0 in masked cells. Empty where <see cref="Result"/> is null.</summary>
    public ReadOnlyMemory<double> Expected { get; init; }

    /// <summary>How far a good window strays from <see cref="Expected"/> in each cell, on the side where this one lies.</summary>
    public ReadOnlyMemory<double> StandardDeviations { get; init; }

    /// <summary>Whether the window was judged and showed no fault of shape.</summary>
    public bool IsAccepted { get; init; }

    /// <summary>The faults that last after this window, the oldest first.</summary>
    public IReadOnlyList<TrackedFault> Faults { get; init; } = [];

    /// <summary>The faults that this window ended.</summary>
    public IReadOnlyList<EndedFault> Ended { get; init; } = [];
}

/// <summary>The windows with entries that a tracker has, of those that it needs before it judges.</summary>
internal readonly record struct LearningProgress(int Windows, int Needed);

/// <summary>Evidence of a fault, in powers of ten: good data reach a level of 4 in at most one window of 10,000.</summary>
/// <param name="Level">The strongest evidence in this window, of a new fault or a lasting one.</param>
/// <param name="Threshold">The level at which a fault begins.</param>
/// <param name="Critical">The level at which a fault that built up over several windows is critical.</param>
/// <param name="Windows">About how many of the latest windows give this evidence.</param>
internal readonly record struct TrackedEvidence(double Level, double Threshold, double Critical, int Windows);
