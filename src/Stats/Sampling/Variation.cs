namespace GofStream.Stats.Sampling;

/// <summary>How the two sides of a comparison vary beyond counting.</summary>
/// <param name="First">The data's factors, with the coherent modes of both sides.</param>
/// <param name="SecondVariance">The variance of the reference's factor in each cell; 0 for a model.</param>
internal sealed record Variation(Perturbation First, double SecondVariance);
