namespace GofStream.Stats.Binned.Statistics;

/// <summary>
/// Where a statistic's null distribution lies and how wide it is, to first order. The values need not be exact. They must follow the
/// true ones from one comparison to a similar one, so that both can be tested against the same replicates.
/// </summary>
/// <param name="Mean">The mean.</param>
/// <param name="Variance">The variance.</param>
/// <param name="ThirdCumulant">What makes it skew; mostly cells that expect few entries.</param>
/// <param name="HasFixedShape">Whether only its scale changes, as where a few broad patterns make up the statistic.</param>
internal readonly record struct NullMoments(double Mean, double Variance, double ThirdCumulant, bool HasFixedShape = false)
{
    /// <summary>How far the means of like nulls may differ, and their skewness beyond a tenth of itself.</summary>
    private const double MeanRatio = 0.15, SkewnessGap = 0.05;

    /// <summary>Above this, a few cells that expect next to nothing rule the moments.</summary>
    private const double MostSkewness = 10;

    /// <summary>For a statistic that needs no standardising.</summary>
    public static NullMoments Unchanging { get; } = new(0, 1, 0);

    private double Skewness => HasFixedShape ? 0 : ThirdCumulant / Math.Pow(Variance, 1.5);

    /// <summary>For Σᵢⱼ Mᵢⱼ d′ᵢ d′ⱼ, with the cells taken as independent.</summary>
    /// <param name="level">The cells.</param>
    /// <param name="weights">The diagonal of M, but for a factor.</param>
    /// <param name="factor">That factor.</param>
    /// <param name="overlap">The sum of (Mᵢⱼ / Mᵢᵢ)² over a cell and its neighbours.</param>
    public static NullMoments OfQuadraticForm(Level level, ReadOnlySpan<double> weights, double factor, double overlap)
    {
        var margins = level.Comparison.Margins;
        var entries = margins.Entries;
        var chance = margins.IsTwoSample ? entries / margins.Pooled : 0;
        var kurtosisOfOne = 1 - (6 * chance * (1 - chance));
        var entriesPerShare = entries / margins.Gain;
        var factorPerCount = factor / (entries * entries);
        var mean = 0.0;
        var variance = 0.0;
        var third = 0.0;
        for (var cell = 0; cell < weights.Length; cell++)
        {
            var share = level.Shares[cell];
            var counting = entriesPerShare * share * (1 - share);
            var beyond = level.ShareVariances.Length > 0 ? level.ShareVariances[cell] * entriesPerShare * entriesPerShare : 0;
            if (counting > 0)
            {
                var term = weights[cell] * factorPerCount * (counting + beyond);
                var kurtosis = kurtosisOfOne / (counting + beyond);
                mean += term;
                variance += term * term * ((2 * overlap) + kurtosis);
                third += term * term * term * ((8 * overlap * overlap) + (22 * kurtosis) + (kurtosis * kurtosis));
            }
        }

        return new(mean, variance, third);
    }

    /// <summary>With a mode of the tolerance, which on its own and at one standard deviation gives the statistic this value.</summary>
    public NullMoments WithMode(double value) => this with
    {
        Mean = Mean + value,
        Variance = Variance + (2 * value * value),
        ThirdCumulant = ThirdCumulant + (8 * value * value * value),
    };

    /// <summary>Whether two nulls have the same shape once they are standardised.</summary>
    public bool IsLike(NullMoments other) =>
        Math.Abs(other.Mean - Mean) <= MeanRatio * Mean
        && Math.Abs(other.Skewness - Skewness) <= SkewnessGap + (0.1 * Math.Abs(Skewness))
        && Skewness <= MostSkewness;

    public double Standardise(double value) => HasFixedShape ? value / Mean : (value - Mean) / Math.Sqrt(Variance);
}
