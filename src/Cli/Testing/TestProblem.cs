using GofStream.Monitor;
using GofStream.Stats;

namespace GofStream.Cli.Testing;

/// <summary>Data and what they are tested against, read and ready.</summary>
internal sealed record TestProblem
{
    /// <summary>What was read, for the head of the report.</summary>
    public required IReadOnlyList<(string Label, string Text)> Facts { get; init; }

    /// <summary>"reference" or "model".</summary>
    public required string Against { get; init; }

    /// <summary>The entries that a test would see.</summary>
    public required long Entries { get; init; }

    public required WindowData Data { get; init; }

    /// <summary>Null only where neither side has entries.</summary>
    public required Reference? Reference { get; init; }

    /// <summary>Null for points.</summary>
    public Grid? Grid { get; init; }

    /// <summary>The cells that the user or the files' producer leaves out.</summary>
    public IReadOnlyList<CellBlock> Mask { get; init; } = [];

    /// <summary>The names of the axes in a plot.</summary>
    public (string X, string Y) AxisLabels { get; init; } = ("x", "y");

    /// <summary>What a reader of the verdict should know of the files.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The note for events without a value, where the other side does not say how many there should be.</summary>
    public static IEnumerable<string> NoteUntested(long? missing, string against) => missing > 0
        ? [$"{Figures.Count(missing.Value, "event has", "events have")} no value. "
            + $"The {against} does not know that share, so it was not tested."]
        : [];
}
