using System.Numerics.Tensors;

namespace GofStream.Stats.Tolerances;

/// <summary>Some of the histograms that a tolerance is learnt from, with their masked cells emptied.</summary>
internal sealed class TrainingHistograms
{
    private readonly IReadOnlyList<Histogram> all;
    private readonly IReadOnlyList<CellBlock> mask;

    /// <summary>Those of the chosen histograms that have entries outside the mask.</summary>
    public TrainingHistograms(IReadOnlyList<Histogram> all, IEnumerable<int> chosen, IReadOnlyList<CellBlock> mask)
    {
        this.all = all;
        this.mask = mask;
        Grid = all[0].Grid;
        var sum = new long[Grid.Cells];
        var outside = (long?)0;
        foreach (var index in chosen)
        {
            var histogram = all[index];
            var counts = Masked(histogram);
            if (TensorPrimitives.Sum<long>(counts) is > 0 and var total)
            {
                Members.Add((index, total));
                TensorPrimitives.Add<long>(sum, counts, sum);
                outside += histogram.Outside;
            }
        }

        Pooled = new Histogram(Grid, sum, outside);
    }

    public Grid Grid { get; }

    public List<(int Index, long Entries)> Members { get; } = [];

    public Histogram Pooled { get; }

    public long[] CountsOf(int index) => Masked(all[index]);

    private long[] Masked(Histogram histogram)
    {
        if (histogram.Grid != Grid)
        {
            throw new RefusalException($"the histograms must have the same bins, but have ({Grid}) and ({histogram.Grid})");
        }

        var counts = histogram.Counts.ToArray();
        foreach (var block in mask)
        {
            block.CheckAsMask(Grid);
            block.Clear(counts, Grid);
        }

        return counts;
    }
}
