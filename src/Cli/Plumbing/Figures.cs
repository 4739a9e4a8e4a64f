using GofStream.Ingest;
using GofStream.Stats;

namespace GofStream.Cli;

/// <summary>Numbers as a person wants to read them. JSON output keeps every digit instead.</summary>
internal static class Figures
{
    public static string PValue(double p) =>
        p >= 0.000_099_95 ? $"{Math.Round(p, 2 - (int)Math.Floor(Math.Log10(p))):0.######}" : $"{p:0.#e0}";

    public static string Number(double value) =>
        double.IsInteger(value) && Math.Abs(value) < 1e15 ? $"{value + 0:0}" : $"{value:g5}";

    /// <summary>A number of entries that need not be whole.</summary>
    public static string Amount(double entries) => entries is > 0 and < 1 ? $"{entries:g2}" : $"{entries:#,0.#}";

    public static string Count(long count, string one, string many) => $"{count:N0} {(count == 1 ? one : many)}";

    public static string Of(Axis axis) => BinLabels.Identify(axis)
        ? $"{Count(axis.Bins, "category", "categories")}: {BinLabels.Describe(axis, 0, axis.Bins - 1)}"
        : $"{Count(axis.Bins, "bin", axis.IsRegular ? "bins" : "uneven bins")} from {Number(axis.Min)} to {Number(axis.Max)}";

    public static string Of(CellBlock block, Grid? grid)
    {
        static string Along(Axis? axis, int first, int last) =>
            Bins(first, last) + (BinLabels.Describe(axis, first, last) is { } names ? $" ({names})" : "");
        return $"x {Along(grid?.X, block.X0, block.X1)}{(grid?.Y is null ? "" : $", y {Along(grid.Y, block.Y0, block.Y1)}")}";
    }

    /// <summary>A file and what it holds, with how its rows were read where that was a guess.</summary>
    public static string Of(DataFile file, string holds) => $"{file.Name}, {holds}{(file.Reading is { } how ? $"; read as {how}" : "")}";

    public static string Missing(long? events) => events > 0 ? $", and {events:N0} without a value" : "";

    private static string Bins(int first, int last) => first == last ? $"{first}" : $"{first}–{last}";
}
