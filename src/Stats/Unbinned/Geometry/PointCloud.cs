using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace GofStream.Stats.Unbinned;

/// <summary>Points by coordinate, for distances from one point to many. No matrix of distances is ever stored.</summary>
internal sealed class PointCloud(double[][] columns)
{
    /// <summary>Squared distances are bucketed by their exponent and the first 6 bits of their mantissa.</summary>
    private const int BucketShift = 46;

    private const int Buckets = 4096;

    public int Count { get; } = columns[0].Length;

    public double[][] Columns => columns;

    public static PointCloud Of(Points points) => new([.. Enumerable.Range(0, points.Dimensions).Select(points.Column)]);

    /// <summary>The standard deviation, also of values whose squares would overflow; 1 for a constant.</summary>
    public static double Deviation(double[] column)
    {
        // Scaling by a power of 2 changes no digit.
        var min = column.Min();
        var max = column.Max();
        var unit = Math.ScaleB(1, Math.ILogB(Math.Max(Math.Max(-min, max), 1e-300)));
        return min < max ? unit * TensorPrimitives.StdDev<double>(Array.ConvertAll(column, value => value / unit)) : 1;
    }

    /// <summary>Each coordinate scaled to [0, 1]; a constant one is 0.</summary>
    public PointCloud ScaledToUnit() => new(Array.ConvertAll(columns, column =>
    {
        // Halving keeps the range of the largest doubles finite, and changes no digit.
        var min = column.Min() / 2;
        var max = column.Max() / 2;
        return Array.ConvertAll(column, value => max > min ? ((value / 2) - min) / (max - min) : 0);
    }));

    public PointCloud DividedBy(double[] units) =>
        new([.. columns.Zip(units, (column, unit) => Array.ConvertAll(column, value => value / unit))]);

    /// <summary>From one of the points to those from index <paramref name="first"/> on, as many as there is room for.</summary>
    public void SquaredDistances(int point, Span<double> squares, int first = 0)
    {
        squares.Clear();
        foreach (var column in columns)
        {
            AddSquares(column.AsSpan(first, squares.Length), column[point], squares);
        }
    }

    /// <summary>From any place to every point.</summary>
    public void SquaredDistances(ReadOnlySpan<double> place, Span<double> squares)
    {
        squares.Clear();
        for (var d = 0; d < columns.Length; d++)
        {
            AddSquares(columns[d], place[d], squares);
        }
    }

    /// <summary>
    /// The squares of the upper median distance and of the smallest one above 0. Where repeated points make the median 0 the
    /// smallest stands in for it, and where all points are equal both are 1.
    /// </summary>
    public (double Median, double Smallest) SquaredScales()
    {
        var widest = columns.Sum(column => Math.Pow(column.Max() - column.Min(), 2));
        var lowestBucket = (BitConverter.DoubleToInt64Bits(widest) >> BucketShift) - (Buckets - 2);
        int BucketOf(double square) => (int)Math.Max((BitConverter.DoubleToInt64Bits(square) >> BucketShift) - lowestBucket, 0);

        var counts = new long[Buckets];
        var row = new double[Count];
        var smallest = double.PositiveInfinity;
        for (var i = 1; i < Count; i++)
        {
            SquaredDistances(i, row.AsSpan(0, i));
            foreach (var square in row.AsSpan(0, i))
            {
                counts[BucketOf(square)]++;
                if (square < smallest && square > 0)
                {
                    smallest = square;
                }
            }
        }

        if (double.IsInfinity(smallest))
        {
            return (1, 1);
        }

        var rank = (long)Count * (Count - 1) / 4;
        var bucket = 0;
        for (; rank >= counts[bucket]; bucket++)
        {
            rank -= counts[bucket];
        }

        // A second pass looks into that one bucket. Counting equal values keeps the memory small on a lattice.
        var inBucket = new Dictionary<double, long>();
        for (var i = 1; i < Count; i++)
        {
            SquaredDistances(i, row.AsSpan(0, i));
            foreach (var square in row.AsSpan(0, i))
            {
                if (BucketOf(square) == bucket)
                {
                    CollectionsMarshal.GetValueRefOrAddDefault(inBucket, square, out _)++;
                }
            }
        }

        var median = inBucket.OrderBy(entry => entry.Key).First(entry => (rank -= entry.Value) < 0).Key;
        return (Math.Max(median, smallest), smallest);
    }

    private static void AddSquares(ReadOnlySpan<double> values, double from, Span<double> sums)
    {
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(values);
        var vectorSums = MemoryMarshal.Cast<double, Vector<double>>(sums);
        var centre = new Vector<double>(from);
        for (var i = 0; i < vectors.Length; i++)
        {
            var gap = vectors[i] - centre;
            vectorSums[i] += gap * gap;
        }

        for (var i = vectors.Length * Vector<double>.Count; i < values.Length; i++)
        {
            sums[i] += (values[i] - from) * (values[i] - from);
        }
    }
}
