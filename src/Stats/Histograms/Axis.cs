namespace GofStream.Stats;

/// <summary>The bins along one direction. A bin includes its lower edge; the last includes both. Immutable.</summary>
public sealed class Axis : IEquatable<Axis>
{
    private readonly double[] edges;
    private readonly double binsPerUnit;

    private Axis(double[] edges, bool isRegular, IReadOnlyList<string>? labels = null)
    {
        for (var i = 0; i < edges.Length; i++)
        {
            if (double.IsNaN(edges[i]))
            {
                throw new RefusalException($"edge {i} is {edges[i]}; edges must be numbers");
            }

            if (i > 0 && edges[i] <= edges[i - 1])
            {
                throw new RefusalException($"edge {i} ({edges[i]}) must be above the edge before it ({edges[i - 1]})");
            }
        }

        this.edges = edges;
        IsRegular = isRegular;
        Labels = labels;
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

    /// <summary>The <see cref="Bins"/> + 1 edges, rising. The outer ones of an uneven axis may be infinite.</summary>
    public ReadOnlySpan<double> Edges => edges;

    /// <summary>The name of each bin, empty for one that has none; null where no bin has one.</summary>
    public IReadOnlyList<string>? Labels { get; }

    /// <summary>Whether both outer edges are finite.</summary>
    public bool IsBounded => double.IsFinite(Min) && double.IsFinite(Max);

    /// <summary>Equal bins between two limits, with the edges that one would write in decimal.</summary>
    public static Axis Regular(int bins, double min, double max)
    {
        CheckBins(bins);
        if (!double.IsFinite(max - min))
        {
            throw new RefusalException($"min ({min}) and max ({max}) must be finite numbers");
        }

        if (max <= min)
        {
            throw new RefusalException($"max ({max}) must be above min ({min})");
        }

        return new Axis(EvenEdges.Decimal(bins, min, max), isRegular: true);
    }

    /// <summary>Bins of width 1 from 0.</summary>
    public static Axis Unit(int bins) => Regular(bins, 0, bins);

    /// <summary>Bins between the given rising edges. The first and the last may be infinite.</summary>
    public static Axis FromEdges(ReadOnlySpan<double> edges)
    {
        if (edges.Length < 2)
        {
            throw new RefusalException($"an axis needs at least 2 edges, not {edges.Length}");
        }

        CheckBins(edges.Length - 1);
        return new Axis(edges.ToArray(), isRegular: false);
    }

    /// <summary>The same bins with names, one for each. An empty name leaves a bin without one.</summary>
    public Axis WithLabels(IReadOnlyList<string>? labels)
    {
        if (labels is not null && labels.Count != Bins)
        {
            throw new RefusalException($"{labels.Count} labels do not name {Bins} bins; give one for each");
        }

        return new Axis(edges, IsRegular, labels?.Any(label => label.Length > 0) == true ? [.. labels] : null);
    }

    /// <summary>
    /// The same axis, marked as regular if its edges are those of equal bins. They stay as they are to the last bit, so that a value on
    /// an edge falls where the program that listed them put it.
    /// </summary>
    public Axis AsRegularIfEven()
    {
        var isEven = double.IsFinite(Max - Min)
            && (Edges.SequenceEqual(EvenEdges.Stepped(Bins, Min, Max)) || Edges.SequenceEqual(EvenEdges.Decimal(Bins, Min, Max)));
        return isEven ? new Axis(edges, isRegular: true, Labels) : this;
    }

    /// <summary>The axis for distances and pictures: a bin without an end is as wide as its neighbour.</summary>
    public Axis Bounded()
    {
        if (IsBounded)
        {
            return this;
        }

        double[] finite = [.. edges.Where(double.IsFinite).DefaultIfEmpty(0)];
        var loneWidth = Math.Max(1, Math.Abs(finite[0]));
        double[] bounded = [.. edges];
        if (double.IsInfinity(Min))
        {
            bounded[0] = finite[0] - (finite.Length > 1 ? finite[1] - finite[0] : loneWidth);
        }

        if (double.IsInfinity(Max))
        {
            bounded[^1] = finite[^1] + (finite.Length > 1 ? finite[^1] - finite[^2] : loneWidth);
        }

        return new Axis(bounded, isRegular: false, Labels);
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
            return AllowingForSingles(value, Math.Min(found >= 0 ? found : ~found - 1, Bins - 1));
        }

        // The product can round across an edge, so the edges have the last word.
        var bin = Math.Min((int)((value - Min) * binsPerUnit), Bins - 1);
        if (value < edges[bin])
        {
            bin--;
        }
        else if (value >= edges[bin + 1] && bin < Bins - 1)
        {
            bin++;
        }

        return AllowingForSingles(value, bin);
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
        var finite = Bounded().edges;
        for (var edge = 0; edge <= Bins; edge++)
        {
            var near = Math.Min(edge, Bins - 1);
            var next = coarser.edges[bin + 1];
            bin += edges[edge] == next || Math.Abs(edges[edge] - next) <= 1e-3 * (finite[near + 1] - finite[near]) ? 1 : 0;
            if (bin < 0 || bin == coarser.Bins != (edge == Bins))
            {
                return null;
            }

            map[near] = Math.Min(bin, coarser.Bins - 1);
        }

        return map;
    }

    /// <summary>Whether both axes have the same labels, and exactly the same edges or the same equal bins.</summary>
    public bool Equals(Axis? other)
    {
        if (other is null || !(Labels ?? []).SequenceEqual(other.Labels ?? []))
        {
            return false;
        }

        return IsRegular && other.IsRegular
            ? Bins == other.Bins && Min == other.Min && Max == other.Max
            : Edges.SequenceEqual(other.Edges);
    }

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Axis);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Bins, Min, Max);

    /// <inheritdoc/>
    public override string ToString() =>
        FormattableString.Invariant($"{Bins} {(IsRegular ? "" : "uneven ")}bins from {Min} to {Max}");

    // As a 32-bit float, 0.35 is a little below the edge 0.35, and still means that edge.
    private int AllowingForSingles(double value, int bin)
    {
        var next = edges[bin + 1];
        var meansNext = (float)next == value && bin < Bins - 1 && !double.IsInteger(value)
            && next - value > 1e-12 * Math.Abs(next) && next - value < 1e-3 * (next - edges[bin]);
        return meansNext ? bin + 1 : bin;
    }

    private static void CheckBins(int bins)
    {
        if (bins is < 1 or > Grid.MaxCells)
        {
            throw new RefusalException($"bins ({bins}) must be between 1 and the limit of {Grid.MaxCells:N0} cells");
        }
    }
}
