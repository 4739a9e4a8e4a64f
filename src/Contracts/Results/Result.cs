using System.Text.Json.Serialization;

namespace GofStream.Contracts;

/// <summary>What a monitor found in one window.</summary>
public sealed record Result : Verdict
{
    /// <summary>Always <c>result</c>.</summary>
    [JsonPropertyOrder(-1)]
    public string Type { get; init; } = "result";

    /// <summary>The same for a result that is published again after a crash.</summary>
    public required string Id { get; init; }

    /// <summary>The monitor's name.</summary>
    public required string Monitor { get; init; }

    /// <summary>The run of the window's batches.</summary>
    public string? Run { get; init; }

    /// <summary>The value of the label that chose the reference.</summary>
    public string? Label { get; init; }

    /// <summary>When the window's data were taken.</summary>
    public required WindowSpan Window { get; init; }

    /// <summary>The id of the reference; null until there is one.</summary>
    public string? Reference { get; init; }

    /// <summary>The window's exposure, or else the seconds that it covers; null where neither is known.</summary>
    public double? Exposure { get; init; }

    /// <summary>The entries in masked cells.</summary>
    public long? Masked { get; init; }

    /// <summary>The entries off the axes; null where the batches do not say.</summary>
    public long? Outside { get; init; }

    /// <summary>The events that had no number in a needed column.</summary>
    public long? Invalid { get; init; }

    /// <summary>The size of the sample that was tested, where an unbinned window had more entries than its limit.</summary>
    public int? Sampled { get; init; }

    /// <summary>The evidence of a change of shape, up to and including this window.</summary>
    public Evidence? Evidence { get; init; }
}

/// <summary>The time that a window covers.</summary>
/// <param name="Start">The time of its first batch, or the start of its interval for a window of fixed duration.</param>
/// <param name="End">The time of its last batch, or the end of that interval.</param>
public sealed record WindowSpan(DateTimeOffset Start, DateTimeOffset End);

/// <summary>
/// Evidence of a lasting change, in powers of ten: good data reach a level of 4 in at most one window of 10,000.
/// </summary>
/// <param name="Level">The evidence so far.</param>
/// <param name="Warning">The level at which an alert fires.</param>
/// <param name="Critical">The level at which an alert that fired as a warning becomes critical.</param>
/// <param name="Windows">How many of the latest windows give this evidence.</param>
public sealed record Evidence(double Level, double Warning, double Critical, int Windows);
