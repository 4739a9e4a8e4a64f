using GofStream.Contracts;
using GofStream.Stats;

namespace GofStream.Ingest;

/// <summary>Counts events on a grid.</summary>
/// <param name="binning">With its defaults filled in.</param>
/// <param name="ordered">Above 0: the number of events to come, whose cells are listed instead of counted.</param>
internal sealed class CountSink(Binning binning, int ordered = 0) : EventSink(binning)
{
    private const int OffAxes = -1;
    private const int NoNumber = -2;

    private readonly long[] counts = new long[ordered > 0 ? 0 : binning.Grid?.Cells ?? 0];
    private readonly int[] cells = new int[binning.Grid is null ? 0 : ordered];
    private readonly long[] sides = new long[4];
    private readonly List<byte> sidesInOrder = [];
    private readonly CategoryCodes? xCodes = CategoryCodes.Of(binning.Grid?.X);
    private readonly CategoryCodes? yCodes = CategoryCodes.Of(binning.Grid?.Y);
    private int listed;

    public long[] Counts => counts;

    public long Outside => sides.Sum();

    public FlowCounts Flow => new(sides[0], sides[1], sides[2], sides[3]);

    public override void Reserve(int events)
    {
        if (Binning.Grid is not { } grid || Binning.Columns.Count != (grid.Y is null ? 1 : 2))
        {
            throw new InputException(
                "it holds events, which need a column and bins for each axis; give x and y with column, bins, min and max",
                Reasons.Binning);
        }
    }

    public override void Add(double[][] columns, int count)
    {
        var xs = xCodes?.Place(columns[0].AsSpan(0, count)) ?? columns[0].AsSpan(0, count);
        var ys = yCodes?.Place(columns[^1].AsSpan(0, count)) ?? columns[^1].AsSpan(0, count);
        var x = Binning.Grid!.X;
        var y = Binning.Grid.Y;
        var height = Binning.Grid.Ny;
        for (var i = 0; i < xs.Length; i++)
        {
            var ix = x.IndexOf(xs[i]);
            var iy = y?.IndexOf(ys[i]) ?? 0;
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

    public override BinnedBatch Fill(BinnedBatch header) => header with
    {
        Counts = counts,
        Cells = cells,
        Outside = Outside,
        Flow = sides,
        Sides = sidesInOrder.ToArray(),
        Invalid = Invalid,
        KnowsInvalid = true,
    };

    private int Miss(double x, double y)
    {
        if (double.IsNaN(x) || double.IsNaN(y))
        {
            Invalid++;
            return NoNumber;
        }

        var grid = Binning.Grid!;
        var side = grid.X.IndexOf(x) < 0 ? SideOf(x, grid.X) : 2 + SideOf(y, grid.Y!);
        sides[side]++;
        if (cells.Length > 0)
        {
            sidesInOrder.Add((byte)side);
        }

        return OffAxes;
    }

    private static int SideOf(double value, Axis axis) => value < axis.Min ? 0 : 1;
}
