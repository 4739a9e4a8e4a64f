using System.Diagnostics.CodeAnalysis;
using GofStream.Contracts;
using GofStream.Stats;

namespace GofStream.Ingest;

/// <summary>Between the axes of messages and those of the statistics.</summary>
public static class AxisSpecs
{
    [return: NotNullIfNotNull(nameof(axis))]
    public static AxisSpec? Of(Axis? axis) => axis switch
    {
        null => null,
        { IsRegular: true } => new() { Bins = axis.Bins, Min = axis.Min, Max = axis.Max, Labels = axis.Labels },
        _ => new() { Edges = [.. axis.Edges], Labels = axis.Labels },
    };

    /// <exception cref="RefusalException">An axis is not valid.</exception>
    public static Grid? ToGrid(AxisSpec? x, AxisSpec? y) => x is null ? null : new Grid(ToAxis(x), y is null ? null : ToAxis(y));

    /// <summary>Whether a message's axis is exactly a given one, without building its edges.</summary>
    public static bool Same(AxisSpec? spec, Axis? axis)
    {
        if (spec is null || axis is null)
        {
            return spec is null && axis is null;
        }

        if (!(spec.Labels ?? []).SequenceEqual(axis.Labels ?? []))
        {
            return false;
        }

        return spec.Edges is { } edges
            ? axis.Edges.SequenceEqual([.. edges])
            : axis.IsRegular && spec.Bins == axis.Bins && spec.Min == axis.Min && spec.Max == axis.Max;
    }

    private static Axis ToAxis(AxisSpec spec) => spec switch
    {
        { Edges: { } edges } => Axis.FromEdges([.. edges]).WithLabels(spec.Labels),
        { Bins: { } bins, Min: { } min, Max: { } max } => Axis.Regular(bins, min, max).WithLabels(spec.Labels),
        { Labels: { } labels } => Axis.Unit(labels.Count).WithLabels(labels),
        _ => throw new RefusalException("an axis needs either bins, min and max, or edges"),
    };
}
