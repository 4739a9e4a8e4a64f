using GofStream.Ingest;
using GofStream.Stats;
using GofStream.Stats.Measured;

namespace GofStream.Monitor.Kinds;

/// <summary>The shape of weighted entries.</summary>
internal sealed class WeightedKind() : MeasuredKind(MeasuredBatches.Weighted, WeightedHistogram.Weights, WeightedHistogram.Variances)
{
    // A model is taken for so many entries that it adds no noise.
    private const double ModelEntries = 1e15;

    public override string Name => "weighted";

    public override Reference? ModelReference(IModelSource source, Binning binning)
    {
        if (source.ReadForCells(binning) is not var (model, grid))
        {
            return null;
        }

        return ReferenceOf(
            model, grid ?? throw new RefusalException("a model needs the monitor's axes; give x, and y in 2D"), $"the model {source.Name}");
    }

    public override Reference ReferenceOf(Model model, Grid grid, string description)
    {
        if (model.HasFittedParameters)
        {
            throw new RefusalException("a model cannot be fitted to weighted entries; give its parameters");
        }

        var binned = model.Bin(grid);
        var weights = Array.ConvertAll(binned.Probabilities.ToArray(), share => share * ModelEntries);
        double[] variances = [.. weights.Select(
            (weight, cell) => weight + (binned.RelativeVariances.IsEmpty ? 0 : binned.RelativeVariances[cell] * weight * weight))];
        var entries = new Histogram(grid, [.. weights.Zip(variances, WeightedHistogram.EffectiveEntries)]);
        return new MeasuredReference(new WeightedHistogram(entries, weights, variances), description);
    }

    internal override MeasuredHistogram Create(Histogram entries, IReadOnlyDictionary<string, double[]> sums) =>
        new WeightedHistogram(entries, sums[WeightedHistogram.Weights], sums[WeightedHistogram.Variances]);

    // Effective entries can fall as a total grows, so only the variances tell of a reset.
    protected override bool Settle(long[] entries, Dictionary<string, double[]> added, IReadOnlyDictionary<string, double[]> totals)
    {
        var weights = added[WeightedHistogram.Weights];
        var variances = added[WeightedHistogram.Variances];
        for (var cell = 0; cell < entries.Length; cell++)
        {
            weights[cell] = variances[cell] > 0 ? weights[cell] : 0;
            entries[cell] = WeightedHistogram.EffectiveEntries(weights[cell], variances[cell]);
        }

        return variances.All(variance => variance >= 0);
    }
}
