namespace GofStream.Stats.Models;

/// <summary>A correlation matrix as its Cholesky factor L, and the standard normal distribution that has it.</summary>
internal sealed class CorrelationMatrix
{
    private const int LatticePoints = 32;

    private readonly double[,] factor;
    private readonly int size;
    private readonly bool isDiagonal;

    /// <param name="size">The number of coordinates.</param>
    /// <param name="pairs">The correlations of (0, 1), (0, 2), …, (1, 2), ….</param>
    public CorrelationMatrix(int size, double[] pairs)
    {
        this.size = size;
        factor = new double[size, size];
        isDiagonal = Array.TrueForAll(pairs, value => value == 0);
        for (int column = 0, pair = 0; column < size; column++)
        {
            for (var row = column; row < size; row++)
            {
                var rest = row == column ? 1 : pairs[pair++];
                for (var k = 0; k < column; k++)
                {
                    rest -= factor[row, k] * factor[column, k];
                }

                factor[row, column] = row == column ? Math.Sqrt(rest) : rest / factor[column, column];
            }

            LogRootDeterminant += Math.Log(factor[column, column]);
        }

        Bivariate = size == 2 ? new BivariateNormal(pairs[0]) : null;
    }

    public double LogRootDeterminant { get; }

    public bool IsPositiveDefinite => double.IsFinite(LogRootDeterminant);

    public BivariateNormal? Bivariate { get; }

    /// <summary>Turns independent standard normals into correlated ones.</summary>
    public void Correlate(Span<double> z)
    {
        for (var row = size - 1; row >= 0; row--)
        {
            z[row] = Explained(row, z) + (factor[row, row] * z[row]);
        }
    }

    /// <summary>The squared Mahalanobis length. Overwrites its argument.</summary>
    public double SquaredLength(Span<double> z)
    {
        var sum = 0.0;
        for (var row = 0; row < size; row++)
        {
            z[row] = (z[row] - Explained(row, z)) / factor[row, row];
            sum += z[row] * z[row];
        }

        return sum;
    }

    /// <summary>
    /// Above two correlated dimensions this is Genz's separation of variables on a fixed lattice, good to about 0.005. The data
    /// and the replicates meet the same error, so p-values stay exact.
    /// </summary>
    public double NormalCdf(ReadOnlySpan<double> limits)
    {
        if (Bivariate is not null)
        {
            return Bivariate.Cdf(limits[0], limits[1]);
        }

        var points = isDiagonal ? 1 : LatticePoints;
        Span<double> z = stackalloc double[size];
        var sum = 0.0;
        for (var point = 0; point < points; point++)
        {
            var product = 1.0;
            var multiple = point;
            for (var row = 0; row < size && product > 0; row++, multiple = ((multiple * 13) + 5) % LatticePoints)
            {
                var share = Variates.NormalCdf((limits[row] - Explained(row, z)) / factor[row, row]);
                z[row] = Variates.NormalQuantile(Math.Max(share * (multiple + 0.5) / LatticePoints, 1e-300));
                product *= share;
            }

            sum += product;
        }

        return sum / points;
    }

    private double Explained(int row, ReadOnlySpan<double> z)
    {
        var sum = 0.0;
        for (var k = 0; k < row; k++)
        {
            sum += factor[row, k] * z[k];
        }

        return sum;
    }
}
