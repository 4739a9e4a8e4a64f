using System.Collections.ObjectModel;

namespace GofStream.Stats;

/// <summary>
/// A probability distribution of points. Drawing is all that a test needs; each further member lets more methods apply.
/// Implementations are immutable, because tests call them from several threads.
/// </summary>
public interface IPointModel
{
    /// <summary>The coordinates of each point.</summary>
    int Dimensions { get; }

    /// <summary>The values that <see cref="Fit"/> found, by name. Empty for a model that was not fitted.</summary>
    IReadOnlyDictionary<string, double> Fitted => ReadOnlyDictionary<string, double>.Empty;

    /// <summary>Writes one random point, using no other source of randomness.</summary>
    void Draw(Random random, Span<double> point);

    /// <summary>The probability density, or NaN where the model has none.</summary>
    double Density(ReadOnlySpan<double> point) => double.NaN;

    /// <summary>The probability that no coordinate is above the point's, which may be infinite; NaN where unknown.</summary>
    double Cdf(ReadOnlySpan<double> point) => double.NaN;

    /// <summary>
    /// The model with its free parameters estimated from the data, or this same object where it has none.
    /// A test calls this for the data and again for every replicate.
    /// </summary>
    IPointModel Fit(Points data) => this;
}
