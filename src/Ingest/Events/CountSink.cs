using GofStream.Contracts;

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
    private int listed;

    public long[] Counts => counts;

    public long Outside { get; private set; }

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
        var xs = columns[0].AsSpan(0, count);
        var ys = columns[^1].AsSpan(0, count);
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

    public override BinnedBatch Fill(BinnedBatch header) =>
        header with { Counts = counts, Cells = cells, Outside = Outside, Invalid = Invalid };

    private int Miss(double x, double y)
    {
        var isNumber = !double.IsNaN(x) && !double.IsNaN(y);
        Outside += isNumber ? 1 : 0;
        Invalid += isNumber ? 0 : 1;
        return isNumber ? OffAxes : NoNumber;
    }
}
