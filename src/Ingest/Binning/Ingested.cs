using GofStream.Contracts;

namespace GofStream.Ingest;

/// <summary>What became of one message. One monitor may take a message that another refuses.</summary>
public sealed record Ingested
{
    /// <summary>One batch for each monitor that took the message.</summary>
    public IReadOnlyList<BinnedBatch> Batches { get; init; } = [];

    /// <summary>Why the message, or one monitor's view of it, could not be used.</summary>
    public IReadOnlyList<Rejection> Rejections { get; init; } = [];

    /// <summary>The start or stop of a run, for every monitor.</summary>
    public RunBoundary? Boundary { get; init; }

    /// <summary>The stop that a start announces with it.</summary>
    public RunBoundary? PlannedStop { get; init; }

    /// <summary>Those of <see cref="Boundary"/> and <see cref="PlannedStop"/> that it has.</summary>
    public IEnumerable<RunBoundary> Boundaries => new[] { Boundary, PlannedStop }.OfType<RunBoundary>();

    /// <summary><see cref="Reasons.OtherSchema"/> or <see cref="Reasons.NoMonitor"/>, for a message that is not for us.</summary>
    public string? PassedOver { get; init; }

    /// <summary>The source of a message that no monitor reads.</summary>
    public string? UnreadSource { get; init; }
}

/// <summary>Why a message could not be used.</summary>
/// <param name="Reason">One of <see cref="Reasons"/>.</param>
/// <param name="Message">What is wrong and how to mend it.</param>
/// <param name="Monitor">The monitor that refused it, or null where no monitor could be asked.</param>
public sealed record Rejection(string Reason, string Message, string? Monitor = null);
