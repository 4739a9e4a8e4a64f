namespace GofStream.Stats.Unbinned;

/// <summary>Statistics of one pooled sample, with all that does not depend on the labels prepared. Thread-safe.</summary>
internal interface IPermutationStatistics
{
    /// <summary>Writes <c>values[statistic * labellings.Count + labelling]</c>. Large values are extreme.</summary>
    void Compute(Labellings labellings, Span<double> values);
}
