using System.Numerics;
using GofStream.Stats;

namespace GofStream.Ingest;

/// <summary>
/// For each cell of one grid, the cell of another that holds it. Files, ingest and monitors all rebin through this. Bins with names
/// meet by name. One whose name the other grid lacks, or one without an end where the other grid has its flow, is off the axes.
/// </summary>
public sealed class CellMap
{
    private readonly int[] alongX;
    private readonly int[] alongY;
    private readonly Grid source;
    private readonly Grid target;

    private CellMap(int[] alongX, int[] alongY, Grid source, Grid target)
    {
        this.alongX = alongX;
        this.alongY = alongY;
        this.source = source;
        this.target = target;
    }

    /// <summary>Whether each cell stays where it is.</summary>
    public bool IsIdentity =>
        source.Cells == target.Cells && new[] { alongX, alongY }.All(bins => bins.Index().All(bin => bin.Item == bin.Index));

    /// <summary>Whether some cell of the source is off the target's axes.</summary>
    public bool HasFlow => alongX.Concat(alongY).Any(bin => bin < 0);

    /// <summary>The map between two grids; null where the source's bins neither equal the target's nor nest in them.</summary>
    /// <param name="source">The grid that the data are on.</param>
    /// <param name="target">The grid that they are wanted on.</param>
    /// <param name="xIsGiven">False for data that came without an x axis, whose bins of width 1 say only how many there are.</param>
    /// <param name="yIsGiven">The same for y.</param>
    public static CellMap? Between(Grid source, Grid target, bool xIsGiven = true, bool yIsGiven = true) =>
        Along(source.X, xIsGiven, target.X) is { } x && Along(source.Y, yIsGiven, target.Y) is { } y ? new(x, y, source, target) : null;

    /// <summary>-1 for a cell that is off the target's axes.</summary>
    public int CellOf(int cell) =>
        (alongX[cell / alongY.Length], alongY[cell % alongY.Length]) is ( >= 0 and var ix, >= 0 and var iy) ? (ix * target.Ny) + iy : -1;

    public CellBlock BlockOf(CellBlock block) => new(alongX[block.X0], alongX[block.X1], alongY[block.Y0], alongY[block.Y1]);

    /// <summary>What <see cref="Sum"/> leaves out, by its side.</summary>
    public FlowCounts FlowOf<T>(ReadOnlySpan<T> values)
        where T : INumber<T>
    {
        var flow = default(FlowCounts);
        for (var cell = 0; cell < values.Length; cell++)
        {
            if (CellOf(cell) < 0)
            {
                flow += CellTable.FlowOf(alongX[cell / alongY.Length], alongY[cell % alongY.Length], double.CreateChecked(values[cell]));
            }
        }

        return flow;
    }

    /// <summary>A warning that names the filled bins whose names the target lacks; none where there are none.</summary>
    public IEnumerable<string> WarnOfNewLabels<T>(ReadOnlySpan<T> values)
        where T : INumber<T>
    {
        var names = new HashSet<string?>();
        for (var cell = 0; cell < values.Length; cell++)
        {
            var (ix, iy) = Math.DivRem(cell, alongY.Length);
            if (!T.IsZero(values[cell]))
            {
                names.Add(alongX[ix] < 0 ? source.X.Labels?[ix] : null);
                names.Add(alongY[iy] < 0 ? source.Y?.Labels?[iy] : null);
            }
        }

        return BinLabels.WarnOfNew(names.OfType<string>());
    }

    /// <exception cref="RefusalException">The values do not fill the source's grid.</exception>
    public T[] Sum<T>(ReadOnlySpan<T> values)
        where T : INumber<T>
    {
        if (values.Length != alongX.Length * alongY.Length)
        {
            throw new RefusalException($"{values.Length} values do not fill a grid of {alongX.Length} × {alongY.Length} cells");
        }

        var sums = new T[target.Cells];
        var cell = 0;
        try
        {
            foreach (var ix in alongX)
            {
                foreach (var iy in alongY)
                {
                    if ((ix | iy) >= 0)
                    {
                        sums[(ix * target.Ny) + iy] += values[cell];
                    }

                    cell++;
                }
            }
        }
        catch (OverflowException)
        {
            throw new RefusalException("the counts pass the limit of 2^53 entries");
        }

        return sums;
    }

    private static int[]? Along(Axis? fine, bool isGiven, Axis? coarse)
    {
        if (fine is null || coarse is null)
        {
            return (fine?.Bins ?? 1) == 1 && (coarse?.Bins ?? 1) == 1 ? [0] : null;
        }

        if (BinLabels.Map(fine, coarse) is { } byName)
        {
            return byName;
        }

        var saysOnlyHowMany = !isGiven && fine.Min == 0 && fine.Max == fine.Bins;
        return saysOnlyHowMany && fine.Bins == coarse.Bins
            ? [.. Enumerable.Range(0, fine.Bins)]
            : fine.NestIn(coarse) ?? WithOpenBinsAsFlow(fine, coarse);
    }

    private static int[]? WithOpenBinsAsFlow(Axis fine, Axis coarse)
    {
        int[] below = double.IsInfinity(fine.Min) && double.IsFinite(coarse.Min) ? [ListedAxis.Below] : [];
        int[] above = double.IsInfinity(fine.Max) && double.IsFinite(coarse.Max) ? [ListedAxis.Above] : [];
        var open = below.Length + above.Length;
        return open > 0 && fine.Bins > open && Axis.FromEdges(fine.Edges[below.Length..^above.Length]).NestIn(coarse) is { } inner
            ? [.. below, .. inner, .. above]
            : null;
    }
}
