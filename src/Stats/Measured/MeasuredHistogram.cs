using System.Numerics.Tensors;

namespace GofStream.Stats.Measured;

/// <summary>A histogram whose entries each carry a number: whether they passed, a value, or a weight. Immutable.</summary>
public abstract class MeasuredHistogram
{
    /// <exception cref="RefusalException">The arrays do not fill the grid with finite numbers.</exception>
    private protected MeasuredHistogram(Histogram entries, params (string Name, double[] Values)[] sums)
    {
        // Squares of sums must stay finite.
        const double Largest = 1e140;
        ArgumentNullException.ThrowIfNull(entries);
        Entries = entries;
        Sums = sums.ToDictionary();
        foreach (var (name, values) in sums)
        {
            Grid.CheckLength(values.Length, name);
            Require(cell => Math.Abs(values[cell]) <= Largest, cell => $"{name} is {values[cell]}, not a number below {Largest}");
        }
    }

    /// <summary>Its cells.</summary>
    public Grid Grid => Entries.Grid;

    /// <summary>The entries of each cell.</summary>
    public Histogram Entries { get; }

    /// <summary>What each cell has beside its entries, by the names that a batch has for them. The arrays must not be changed.</summary>
    public IReadOnlyDictionary<string, double[]> Sums { get; }

    /// <summary>What a cell's value is called.</summary>
    public abstract string Quantity { get; }

    /// <summary>What is tested in some cells together; NaN where they have no entries to give it.</summary>
    public abstract double ValueOf(IEnumerable<int> cells);

    /// <summary>How it differs from a reference of its own kind, in the cells that are live.</summary>
    internal abstract Differences Against(MeasuredHistogram reference, bool[] live);

    /// <summary>The same kind with other contents.</summary>
    internal abstract MeasuredHistogram With(Histogram entries, IReadOnlyDictionary<string, double[]> sums);

    /// <summary>Several of one kind on one grid as one.</summary>
    public static MeasuredHistogram Pool(IEnumerable<MeasuredHistogram> parts)
    {
        MeasuredHistogram? first = null;
        long[] counts = [];
        Dictionary<string, double[]> sums = [];
        foreach (var part in parts)
        {
            if (first is null)
            {
                first = part;
                counts = new long[part.Grid.Cells];
                sums = part.Sums.ToDictionary(sum => sum.Key, _ => new double[part.Grid.Cells]);
            }

            TensorPrimitives.Add(counts, part.Entries.Counts, counts);
            foreach (var (name, sum) in sums)
            {
                TensorPrimitives.Add(sum, part.Sums[name], sum);
            }
        }

        return first!.With(new Histogram(first.Grid, counts), sums);
    }

    private protected void Require(Func<int, bool> holds, Func<int, string> fault)
    {
        for (var cell = 0; cell < Grid.Cells; cell++)
        {
            if (!holds(cell))
            {
                var place = Grid.Y is null ? $"{cell}" : $"({cell / Grid.Ny}, {cell % Grid.Ny})";
                throw new RefusalException($"cell {place}: {fault(cell)}");
            }
        }
    }
}
