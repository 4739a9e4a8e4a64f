using System.Numerics.Tensors;

namespace GofStream.Ingest;

/// <summary>
/// What was measured for the entries of each cell: whether they passed, in an efficiency, or a value, in a profile. Where entries
/// have weights, each term of the sums is multiplied by its weight.
/// </summary>
/// <param name="Sums">The entries that passed, or the sum of the values.</param>
/// <param name="SumsOfSquares">The sum of the squared values; empty for an efficiency.</param>
public sealed record Measurements(ReadOnlyMemory<double> Sums, ReadOnlyMemory<double> SumsOfSquares = default)
{
    public bool IsEfficiency => SumsOfSquares.IsEmpty;

    /// <summary>Whether they came beside counts that are a histogram of their own, as in GofStream's JSON.</summary>
    public bool IsBesideCounts { get; init; }

    /// <summary>"an efficiency" or "a profile".</summary>
    public string Noun => IsEfficiency ? "an efficiency" : "a profile";

    /// <summary>The measurements with their cells moved or summed as the histogram's are.</summary>
    internal Measurements Map(Func<ReadOnlyMemory<double>, double[]> move) =>
        this with { Sums = move(Sums), SumsOfSquares = IsEfficiency ? default : move(SumsOfSquares) };

    internal static Measurements? Sum(Measurements? first, Measurements? second)
    {
        if (first?.Noun != second?.Noun)
        {
            if (first?.IsBesideCounts != false && second?.IsBesideCounts != false)
            {
                return null;
            }

            throw new InputException(
                $"{first?.Noun ?? "a histogram"} and {second?.Noun ?? "a histogram"} cannot be summed", Reasons.BadCounts);
        }

        return first is null
            ? null
            : first with { Sums = Sum(first.Sums, second!.Sums), SumsOfSquares = Sum(first.SumsOfSquares, second.SumsOfSquares) };
    }

    private static double[] Sum(ReadOnlyMemory<double> first, ReadOnlyMemory<double> second)
    {
        var sum = first.ToArray();
        TensorPrimitives.Add(sum, second.Span, sum);
        return sum;
    }
}
