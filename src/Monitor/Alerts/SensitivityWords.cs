using GofStream.Contracts;

namespace GofStream.Monitor.Alerts;

/// <summary>What a monitor cannot see, as a shifter reads it.</summary>
internal static class SensitivityWords
{
    /// <summary>Below this, it is a lack of entries that hides a loss, and not the tolerance.</summary>
    private const double WideTolerance = 0.1;

    public static SensitivityStatus Complete(SmallestFault cell, SmallestFault block, int blockCells) => new()
    {
        Summary = $"One window shows {Sizes(cell)} in a typical cell"
            + (blockCells > 1 ? $", and {Sizes(block)} in a block of {blockCells:N0} cells." : "."),
        Cell = cell,
        Block = block,
        BlockCells = blockCells,
    };

    /// <summary>A warning where the variation that the monitor allows for, and not a lack of entries, hides even a dead block.</summary>
    public static string? Blindness(SensitivityStatus? sensitivity, double tolerance) =>
        sensitivity is { Block.Deficit: null } && tolerance >= WideTolerance
            ? $"With a tolerance of {Words.Percent(tolerance)}, not even the loss of "
                + $"{Words.Count(sensitivity.BlockCells, "typical cell")} shows in one window. "
                + "Mask the cells that vary most, or set reference: { track: 200 }, which distrusts only those."
            : null;

    private static string Sizes(SmallestFault fault)
    {
        var loss = fault.Deficit is { } deficit ? $"a loss of {Words.Percent(deficit)}" : null;
        var gain = fault.Excess switch
        {
            null => null,
            >= 3 and var excess => $"a gain to {1 + excess:N0} times the entries",
            var excess => $"a gain of {Words.Percent(excess.Value)}",
        };
        return (loss, gain) switch
        {
            (null, null) => "no fault",
            (null, _) => $"{gain} but no loss",
            (_, null) => $"{loss} but no gain",
            _ => $"{loss} or {gain}",
        };
    }
}
