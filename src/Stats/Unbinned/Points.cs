namespace GofStream.Stats;

/// <summary>Points with finite coordinates, in any number of dimensions. Immutable.</summary>
public sealed class Points
{
    private readonly double[] values;

    /// <summary>Copies coordinates that lie point after point.</summary>
    public Points(int dimensions, ReadOnlySpan<double> values)
        : this(values.ToArray(), dimensions)
    {
    }

    /// <summary>Takes over an array that nobody changes afterwards.</summary>
    internal Points(double[] values, int dimensions)
    {
        if (dimensions < 1)
        {
            throw new RefusalException($"points need at least 1 dimension, not {dimensions}");
        }

        if (values.Length % dimensions != 0)
        {
            throw new RefusalException($"{values.Length} coordinates do not make whole points of {dimensions} dimensions");
        }

        for (var i = 0; i < values.Length; i++)
        {
            if (!double.IsFinite(values[i]))
            {
                throw new RefusalException(
                    $"coordinate {i % dimensions} of point {i / dimensions} is {values[i]}; leave such points out");
            }
        }

        this.values = values;
        Dimensions = dimensions;
        Count = values.Length / dimensions;
    }

    /// <summary>The number of points.</summary>
    public int Count { get; }

    /// <summary>The coordinates of each point.</summary>
    public int Dimensions { get; }

    /// <summary>All coordinates, point after point.</summary>
    public ReadOnlySpan<double> Values => values;

    /// <summary>The coordinates of one point.</summary>
    public ReadOnlySpan<double> this[int index] => values.AsSpan(index * Dimensions, Dimensions);

    /// <summary>Points from one array for each point.</summary>
    public static Points FromRows(IReadOnlyList<double[]> rows)
    {
        CheckRectangular(rows, "row");
        return new Points([.. rows.SelectMany(row => row)], rows[0].Length);
    }

    /// <summary>Points from one array for each coordinate.</summary>
    public static Points FromColumns(params IReadOnlyList<double[]> columns)
    {
        CheckRectangular(columns, "column");
        var values = new double[checked(columns.Count * columns[0].Length)];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = columns[i % columns.Count][i / columns.Count];
        }

        return new Points(values, columns.Count);
    }

    /// <summary>Independent points from a model.</summary>
    public static Points Draw(IPointModel model, int count, Random random)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        var dimensions = model.Dimensions;
        var values = new double[checked(count * dimensions)];
        for (var i = 0; i < count; i++)
        {
            model.Draw(random, values.AsSpan(i * dimensions, dimensions));
        }

        return new Points(values, dimensions);
    }

    /// <summary>A copy of one coordinate of every point.</summary>
    public double[] Column(int dimension)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)dimension, (uint)Dimensions, nameof(dimension));
        var column = new double[Count];
        for (var i = 0; i < column.Length; i++)
        {
            column[i] = values[(i * Dimensions) + dimension];
        }

        return column;
    }

    /// <summary>Counts the points on a grid of as many dimensions; the rest are its entries off the axes.</summary>
    public Histogram Bin(Grid grid)
    {
        if (Dimensions != (grid.Y is null ? 1 : 2))
        {
            throw new RefusalException($"points of {Dimensions} dimensions do not fit the grid ({grid})");
        }

        var counts = new long[grid.Cells];
        long outside = 0;
        for (var i = 0; i < Count; i++)
        {
            var cell = grid.CellOf(this[i][0], this[i][^1]);
            (cell < 0 ? ref outside : ref counts[cell])++;
        }

        return new Histogram(grid, counts, outside);
    }

    /// <summary>The points at the given indices, in that order.</summary>
    internal Points Select(ReadOnlySpan<int> indices)
    {
        var chosen = new double[indices.Length * Dimensions];
        for (var i = 0; i < indices.Length; i++)
        {
            this[indices[i]].CopyTo(chosen.AsSpan(i * Dimensions));
        }

        return new Points(chosen, Dimensions);
    }

    private static void CheckRectangular(IReadOnlyList<double[]> arrays, string what)
    {
        if (arrays.Count == 0)
        {
            throw new RefusalException($"points need at least one {what}");
        }

        for (var i = 1; i < arrays.Count; i++)
        {
            if (arrays[i].Length != arrays[0].Length)
            {
                throw new RefusalException($"{what} {i} has {arrays[i].Length} values, but {what} 0 has {arrays[0].Length}");
            }
        }
    }
}
