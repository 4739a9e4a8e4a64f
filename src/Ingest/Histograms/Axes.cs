using GofStream.Stats;

namespace GofStream.Ingest;

/// <summary>Builds axes from what formats say of them.</summary>
internal static class Axes
{
    public static Axis Regular(long bins, double min, double max, string what)
    {
        Limits.CheckShape(bins);
        return InputException.At(what, () => Axis.Regular((int)bins, min, max));
    }

    /// <summary>
    /// Many formats list the edges of even bins too; those become a regular axis, which is quicker to bin and to send.
    /// </summary>
    public static Axis FromEdges(double[] edges, string what) => InputException.At(what, () => Axis.FromEdges(edges).AsRegularIfEven());

    /// <summary>An axis with a name for each bin, as categories and ROOT's bin labels give. Null or empty: that bin has none.</summary>
    public static Axis Labelled(Axis axis, IEnumerable<string?> labels, string what) =>
        InputException.At(what, () => axis.WithLabels([.. labels.Select(label => Names.Shorten(label ?? "", Limits.NameLength))]));

    /// <summary>A histogram without flow bins, whose format may give each axis or leave it out.</summary>
    public static HistogramData Around(double[] values, long[] shape, Axis? x = null, Axis? y = null)
    {
        CheckLength(x, shape[0], "x");
        CheckLength(y, shape.Length == 2 ? shape[1] : 1, "y");
        var grid = new Grid(x ?? Axis.Unit((int)shape[0]), y ?? (shape.Length == 2 ? Axis.Unit((int)shape[1]) : null));
        return new HistogramData { Grid = grid, Values = values, HasX = x is not null, HasY = y is not null };
    }

    private static void CheckLength(Axis? axis, long length, string name)
    {
        if (axis is not null && axis.Bins != length)
        {
            throw new InputException(
                $"the {name} axis has {axis.Bins} bins but the values have {length} along it; x is the outer index, "
                + "as in counts[ix][iy]");
        }
    }
}
