using GofStream.Ingest;
using GofStream.Stats;

namespace GofStream.Cli.Testing;

/// <summary>A <c>test</c> command line whose options agree with each other. It has one of a reference and a model.</summary>
internal sealed record TestRequest
{
    public required string Data { get; init; }

    public required string? Reference { get; init; }

    public required string? Model { get; init; }

    public required ReadOptions Reading { get; init; }

    public required EventChoice Events { get; init; }

    public required TestOptions Options { get; init; }

    public required bool IsUnbinned { get; init; }

    public required bool IsHybrid { get; init; }

    public required double? Rate { get; init; }

    public required double? Exposure { get; init; }

    /// <summary>The p-value up to which the outcome is drift.</summary>
    public required double Alpha { get; init; }

    public required bool Json { get; init; }

    public required bool FailOnDrift { get; init; }

    public required string? Plot { get; init; }
}
