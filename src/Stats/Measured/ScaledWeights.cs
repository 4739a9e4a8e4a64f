using GofStream.Stats.Tracking;

namespace GofStream.Stats.Measured;

/// <summary>
/// The live cells of a weighted histogram, scaled so that the weights and the variances both sum to its effective entries.
/// </summary>
internal sealed class ScaledWeights
{
    // A cell's typical weight is drawn towards that of the cells around it, as if by so many more entries.
    private const double PriorEntries = 10;

    // The cells around it are as many as give so many effective entries.
    private const double NeighbourEntries = 50;

    // Blocks with fewer effective entries cannot show that the two sides' weights differ.
    private const double FewestToCompare = 5;

    // The variance of the logarithm of a typical weight, times its effective entries, is below this for all but the wildest weights.
    private const double LogVariance = 4;

    private readonly Grid grid;

    public ScaledWeights(Grid grid, double[] weights, double[] variances, bool[] live)
    {
        this.grid = grid;
        var weight = weights.SumOver(live);
        Scale = weight > 0 ? weight / variances.SumOver(live) : 0;
        Entries = Scale * weight;
        Weights = [.. live.Select((isLive, cell) => isLive ? Scale * weights[cell] : 0)];
        Variances = [.. live.Select((isLive, cell) => isLive ? Scale * Scale * variances[cell] : 0)];
    }

    public double Scale { get; }

    public double Entries { get; }

    public double[] Weights { get; }

    public double[] Variances { get; }

    private bool IsEven => Weights.Zip(Variances).All(cell => Math.Abs(cell.Second - cell.First) <= 1e-5 * cell.Second);

    /// <summary>
    /// Each cell's Σw² / Σw, for both sides. Where their weights look alike, both take that of the two together, which makes the variance
    /// of the difference unbiased however few the entries are. One side's own value is low just where its sum is, by chance.
    /// </summary>
    public static (double[] First, double[] Second) TypicalWeights(ScaledWeights first, ScaledWeights second)
    {
        if (first.IsEven != second.IsEven || Differ(
            new BlockLevel(first.grid), [first.Weights, first.Variances, second.Weights, second.Variances]))
        {
            return (first.OwnTypical(), second.OwnTypical());
        }

        var pooled = new double[first.Weights.Length];
        for (var cell = 0; cell < pooled.Length; cell++)
        {
            var weight = first.Weights[cell] + second.Weights[cell];
            pooled[cell] = weight > 0 ? (first.Variances[cell] + second.Variances[cell]) / weight : 1;
        }

        return (pooled, pooled);
    }

    private static bool IsFilled(double weight, double variance, double entries) => weight > 0 && weight * weight >= entries * variance;

    private static bool Differ(BlockLevel level, double[][] sums)
    {
        var squares = 0.0;
        var blocks = 0;
        for (var block = 0; block < level.Blocks; block++)
        {
            var first = (Weight: sums[0][block], Variance: sums[1][block]);
            var second = (Weight: sums[2][block], Variance: sums[3][block]);
            if (IsFilled(first.Weight, first.Variance, FewestToCompare) && IsFilled(second.Weight, second.Variance, FewestToCompare))
            {
                var logRatio = Math.Log(first.Variance / first.Weight / (second.Variance / second.Weight));
                var noise = (first.Variance / (first.Weight * first.Weight)) + (second.Variance / (second.Weight * second.Weight));
                squares += logRatio * logRatio / (LogVariance * noise);
                blocks++;
            }
        }

        return squares > blocks + (3 * Math.Sqrt(2.0 * blocks))
            || (level.Coarser(fewest: 1) is { } coarser && Differ(coarser, Array.ConvertAll(sums, coarser.Gather)));
    }

    // For each block, the typical weight of the smallest block around it that has enough entries.
    private static double[] Around(BlockLevel level, double[] weights, double[] variances)
    {
        var coarser = level.Coarser(fewest: 1);
        var wider = coarser is null ? [1] : Around(coarser, coarser.Gather(weights), coarser.Gather(variances));
        return [.. weights.Select((weight, block) =>
            IsFilled(weight, variances[block], NeighbourEntries) ? variances[block] / weight : wider[coarser?.BlockOfFiner[block] ?? 0])];
    }

    private double[] OwnTypical() =>
    [
        .. Around(new BlockLevel(grid), Weights, Variances).Select((prior, cell) =>
            (Variances[cell] + (PriorEntries * prior * prior)) / (Math.Max(Weights[cell], 0) + (PriorEntries * prior))),
    ];
}
