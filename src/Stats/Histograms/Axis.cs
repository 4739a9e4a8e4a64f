namespace GofStream.Stats;

/// <summary>The bins along one direction. A bin includes its lower edge; the last includes both. Immutable.</summary>
public sealed class Axis : IEquatable<Axis>
{
    private readonly double[] edges;
    private readonly double binsPerUnit;

    private Axis(double[] edges, bool isRegular)
    {
        for (var i = 0; i < edges.Length; i++)
        {
            if (!double.IsFinite(edges[i]))
            {
                throw new ArgumentException($"edge {i} is {edges[i]}; edges must be finite numbers");
            }

            if (i > 0 && edges[i] <= edges[i - 1])
            {
                throw new ArgumentException($"edge {i} ({edges[i]}) must be above the edge before it ({edges[i - 1]})");
            }
        }

        this.edges = edges;
        IsRegular = isRegular;
        binsPerUnit = Bins / (Max - Min);
    }

    /// <summary>The number of bins.</summary>
    public int Bins => edges.Length - 1;

    /// <summary>The lower edge of the first bin.</summary>
    public double Min => edges[0];

    /// <summary>The upper edge of the last bin.</summary>
    public double Max => edges[^1];

    /// <summary>Whether the axis was given as a number of equal bins, not as edges.</summary>
    public bool IsRegular { get; }

    /// <summary>The <see cref="Bins"/> + 1 edges, rising.</summary>
    public ReadOnlySpan<double> Edges => edges;

    /// <summary>Equal bins between two limits, with the edges that NumPy's <c>linspace</c> gives.</summary>
    public static Axis Regular(int bins, double min, double max)
    {
        CheckBins(bins);
        if (!double.IsFinite(max - min))
        {
            throw new ArgumentException($"min ({min}) and max ({max}) must be finite numbers");
        }

        if (max <= min)
        {
            throw new ArgumentException($"max ({max}) must be above min ({min})");
        }

        var edges = new double[bins + 1];
        var width = (max - min) / bins;
        for (var i = 0; i < bins; i++)
        {
            edges[i] = min + (i * width);
        }

        edges[bins] = max;
        return new Axis(edges, isRegular: true);
    }

    /// <summary>Bins of width 1 from 0.</summary>
    public static Axis Unit(int bins) => Regular(bins, 0, bins);

    /// <summary>Bins between the given rising edges.</summary>
    public static Axis FromEdges(ReadOnlySpan<double> edges)
    {
        if (edges.Length < 2)
        {
            throw new ArgumentException($"an axis needs at least 2 edges, not {edges.Length}");
        }

        CheckBins(edges.Length - 1);
        return new Axis(edges.ToArray(), isRegular: false);
    }

    /// <summary>The bin that holds a value, or -1 where it is off the axis or NaN.</summary>
    public int IndexOf(double value)
    {
        if (!(value >= Min && value <= Max))
        {
            return -1;
        }

        if (!IsRegular)
        {
            var found = Array.BinarySearch(edges, value);
            return Math.Min(found >= 0 ? found : ~found - 1, Bins - 1);
        }

        // The product can round across an edge, so the edges have the last word.
        var bin = Math.Min((int)((value - Min) * binsPerUnit), Bins - 1);
        return value < edges[bin] ? bin - 1 : value >= edges[bin + 1] && bin < Bins - 1 ? bin + 1 : bin;
    }

    /// <summary>The middle of a bin.</summary>
    public double Centre(int bin) => (edges[bin] + edges[bin + 1]) / 2;

    /// <summary>
    /// For each bin, the bin of an equal or coarser axis that holds it; null where they do not nest. Edges within a thousandth of a
    /// bin are the same edge, as one that went through a 32-bit float or was typed as 3.1416 is.
    /// </summary>
    public int[]? NestIn(Axis coarser)
    {
        var map = new int[Bins];
        var bin = -1;
        for (var edge = 0; edge <= Bins; edge++)
        {
            var near = Math.Min(edge, Bins - 1);
            bin += Math.Abs(edges[edge] - coarser.edges[bin + 1]) <= 1e-3 * (edges[near + 1] - edges[near]) ? 1 : 0;
            if (bin < 0 || bin == coarser.Bins != (edge == Bins))
            {
                return null;
            }

            map[near] = Math.Min(bin, coarser.Bins - 1);
        }

        return map;
    }

    /// <summary>Whether both axes have exactly the same edges.</summary>
    public bool Equals(Axis? other) => other is not null && Edges.SequenceEqual(other.Edges);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Axis);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Bins, Min, Max);

    /// <inheritdoc/>
    public override string ToString() =>
        FormattableString.Invariant($"{Bins} {(IsRegular ? "" : "uneven ")}bins from {Min} to {Max}");

    private static void CheckBins(int bins)
    {
        if (bins is < 1 or > Grid.MaxCells)
        {
            throw new ArgumentException($"bins ({bins}) must be between 1 and the limit of {Grid.MaxCells:N0} cells");
        }
    }
}
