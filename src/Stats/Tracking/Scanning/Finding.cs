namespace GofStream.Stats.Tracking;

/// <summary>A block that differs from its expectation.</summary>
/// <param name="Block">The cells.</param>
/// <param name="Side">Which way.</param>
/// <param name="Score">The difference in standard deviations of the learnt noise.</param>
/// <param name="Sums">The weighted entries.</param>
/// <param name="Dispersion">Their variance over their mean.</param>
/// <param name="LogPValue">The logarithm of a p-value that allows for the learnt tails, and for all that was looked at.</param>
internal readonly record struct Finding(CellBlock Block, Side Side, double Score, Sums Sums, double Dispersion, double LogPValue)
{
    /// <summary>Stands for an expectation of 0 in a ratio.</summary>
    public const double LeastExpected = 1e-3;

    /// <summary>What was seen over what was predicted, kept finite where nothing was.</summary>
    public double Ratio => Math.Max(Sums.Observed, 0) / Math.Max(Sums.Expected, LeastExpected);

    public double Effect => Sums.Effect(Side);
}

/// <summary>What a block needs to be a fault.</summary>
/// <param name="Tails">How unusual a score is.</param>
/// <param name="Chance">The p-value that it must reach.</param>
/// <param name="MinEffect">The fraction by which it must differ.</param>
/// <param name="Margin">The standard errors by which it must pass that, since the largest of many differences is overstated.</param>
internal sealed record Criteria(TailCurves Tails, double Chance, double MinEffect, double Margin)
{
    public bool IsLargeEnough(Side side, Sums sums, double score) =>
        score > Margin && Math.Abs(sums.Observed - sums.Bound(side)) * (1 - (Margin / score)) >= MinEffect * sums.Bound(side);

    public bool IsMet(Finding finding) => finding.LogPValue <= Math.Log(Chance) && IsLargeEnough(finding.Side, finding.Sums, finding.Score);
}
