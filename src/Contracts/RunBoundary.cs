namespace GofStream.Contracts;

/// <summary>The start or stop of a run, which concerns every monitor.</summary>
/// <param name="Run">The run's name.</param>
/// <param name="Time">When it starts or stops.</param>
/// <param name="IsStart">Whether it starts.</param>
public sealed record RunBoundary(string Run, DateTimeOffset Time, bool IsStart);
