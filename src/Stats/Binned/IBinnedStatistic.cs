namespace GofStream.Stats;

/// <summary>A statistic of your own on histograms, for either problem.</summary>
public interface IBinnedStatistic : IStatistic
{
    /// <summary>Called for the data and for every replicate, from several threads at once.</summary>
    double Compute(BinnedSample sample);
}

/// <summary>The data or one replicate. Arrays are indexed <c>ix * Ny + iy</c>, and hold 0 in masked cells.</summary>
public readonly ref struct BinnedSample
{
    /// <summary>The cells.</summary>
    public required Grid Grid { get; init; }

    /// <summary>The counts under test.</summary>
    public required ReadOnlySpan<double> Counts { get; init; }

    /// <summary>Their means under the null hypothesis: the total times the model's probabilities, or the pooled shares.</summary>
    public required ReadOnlySpan<double> Expected { get; init; }

    /// <summary>The counts of the other sample; empty in a goodness-of-fit test.</summary>
    public ReadOnlySpan<double> Reference { get; init; }
}
