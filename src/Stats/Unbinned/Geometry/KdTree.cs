using System.Runtime.CompilerServices;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Unbinned;

/// <summary>
/// Orders points so that near ones come together. A run of them is split at the mean of the coordinate that varies most, the run
/// with the largest sum of squares first, which gives outliers cells of their own.
/// </summary>
/// <remarks>Source: Bentley (1975), Multidimensional binary search trees used for associative searching.</remarks>
internal sealed class KdTree
{
    private readonly int dimensions;

    /// <summary>The coordinates, point after point in the order so far.</summary>
    private readonly double[] values;

    /// <param name="cloud">The points.</param>
    /// <param name="mostCells">How many <see cref="Cells"/> to make, where the points differ enough.</param>
    /// <param name="leafSize">Within the cells, runs are split on until they have no more points than this.</param>
    public KdTree(PointCloud cloud, int mostCells, int leafSize)
    {
        dimensions = cloud.Columns.Length;
        values = Points.FromColumns(cloud.Columns).Values.ToArray();
        Order = [.. Enumerable.Range(0, cloud.Count)];

        var cells = new List<Cell>();
        var open = new PriorityQueue<Cell, double>([(Measure(0, cloud.Count), 0)]);
        while (open.TryDequeue(out var cell, out _))
        {
            var parts = cells.Count + open.Count + 1 < mostCells ? Split(cell) : [];
            open.EnqueueRange(parts.Select(part => (part, -part.Variance * part.Count)));
            if (parts.Length == 0)
            {
                cells.Add(cell);
            }
        }

        Cells = [.. cells.OrderBy(cell => cell.Start)];
        for (var runs = new Stack<Cell>(Cells); runs.TryPop(out var run);)
        {
            Array.ForEach(run.Count > leafSize ? Split(run) : [], runs.Push);
        }
    }

    /// <summary>The index in the cloud of the point at each place.</summary>
    public int[] Order { get; }

    /// <summary>Runs that cover all places, in their order.</summary>
    public Cell[] Cells { get; }

    private Span<double> At(int place) => values.AsSpan(place * dimensions, dimensions);

    [MethodImpl(Lane.Hot)]
    private Cell Measure(int start, int end)
    {
        // Measured from the first point, equal values have a variance of exactly 0.
        var origin = At(start);
        var sums = new double[dimensions];
        var squares = new double[dimensions];
        for (var place = start; place < end; place++)
        {
            var point = At(place);
            for (var d = 0; d < point.Length; d++)
            {
                var gap = point[d] - origin[d];
                sums[d] += gap;
                squares[d] += gap * gap;
            }
        }

        var centre = new double[dimensions];
        var widest = 0;
        for (var d = 0; d < dimensions; d++)
        {
            var offset = sums[d] / (end - start);
            centre[d] = origin[d] + offset;
            squares[d] = Math.Max(0, (squares[d] / (end - start)) - (offset * offset));
            widest = squares[d] > squares[widest] ? d : widest;
        }

        return new Cell(start, end, centre, InOrder.Sum(squares), widest);
    }

    /// <summary>The two parts of a run, or none where its points are all equal.</summary>
    [MethodImpl(Lane.Hot)]
    private Cell[] Split(Cell cell)
    {
        var cut = cell.Centre[cell.Widest];
        var low = cell.Start;
        for (var place = cell.Start; place < cell.End; place++)
        {
            // Swapping every point costs less than a branch that is mispredicted half the time.
            var isLow = At(place)[cell.Widest] <= cut;
            Span<double> here = At(place), there = At(low);
            for (var d = 0; d < here.Length; d++)
            {
                (here[d], there[d]) = (there[d], here[d]);
            }

            (Order[place], Order[low]) = (Order[low], Order[place]);
            low += isLow ? 1 : 0;
        }

        return low > cell.Start && low < cell.End ? [Measure(cell.Start, low), Measure(low, cell.End)] : [];
    }

    /// <summary>A run of places.</summary>
    /// <param name="Start">The first.</param>
    /// <param name="End">The one after the last.</param>
    /// <param name="Centre">The mean of their points.</param>
    /// <param name="Variance">The mean squared distance from there.</param>
    /// <param name="Widest">The coordinate that varies most.</param>
    internal sealed record Cell(int Start, int End, double[] Centre, double Variance, int Widest)
    {
        public int Count => End - Start;
    }
}
