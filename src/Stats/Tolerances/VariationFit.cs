using MathNet.Numerics.LinearAlgebra;

namespace GofStream.Stats.Tolerances;

/// <summary>
/// Splits each histogram's relative residuals r = O/E − 1 into a smooth part, by weighted least squares, and the rest. A cell's
/// r has the variance 1/E + τ². The rest gives τ by its moments, and the smooth parts' covariance gives the modes.
/// </summary>
internal sealed class VariationFit
{
    /// <summary>The weights depend on τ, and settle within this many rounds.</summary>
    private const int Rounds = 3;

    /// <summary>The standard errors by which τ² is raised.</summary>
    private const double Margin = 2;

    private readonly TrainingHistograms training;
    private readonly SmoothBasis basis;
    private readonly double[] shares;
    private readonly int cells;
    private readonly double meanEntries;

    private VariationFit(TrainingHistograms training)
    {
        this.training = training;
        basis = new SmoothBasis(training.Grid);
        shares = Array.ConvertAll(training.Pooled.Counts.ToArray(), count => (double)count / training.Pooled.Total);
        cells = shares.Count(share => share > 0);
        meanEntries = (double)training.Pooled.Total / training.Members.Count;
    }

    public static LearntTolerance Of(TrainingHistograms training) => new VariationFit(training).Fit();

    private LearntTolerance Fit()
    {
        if (cells < 2)
        {
            return new(0, []);
        }

        for (var (round, variance) = (1, 0.0); ; round++)
        {
            var weights = Array.ConvertAll(shares, share => Precision(meanEntries * share, variance));
            var directions = Orthonormal(weights);
            var parts = training.Members.ConvertAll(member => Split(member, weights, directions, variance));

            // The residuals have lost the degrees of freedom of the pooled shares and of the smooth parts.
            var kept = (1 - (1.0 / parts.Count)) * (1 - ((double)directions.RowCount / cells));
            var information = parts.Sum(part => part.Information);
            variance = Math.Clamp(
                ((parts.Sum(part => part.Squares) / kept) - parts.Sum(part => part.CountingSquares)) / information, 0, 1);
            if (round == Rounds)
            {
                var spread = Math.Sqrt(Math.Min(variance + (Margin * Math.Sqrt(2 / (information * kept))), 1));
                var amplitudes = Matrix<double>.Build.DenseOfRowVectors(parts.Select(part => part.Amplitudes));
                var modes = SmoothModes.Find(amplitudes, parts.Average(part => part.Noise));
                return new(spread, [.. modes.Select(mode => (mode * directions).ToArray())]);
            }
        }
    }

    private static double Precision(double expected, double variance) => expected / (1 + (variance * expected));

    /// <summary>
    /// Combinations of the basis, one in each row, that are orthonormal under the weights. The first is the constant.
    /// </summary>
    private Matrix<double> Orthonormal(double[] weights)
    {
        var gram = new double[SmoothBasis.Count, SmoothBasis.Count];
        Span<double> values = stackalloc double[SmoothBasis.Count];
        for (var cell = 0; cell < weights.Length; cell++)
        {
            basis.ValuesAt(cell, values);
            for (var i = 0; i < values.Length; i++)
            {
                for (var j = 0; j < values.Length; j++)
                {
                    gram[i, j] += weights[cell] * values[i] * values[j];
                }
            }
        }

        // Half of the cells' freedom is left for the spread.
        var product = Matrix<double>.Build.DenseOfArray(gram);
        var rows = new List<Vector<double>>();
        for (var term = 0; term < SmoothBasis.Count && rows.Count < Math.Max(cells / 2, 1); term++)
        {
            var row = Vector<double>.Build.Dense(SmoothBasis.Count, index => index == term ? 1 : 0);
            rows.ForEach(earlier => row -= earlier * (earlier * product * row));
            if (row * product * row is var norm && norm > 1e-9 * gram[0, 0])
            {
                rows.Add(row / Math.Sqrt(norm));
            }
        }

        return Matrix<double>.Build.DenseOfRowVectors(rows);
    }

    private Part Split((int Index, long Entries) member, double[] weights, Matrix<double> directions, double variance)
    {
        var counts = training.CountsOf(member.Index);
        var residuals = new double[counts.Length];
        var moments = new double[SmoothBasis.Count];
        Span<double> values = stackalloc double[SmoothBasis.Count];
        for (var cell = 0; cell < counts.Length; cell++)
        {
            residuals[cell] = shares[cell] > 0 ? (counts[cell] / (member.Entries * shares[cell])) - 1 : 0;
            basis.ValuesAt(cell, values);
            for (var term = 0; term < values.Length; term++)
            {
                moments[term] += weights[cell] * residuals[cell] * values[term];
            }
        }

        var amplitudes = directions * Vector<double>.Build.Dense(moments);
        var smooth = basis.Expand((amplitudes * directions).ToArray());
        var squares = 0.0;
        var counting = 0.0;
        var information = 0.0;
        var noise = 0.0;
        for (var cell = 0; cell < counts.Length; cell++)
        {
            if (member.Entries * shares[cell] is > 0 and var expected)
            {
                var precision = Precision(expected, variance);
                var rest = (residuals[cell] - smooth[cell]) * precision;
                squares += rest * rest;
                counting += precision * precision / expected;
                information += precision * precision;
                noise += weights[cell] * weights[cell] / precision;
            }
        }

        return new(amplitudes, noise / weights.Sum(), squares, counting, information);
    }

    /// <param name="Amplitudes">The smooth part, along the orthonormal directions.</param>
    /// <param name="Noise">The variance that single cells give each amplitude: 1 for a histogram of the mean size.</param>
    /// <param name="Squares">The rest's weighted sum of squares.</param>
    /// <param name="CountingSquares">What counting noise contributes to that.</param>
    /// <param name="Information">What a τ² of 1 contributes to it.</param>
    private sealed record Part(
        Vector<double> Amplitudes, double Noise, double Squares, double CountingSquares, double Information);
}
