namespace GofStream.Contracts;

/// <summary>The start or stop of a run, which concerns every monitor that hears its topic.</summary>
/// <param name="Run">The run's name.</param>
/// <param name="Time">When it starts or stops.</param>
/// <param name="IsStart">Whether it starts.</param>
public sealed record RunBoundary(string Run, DateTimeOffset Time, bool IsStart)
{
    /// <summary>The producer's id of the job, by which a stop may name its start.</summary>
    public string? Job { get; init; }
}
