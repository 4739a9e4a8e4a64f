using GofStream.Stats;

namespace GofStream.Ingest;

/// <summary>What may be a count. Nothing is ever rounded into one.</summary>
internal static class Counts
{
    public const long Most = Histogram.MaxEntries;

    /// <summary>Where adding 1 to a 32-bit float stops changing it.</summary>
    public const double SinglePrecisionCeiling = 1 << 24;

    public static bool IsCount(double value) => value is >= 0 and <= Most && double.IsInteger(value);

    public static InputException Refusal(string place, double value, string advice = "") =>
        value > Most && double.IsFinite(value)
            ? new InputException($"{place} holds {value}, above the limit of 2^53 entries", Reasons.Limit)
            : new InputException($"{place} holds {value}; counts must be whole numbers, 0 or more{advice}", Reasons.BadCounts);

    public static string NameOf(Grid grid, int cell) =>
        grid.Y is null ? $"cell {cell}" : $"cell ({cell / grid.Ny}, {cell % grid.Ny})";
}
