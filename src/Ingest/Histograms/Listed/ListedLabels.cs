using GofStream.Stats;

namespace GofStream.Ingest;

/// <summary>Bins listed by their names.</summary>
internal sealed record ListedLabels(string[] Labels) : ListedAxis
{
    public override ListedAxis Slice(Range rows) => new ListedLabels(Labels[rows]);

    public override Axis OwnAxis() => BinLabels.AxisOf(Labels);

    public override Axis AxisWith(ListedAxis other) => other is ListedLabels named
        ? BinLabels.AxisOf(Labels.Concat(named.Labels.Order(StringComparer.Ordinal)))
        : other.OwnAxis();

    public override int[]? BinsOn(Axis axis)
    {
        var own = OwnAxis();
        if (axis.Labels is null && own.Bins != axis.Bins)
        {
            return null;
        }

        // An axis without names takes them in the order of the list.
        return BinLabels.Find(Labels, axis.Labels ?? own.Labels!);
    }
}
