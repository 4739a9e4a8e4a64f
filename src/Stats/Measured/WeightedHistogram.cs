namespace GofStream.Stats.Measured;

/// <summary>
/// The sum of the weights in each cell, and of their squares. Each side is scaled to its effective entries, (Σw)² / Σw², and a cell's
/// sum is then taken for a Poisson count times the cell's typical weight, Σw² / Σw.
/// </summary>
/// <remarks>
/// Source: the scaled Poisson distribution of Bohm and Zech, <i>Statistics of weighted Poisson events and its applications</i>.
/// </remarks>
public sealed class WeightedHistogram : MeasuredHistogram
{
    /// <summary>A name in <see cref="MeasuredHistogram.Sums"/>.</summary>
    public const string Weights = "weights";

    /// <summary>A name in <see cref="MeasuredHistogram.Sums"/>.</summary>
    public const string Variances = "variances";

    // Uneven weights have a longer tail than a Poisson count; this is the factor for exponential ones.
    private const double UnevenSkew = 1.5;

    private readonly double[] weights;
    private readonly double[] variances;

    /// <summary>The entries may be effective ones. The arrays are indexed as they are, and are kept, not copied.</summary>
    /// <exception cref="RefusalException">No entries can have these sums.</exception>
    public WeightedHistogram(Histogram entries, double[] weights, double[] variances)
        : base(entries, (Weights, weights), (Variances, variances))
    {
        this.weights = weights;
        this.variances = variances;
        Require(
            cell => variances[cell] > 0 || (variances[cell] == 0 && weights[cell] == 0),
            cell => $"the weight {weights[cell]} has the variance {variances[cell]}; give the sum of the squared weights");
    }

    /// <inheritdoc/>
    public override string Quantity => "weight";

    /// <summary>The number of unweighted entries that would be as precise, and at least 1 where there are any.</summary>
    public static long EffectiveEntries(double weight, double variance) =>
        variance > 0 ? Math.Clamp(long.CreateSaturating(Math.Round(weight * weight / variance)), 1, Histogram.MaxEntries) : 0;

    /// <inheritdoc/>
    public override double ValueOf(IEnumerable<int> cells) => cells.Sum(cell => weights[cell]);

    internal override MeasuredHistogram With(Histogram entries, IReadOnlyDictionary<string, double[]> sums) =>
        new WeightedHistogram(entries, sums[Weights], sums[Variances]);

    internal override Differences Against(MeasuredHistogram reference, bool[] live)
    {
        var found = new Differences(Grid) { OwnVariance = new double[live.Length], Shares = new double[live.Length] };
        var theirSums = (WeightedHistogram)reference;
        var own = new ScaledWeights(Grid, weights, variances, live);
        var other = new ScaledWeights(Grid, theirSums.weights, theirSums.variances, live);
        if (!(own.Entries > 0 && other.Entries > 0))
        {
            return found;
        }

        var ours = own.Entries / (own.Entries + other.Entries);
        var theirs = other.Entries / (own.Entries + other.Entries);
        var (ownTypical, otherTypical) = ScaledWeights.TypicalWeights(own, other);
        for (var cell = 0; cell < live.Length; cell++)
        {
            found.Expected[cell] = theirSums.weights[cell] * other.Scale * (ours / theirs) / own.Scale;
            var squares = own.Variances[cell] + other.Variances[cell];
            if (squares == 0)
            {
                continue;
            }

            // Both sides' weight, estimated mostly from the side whose entries are lighter there.
            var sum = own.Weights[cell] + other.Weights[cell];
            var pooled = ((own.Weights[cell] / ownTypical[cell]) + (other.Weights[cell] / otherTypical[cell]))
                / ((ours / ownTypical[cell]) + (theirs / otherTypical[cell]));
            var unit = ours * theirs * Math.Max(pooled, 0);
            var stepUp = theirs * ownTypical[cell];
            var stepDown = ours * otherTypical[cell];
            found.Excess[cell] = (theirs * own.Weights[cell]) - (ours * other.Weights[cell]);
            found.OwnVariance[cell] = (theirs * theirs * own.Variances[cell]) + (ours * ours * other.Variances[cell]);

            // Weights of both signs can cancel, and their sum then says nothing of their noise.
            var cancels = unit == 0 || sum * sum < (1 - 1e-6) * squares;
            found.Variance[cell] = Math.Max(unit * (stepUp + stepDown), cancels ? found.OwnVariance[cell] : 0);
            found.SkewUp[cell] = UnevenSkew * unit * Math.Max((stepUp * stepUp) - (stepDown * stepDown), 0);
            found.SkewDown[cell] = UnevenSkew * unit * Math.Max((stepDown * stepDown) - (stepUp * stepUp), 0);
            found.Unit[cell] = unit;
            found.Entries[cell] = unit * unit / found.Variance[cell];
            found.Shares[cell] = sum / (own.Entries + other.Entries);
        }

        return found;
    }
}
