using System.Numerics.Tensors;

namespace GofStream.Stats;

/// <summary>How far good data differ in shape beyond counting noise. It widens the null hypothesis. Immutable.</summary>
public sealed class Tolerance
{
    /// <summary>Independent variation of each cell, and optionally patterns in which all cells move together.</summary>
    /// <param name="spread">Each cell's share is multiplied by a Gamma variate with mean 1 and this standard deviation.</param>
    /// <param name="modes">
    /// Each mode has one value per cell. Shares are multiplied by exp(a · value), with one standard normal a per mode and window.
    /// </param>
    public Tolerance(double spread, IEnumerable<ReadOnlyMemory<double>>? modes = null)
    {
        if (!(spread is >= 0 and <= 1))
        {
            throw new RefusalException($"a tolerance ({spread}) must be a fraction from 0 to 1, such as 0.02 for 2%");
        }

        Spread = spread;
        Modes = [.. (modes ?? []).Select(mode => new ReadOnlyMemory<double>(mode.ToArray()))];
        if (Modes.Any(mode => !mode.IsEmpty && !TensorPrimitives.IsFiniteAll(mode.Span)))
        {
            throw new RefusalException("the modes of a tolerance must be finite numbers");
        }
    }

    /// <summary>The relative standard deviation of each cell's share.</summary>
    public double Spread { get; }

    /// <summary>The coherent patterns, each scaled to one standard deviation of the logarithm of the shares.</summary>
    public IReadOnlyList<ReadOnlyMemory<double>> Modes { get; }

    internal Tolerance Times(double factor) => factor == 1 ? this : new(Math.Min(Spread * factor, 1), Modes.Select(mode =>
    {
        var values = new double[mode.Length];
        TensorPrimitives.Multiply(mode.Span, factor, values);
        return new ReadOnlyMemory<double>(values);
    }));
}
