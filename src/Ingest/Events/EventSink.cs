using System.Buffers;

namespace GofStream.Ingest;

/// <summary>Collects events as one binning sees them: as counts on its grid, or as points.</summary>
/// <param name="binning">With its defaults filled in.</param>
/// <param name="mostCoordinates">The limit on the points that are kept.</param>
/// <param name="ordered">Above 0: the number of events to come, whose cells are listed instead of counted.</param>
internal sealed class EventSink(Binning binning, int mostCoordinates, int ordered = 0)
{
    private const int OffAxes = -1;
    private const int NoNumber = -2;

    private readonly long[] counts = new long[ordered > 0 ? 0 : binning.Grid?.Cells ?? 0];
    private readonly int[] cells = new int[binning.Grid is null ? 0 : ordered];
    private int listed;
    private ArrayBufferWriter<double>? points;

    public Binning Binning => binning;

    public long[] Counts => counts;

    public int[] Cells => cells;

    public ReadOnlyMemory<double> Points => points?.WrittenMemory ?? default;

    public long Outside { get; private set; }

    /// <summary>The events with no number in a needed column.</summary>
    public long Invalid { get; private set; }

    /// <summary>Why the events could not be used. It is kept, not thrown, so that other sinks go on.</summary>
    public InputException? Refusal { get; set; }

    public static InputException NeedsAxes() =>
        new(
            "it holds events, which need a column and bins for each axis; give x and y with column, bins, min and max",
            Reasons.Binning);

    /// <summary>
    /// Checks that the events can be taken, and returns the index of the stored column for each of the binning's.
    /// </summary>
    public int[] Prepare(EventColumns events)
    {
        if (!binning.Unbinned && (binning.Grid is null || binning.Columns.Count != (binning.Grid.Y is null ? 1 : 2)))
        {
            throw NeedsAxes();
        }

        int[] stored = [.. binning.Columns.Select(
            name => ColumnNames.Require(events.Names, binning.IsDerived(name) ? ColumnNames.PixelId : name))];
        if (binning.Unbinned)
        {
            var coordinates = (long)events.Count * stored.Length;
            if (Points.Length + coordinates > mostCoordinates)
            {
                throw new InputException(
                    $"its points have more than the limit of {mostCoordinates:N0} coordinates; use fewer events", Reasons.Limit);
            }

            points ??= new ArrayBufferWriter<double>((int)Math.Max(coordinates, 1));
        }

        return stored;
    }

    /// <summary>Takes the first <paramref name="count"/> values of each of the binning's columns.</summary>
    public void Add(double[][] columns, int count)
    {
        if (binning.Grid is not { } grid)
        {
            AddPoints(columns, count);
            return;
        }

        ReadOnlySpan<double> xs = columns[0].AsSpan(0, count), ys = columns[^1].AsSpan(0, count);
        var (x, y, height) = (grid.X, grid.Y, grid.Ny);
        for (var i = 0; i < xs.Length; i++)
        {
            var (ix, iy) = (x.IndexOf(xs[i]), y?.IndexOf(ys[i]) ?? 0);
            var cell = (ix | iy) >= 0 ? (ix * height) + iy : Miss(xs[i], ys[i]);
            if (cells.Length > 0)
            {
                cells[listed++] = cell;
            }
            else if (cell >= 0)
            {
                counts[cell]++;
            }
        }
    }

    private int Miss(double x, double y)
    {
        var isNumber = !double.IsNaN(x) && !double.IsNaN(y);
        Outside += isNumber ? 1 : 0;
        Invalid += isNumber ? 0 : 1;
        return isNumber ? OffAxes : NoNumber;
    }

    private void AddPoints(double[][] columns, int count)
    {
        for (var i = 0; i < count; i++)
        {
            var point = points!.GetSpan(columns.Length);
            var isFinite = true;
            for (var axis = 0; axis < columns.Length; axis++)
            {
                isFinite &= double.IsFinite(point[axis] = columns[axis][i]);
            }

            points.Advance(isFinite ? columns.Length : 0);
            Invalid += isFinite ? 0 : 1;
        }
    }
}
