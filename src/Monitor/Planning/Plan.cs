namespace GofStream.Monitor.Planning;

/// <summary>What a monitor catches, and how soon.</summary>
public sealed record Plan
{
    public required string Monitor { get; init; }

    /// <summary>The mean entries of a good window.</summary>
    public required double Entries { get; init; }

    public required string FalseAlarmEvery { get; init; }

    public required double Tolerance { get; init; }

    public required int Runs { get; init; }

    /// <summary>The most windows that each run lasted.</summary>
    public required int Windows { get; init; }

    public required long Seed { get; init; }

    /// <summary>For each kind of fault, from a size that is caught at once down to one that is mostly missed.</summary>
    public required IReadOnlyList<Detection> Faults { get; init; }

    /// <summary>The runs with no fault that raised an alert.</summary>
    public required int FalseAlarms { get; init; }

    /// <summary>What was assumed or left out.</summary>
    public required IReadOnlyList<string> Notes { get; init; }
}

/// <summary>How a fault of one size fared.</summary>
/// <param name="Fault">Its kind.</param>
/// <param name="Size">In the unit of that kind.</param>
/// <param name="Description">The size in words.</param>
/// <param name="FirstWindow">The share of runs with an alert in the fault's first window.</param>
/// <param name="Caught">The share of runs with an alert at all.</param>
/// <param name="MedianWindows">The windows by which half of all runs had an alert; null where fewer had one.</param>
public sealed record Detection(FaultKind Fault, double Size, string Description, double FirstWindow, double Caught, int? MedianWindows)
{
    /// <summary>The column that a <see cref="FaultKind.Shift"/> moves.</summary>
    public string? Column { get; init; }
}

public enum FaultKind
{
    /// <summary>A block with no entries. The size is its side in bins; for an unbinned monitor, its share of the events.</summary>
    DeadRegion,

    /// <summary>One cell with too many entries. The size is the excess, as a fraction of its own or, unbinned, of all events.</summary>
    HotCell,

    /// <summary>Everything moves along x. The size is in bins.</summary>
    ShiftX,

    /// <summary>Everything moves along y. The size is in bins.</summary>
    ShiftY,

    /// <summary>Fewer entries in the right shape. The size is the fraction lost.</summary>
    RateDrop,

    /// <summary>One column of an unbinned monitor moves. The size is in its standard deviations.</summary>
    Shift,
}
