namespace GofStream.Stats.Tracking;

/// <summary>Jacobi's method for a small symmetric matrix. A library's routine may round differently on other hardware.</summary>
internal static class SymmetricEigen
{
    private const int MostSweeps = 12;

    /// <summary>The eigenvalues with their vectors, the largest first. Overwrites the matrix.</summary>
    public static (double Value, double[] Vector)[] Of(double[][] matrix)
    {
        var size = matrix.Length;
        var vectors = new double[size][];
        for (var i = 0; i < size; i++)
        {
            vectors[i] = new double[size];
            vectors[i][i] = 1;
        }

        for (var sweep = 0; sweep < MostSweeps; sweep++)
        {
            for (var p = 0; p < size; p++)
            {
                for (var q = p + 1; q < size; q++)
                {
                    if (Math.Abs(matrix[p][q]) > 1e-12 * (Math.Abs(matrix[p][p]) + Math.Abs(matrix[q][q])))
                    {
                        Annul(matrix, vectors, p, q);
                    }
                }
            }
        }

        return [.. Enumerable.Range(0, size).Select(i => (Value: matrix[i][i], vectors[i])).OrderByDescending(pair => pair.Value)];
    }

    private static void Annul(double[][] matrix, double[][] vectors, int p, int q)
    {
        var theta = (matrix[q][q] - matrix[p][p]) / (2 * matrix[p][q]);
        var tan = Math.CopySign(1, theta) / (Math.Abs(theta) + Math.Sqrt((theta * theta) + 1));
        var cos = 1 / Math.Sqrt((tan * tan) + 1);
        var sin = tan * cos;
        for (var k = 0; k < matrix.Length; k++)
        {
            Rotate(ref matrix[p][k], ref matrix[q][k], cos, sin);
            Rotate(ref vectors[p][k], ref vectors[q][k], cos, sin);
        }

        foreach (var row in matrix)
        {
            Rotate(ref row[p], ref row[q], cos, sin);
        }
    }

    private static void Rotate(ref double first, ref double second, double cos, double sin)
    {
        var rotated = (cos * first) - (sin * second);
        second = (sin * first) + (cos * second);
        first = rotated;
    }
}
