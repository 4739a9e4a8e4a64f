using GofStream.Stats.Binned.Statistics;
using GofStream.Stats.Calibration;

namespace GofStream.Stats.Binned.Keeping;

/// <summary>The standardised replicates of a typical window, and what a window must be like to use them. Immutable.</summary>
internal sealed class KeptNull
{
    /// <summary>The share of the reference that a window may have masked beyond the typical one.</summary>
    private const double MostMasked = 0.1;

    /// <summary>The share of the replicates that may have one value. The place of a larger lump moves with the entries.</summary>
    private const double LargestLump = 0.05;

    private readonly NullMoments[] moments;
    private readonly double referenceTotal;
    private readonly bool isLumpy;

    /// <param name="typical">A typical window and its null hypothesis.</param>
    /// <param name="methods">The methods to run, whose moments must be known.</param>
    /// <param name="options">The typical window's, with the seed.</param>
    /// <param name="key">Which null this is.</param>
    /// <param name="largestPValue">The largest that it must be able to give.</param>
    public KeptNull(Comparison typical, IReadOnlyList<BinnedMethod> methods, TestOptions options, NullKey key, double largestPValue)
    {
        double? outside = key.TestsOutside ? 1 : null;
        moments = StandardisedData.Of(typical, methods, options.Resolutions, scan: 0, outside)!.Moments;
        referenceTotal = typical.ReferenceTotal;
        using var experiment = new BinnedExperiment(typical, methods, options, family: null, outside);
        using var table = new ReplicateTable(experiment, options, key.Rows - 1);
        table.Extend(key.Rows);
        Half[][] replicates =
            [.. moments.Select((own, column) => Array.ConvertAll(table[column][1..].ToArray(), value => (Half)own.Standardise(value)))];
        isLumpy = replicates.Any(values => values.CountBy(value => (float)value).Max(lump => lump.Value) > LargestLump * values.Length);
        Replicates = new KeptReplicates(replicates, [.. experiment.Columns.Select(column => column.Weight)], largestPValue);
    }

    public KeptReplicates Replicates { get; }

    /// <summary>Whether a window's own null, once standardised, is as good as the same.</summary>
    public bool Suits(Comparison window, StandardisedData data) =>
        !isLumpy
        && window.ReferenceTotal >= (1 - MostMasked) * referenceTotal
        && moments.Zip(data.Moments).All(pair => pair.First.IsLike(pair.Second));
}
