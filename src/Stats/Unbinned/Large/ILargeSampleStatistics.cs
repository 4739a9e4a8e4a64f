namespace GofStream.Stats.Unbinned;

/// <summary>Statistics of a <see cref="LargePool"/> whose cost is nearly linear in its points. Thread-safe.</summary>
internal interface ILargeSampleStatistics
{
    /// <summary>The method that each statistic belongs to.</summary>
    IReadOnlyList<string> Outputs { get; }

    int ScratchLength { get; }

    /// <summary>Writes <c>values[statistic * LabelBlock.Vectors + group]</c>, which start at 0. Large values are extreme.</summary>
    void Compute(LabelBlock labels, Span<Lanes> scratch, Span<Lanes> values);
}
