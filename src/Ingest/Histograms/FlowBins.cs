using GofStream.Stats;

namespace GofStream.Ingest;

/// <summary>An axis together with the flow bins that a format stores around it.</summary>
internal readonly record struct FlowAxis(Axis Axis, bool Underflow, bool Overflow)
{
    public int Extent => Axis.Bins + (Underflow ? 1 : 0) + (Overflow ? 1 : 0);

    /// <summary>The bin of a stored index, or -1 for a flow bin.</summary>
    public int BinOf(int stored) => stored - (Underflow ? 1 : 0) is var bin && bin < Axis.Bins ? bin : -1;

    public bool IsUnderflow(int stored) => Underflow && stored == 0;
}

/// <summary>Separates the cells on the axes from the flow bins.</summary>
internal static class FlowBins
{
    /// <summary>The most values that a grid within the limit can store: one long axis, with flow bins all round.</summary>
    public const int MostStored = 3 * (Grid.MaxCells + 2);

    /// <param name="x">The first axis.</param>
    /// <param name="y">The second axis, if any.</param>
    /// <param name="values">The stored values, flow bins included.</param>
    /// <param name="variances">In the same layout, or empty. They mean weights only where they differ from the values.</param>
    /// <param name="xIsFastest">Whether neighbours in memory are neighbours along x.</param>
    public static HistogramData Strip(FlowAxis x, FlowAxis? y, double[] values, double[] variances, bool xIsFastest)
    {
        var grid = new Grid(x.Axis, y?.Axis);
        var width = x.Extent;
        var height = y?.Extent ?? 1;
        var isWeighted = variances.Length > 0 && !variances.AsSpan().SequenceEqual(values);
        var inside = new double[grid.Cells];
        var insideVariances = new double[isWeighted ? grid.Cells : 0];
        var sides = new double[4];
        InputException? fault = null;
        for (var stored = 0; stored < values.Length; stored++)
        {
            var (i, j) = xIsFastest ? (stored % width, stored / width) : (stored / height, stored % height);
            var ix = x.BinOf(i);
            var iy = y?.BinOf(j) ?? 0;
            if (ix < 0 || iy < 0)
            {
                var isBelow = ix < 0 ? x.IsUnderflow(i) : y!.Value.IsUnderflow(j);
                sides[(ix < 0 ? 0 : 2) + (isBelow ? 0 : 1)] += values[stored];
                fault ??= Counts.IsCount(values[stored])
                    ? null
                    : Counts.Refusal($"the flow bin at index {stored}", values[stored]);
                continue;
            }

            inside[(ix * grid.Ny) + iy] = values[stored];
            if (isWeighted)
            {
                insideVariances[(ix * grid.Ny) + iy] = variances[stored];
            }
        }

        FlowCounts? flow = values.Length > grid.Cells ? new FlowCounts(sides[0], sides[1], sides[2], sides[3]) : null;
        return new HistogramData
        {
            Grid = grid,
            Values = inside,
            Variances = insideVariances,
            Outside = flow?.Total,
            Flow = flow,
            Fault = fault,
        };
    }
}
