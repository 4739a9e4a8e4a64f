namespace GofStream.Stats;

/// <summary>A model for histograms with parameters to fit. It is fitted to the data, and again to every replicate.</summary>
public interface IBinnedFamily
{
    /// <summary>Fits the cells outside the mask, on the histogram's grid. Called from several threads at once.</summary>
    BinnedFit Fit(Histogram data, IReadOnlyList<CellBlock> mask);
}

/// <summary>The member of a family that fits a histogram best.</summary>
/// <param name="Model">The probabilities of all cells, masked or not.</param>
/// <param name="Parameters">The fitted values by name.</param>
public sealed record BinnedFit(BinnedModel Model, IReadOnlyDictionary<string, double> Parameters);
