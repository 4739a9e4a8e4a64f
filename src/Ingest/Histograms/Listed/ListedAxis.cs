using GofStream.Stats;

namespace GofStream.Ingest;

/// <summary>Where each row of a list of cells lies along one axis.</summary>
internal abstract record ListedAxis
{
    /// <summary>In place of a bin: the underflow.</summary>
    public const int Below = -1;

    /// <summary>In place of a bin: the overflow.</summary>
    public const int Above = -2;

    /// <summary>The axis that the rows suggest by themselves, with the bins that they leave out between them filled in.</summary>
    public abstract Axis OwnAxis();

    /// <summary>The bin of each row, or null where the rows do not fit the axis.</summary>
    public abstract int[]? BinsOn(Axis axis);

    /// <summary>The axis for these rows and those of another list, either of which may leave out a rim.</summary>
    public abstract Axis AxisWith(ListedAxis other);

    /// <summary>The same axis, for some of the rows.</summary>
    public abstract ListedAxis Slice(Range rows);
}
