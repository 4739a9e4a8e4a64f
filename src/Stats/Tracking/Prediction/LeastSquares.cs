namespace GofStream.Stats.Tracking;

/// <summary>Weighted linear least squares with a few terms, summed in a fixed order so that no hardware changes a digit.</summary>
internal sealed class LeastSquares(int terms)
{
    private readonly double[] products = new double[terms * terms];
    private readonly double[] moments = new double[terms];

    public void Add(ReadOnlySpan<double> regressors, double value, double weight)
    {
        for (var i = 0; i < terms; i++)
        {
            var weighted = weight * regressors[i];
            moments[i] += weighted * value;
            for (var j = 0; j <= i; j++)
            {
                products[(i * terms) + j] += weighted * regressors[j];
            }
        }
    }

    /// <summary>Pulls a coefficient towards 0, as a normal prior of this standard deviation does.</summary>
    public void Restrain(int term, double deviation) => products[(term * terms) + term] += 1 / (deviation * deviation);

    /// <summary>By Cholesky's factorisation. A term that adds nothing to the earlier ones gets 0.</summary>
    /// <param name="explained">The weighted sum of squares that the fit accounts for.</param>
    public double[] Solve(out double explained)
    {
        var factor = new double[terms, terms];
        var solution = new double[terms];
        explained = 0;
        for (var i = 0; i < terms; i++)
        {
            var pivot = products[(i * terms) + i];
            var rest = moments[i];
            for (var j = 0; j < i; j++)
            {
                var sum = products[(i * terms) + j];
                for (var k = 0; k < j; k++)
                {
                    sum -= factor[i, k] * factor[j, k];
                }

                factor[i, j] = sum / factor[j, j];
                pivot -= factor[i, j] * factor[i, j];
                rest -= factor[i, j] * solution[j];
            }

            factor[i, i] = pivot > 1e-10 * products[(i * terms) + i] ? Math.Sqrt(pivot) : double.PositiveInfinity;
            solution[i] = rest / factor[i, i];
            explained += solution[i] * solution[i];
        }

        for (var i = terms - 1; i >= 0; i--)
        {
            for (var j = i + 1; j < terms; j++)
            {
                solution[i] -= factor[j, i] * solution[j];
            }

            solution[i] /= factor[i, i];
        }

        return solution;
    }
}
