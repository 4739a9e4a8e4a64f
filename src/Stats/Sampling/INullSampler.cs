namespace GofStream.Stats.Sampling;

/// <summary>Draws histograms under a null hypothesis, one in each lane. Immutable, so threads share it.</summary>
internal interface INullSampler
{
    /// <summary>Fills the counts, and returns each lane's total.</summary>
    Lanes Draw(Span<Lanes> counts, SeededRandom random);
}
