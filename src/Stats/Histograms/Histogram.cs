namespace GofStream.Stats;

/// <summary>Counts on a grid. Immutable.</summary>
public sealed class Histogram
{
    /// <summary>The most entries that a histogram may hold: up to 2^53 every count is exact as a double.</summary>
    public const long MaxEntries = 1L << 53;

    private readonly long[] counts;

    /// <summary>Copies counts indexed <c>ix * Ny + iy</c>.</summary>
    /// <param name="grid">The cells.</param>
    /// <param name="counts">One count for each cell.</param>
    /// <param name="outside">The entries off the axes, or null where they were not recorded.</param>
    public Histogram(Grid grid, ReadOnlySpan<long> counts, long? outside = null)
        : this(counts.ToArray(), grid, outside)
    {
    }

    /// <summary>Keeps the array, which must not change from then on.</summary>
    internal Histogram(long[] counts, Grid grid, long? outside)
    {
        grid.CheckLength(counts.Length, "counts");
        if (outside is < 0 or > MaxEntries)
        {
            throw new RefusalException($"the entries off the axes ({outside}) must be between 0 and 2^53");
        }

        var total = 0L;
        for (var cell = 0; cell < counts.Length; cell++)
        {
            if (counts[cell] < 0)
            {
                throw new RefusalException($"{grid.NameOf(cell)} holds {counts[cell]}; counts cannot be negative");
            }

            if (counts[cell] > MaxEntries - total)
            {
                throw new RefusalException($"the counts up to {grid.NameOf(cell)} pass the limit of 2^53 entries");
            }

            total += counts[cell];
        }

        Grid = grid;
        Total = total;
        Outside = outside;
        this.counts = counts;
    }

    /// <summary>The cells.</summary>
    public Grid Grid { get; }

    /// <summary>The counts, indexed <c>ix * Ny + iy</c>.</summary>
    public ReadOnlySpan<long> Counts => counts;

    /// <summary>The sum of <see cref="Counts"/>.</summary>
    public long Total { get; }

    /// <summary>The entries off the axes, or null where unknown. Tested as one more cell where both sides know it.</summary>
    public long? Outside { get; }

    /// <summary>The entries off the axes by their side, or null where unknown. Tested where both sides of a test know it.</summary>
    public FlowCounts? Flow { get; init; }

    /// <summary>The events that had no value to be placed by, or null where unknown. Tested where both samples know it.</summary>
    public long? Missing { get; init; }

    /// <summary>The count of one cell.</summary>
    public long this[int ix, int iy] => counts[(ix * Grid.Ny) + iy];

    /// <summary>A 1D histogram with bins of width 1.</summary>
    public static Histogram FromCounts(ReadOnlySpan<long> counts) => new(Grid.Unit(counts.Length), counts);

    /// <summary>A 2D histogram with bins of width 1, from <c>counts[ix][iy]</c>.</summary>
    public static Histogram FromCounts(long[][] counts)
    {
        if (counts.Length == 0 || counts.Any(row => row.Length != counts[0].Length))
        {
            throw new RefusalException("counts must be one or more rows of the same length");
        }

        return new Histogram(Grid.Unit(counts.Length, counts[0].Length), [.. counts.SelectMany(row => row)]);
    }
}
