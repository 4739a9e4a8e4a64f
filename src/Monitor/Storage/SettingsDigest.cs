namespace GofStream.Monitor.Storage;

/// <summary>
/// The settings that state depends on, as texts to compare after a restart. The grid and the references are kept elsewhere.
/// </summary>
internal sealed record SettingsDigest
{
    /// <summary>The name of the kind of data.</summary>
    public required string Kind { get; init; }

    public required string Columns { get; init; }

    public required int Dimensions { get; init; }

    public required bool Cumulative { get; init; }

    public required string Window { get; init; }

    public string? Label { get; init; }

    public required string Mask { get; init; }

    public required Learnable Tolerance { get; init; }

    public Learnable? Rate { get; init; }

    public required Learnable RateTolerance { get; init; }

    public static SettingsDigest Of(MonitorSettings settings) => new()
    {
        Kind = settings.Kind.Name,
        Columns = string.Join(',', settings.Columns),
        Dimensions = settings.Dimensions,
        Cumulative = settings.Cumulative,
        Window = settings.Window switch
        {
            WindowRule.ByEntries rule => $"entries {rule.Entries}",
            WindowRule.ByBatches rule => $"batches {rule.Batches}",
            WindowRule.ByDuration rule => $"ticks {rule.Duration.Ticks}",
            _ => "run",
        },
        Label = settings.ReferenceLabel,
        Mask = string.Join(';', settings.Mask.Select(block => $"{block.X0},{block.X1},{block.Y0},{block.Y1}")),
        Tolerance = settings.Tolerance,
        Rate = settings.TestsRate ? settings.Rate : null,
        RateTolerance = settings.TestsRate ? settings.RateTolerance : default,
    };
}
