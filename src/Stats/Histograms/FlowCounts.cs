namespace GofStream.Stats;

/// <summary>The entries off the axes, by the side on which they lie. One that is off both axes counts for x.</summary>
/// <param name="BelowX">The underflow of x.</param>
/// <param name="AboveX">The overflow of x.</param>
/// <param name="BelowY">The underflow of y.</param>
/// <param name="AboveY">The overflow of y.</param>
public readonly record struct FlowCounts(double BelowX, double AboveX, double BelowY = 0, double AboveY = 0)
{
    /// <summary>The entries on all sides.</summary>
    public double Total => BelowX + AboveX + BelowY + AboveY;

    /// <summary>Adds side by side.</summary>
    public static FlowCounts operator +(FlowCounts first, FlowCounts second) =>
        new(first.BelowX + second.BelowX, first.AboveX + second.AboveX, first.BelowY + second.BelowY, first.AboveY + second.AboveY);

    /// <summary>The four sides, in the order of the constructor.</summary>
    public double[] ToArray() => [BelowX, AboveX, BelowY, AboveY];
}
