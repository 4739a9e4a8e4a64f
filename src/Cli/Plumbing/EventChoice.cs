using GofStream.Ingest;
using GofStream.Stats;

namespace GofStream.Cli;

/// <summary>
/// What the user said of columns and bins. Each list is empty where they said nothing; one value serves both axes.
/// </summary>
internal sealed record EventChoice(
    IReadOnlyList<string> Columns, IReadOnlyList<int> Bins, IReadOnlyList<Axis> Ranges, PixelGeometry? Pixels)
{
    public string? WeightColumn { get; init; }

    public bool SaysGrid => Bins.Count + Ranges.Count > 0;

    public bool SaysEvents => Columns.Count > 0 || Pixels is not null;

    public bool HasNumberedColumns => ColumnNames.AreNumbers(Columns);

    public int? BinsOf(int axis) => Bins.Count == 0 ? null : Bins[Math.Min(axis, Bins.Count - 1)];

    public Axis? RangeOf(int axis) => Ranges.Count == 0 ? null : Ranges[Math.Min(axis, Ranges.Count - 1)];

    /// <summary>
    /// The grid that the options give, with what they leave open taken from the axis that would be used without them.
    /// </summary>
    public Grid GridOver(int dimensions, Func<int, Axis> usual)
    {
        if (dimensions > 2)
        {
            throw new InputException(
                $"a histogram has one or two axes, not {dimensions}; name fewer --columns, or pass --unbinned");
        }

        if (Math.Max(Bins.Count, Ranges.Count) > dimensions)
        {
            throw new InputException(
                $"{(Bins.Count > dimensions ? "--bins" : "--range")} is for two axes, but the data have one");
        }

        Axis Choose(int axis) => BinsOf(axis) is { } bins && RangeOf(axis) is { } range
            ? Axis.Regular(bins, range.Min, range.Max)
            : AxisOver(axis, usual(axis));
        return InputException.At("--bins", () => new Grid(Choose(0), dimensions == 2 ? Choose(1) : null));
    }

    /// <summary>One axis of <see cref="GridOver"/>.</summary>
    public Axis AxisOver(int axis, Axis usual) =>
        SaysGrid && (RangeOf(axis) ?? usual) is var limits ? Axis.Regular(BinsOf(axis) ?? usual.Bins, limits.Min, limits.Max) : usual;
}
