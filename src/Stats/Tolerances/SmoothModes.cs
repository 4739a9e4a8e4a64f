using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace GofStream.Stats.Tolerances;

/// <summary>Finds the smooth patterns along which histograms vary more than their single cells explain.</summary>
internal static class SmoothModes
{
    /// <summary>The chance that a clear mode's true variance is above the learnt one.</summary>
    private const double Risk = 0.01;

    /// <summary>
    /// A mode of two or three times the noise is too faint for an eigenvalue to show, yet would break a false-alarm budget. So a
    /// single polynomial gets a mode, of twice its measured variance, from this many times the noise.
    /// </summary>
    private const double Faint = 1.3;

    /// <param name="amplitudes">
    /// A row for each histogram, and a column for each orthonormal direction; the first is the constant.
    /// </param>
    /// <param name="noise">The variance of an amplitude where there is no mode.</param>
    /// <returns>One standard deviation of each mode, along those directions.</returns>
    public static List<Vector<double>> Find(Matrix<double> amplitudes, double noise)
    {
        // A common factor changes no share.
        amplitudes.ClearColumn(0);
        var freedom = amplitudes.RowCount - 1;
        var covariance = amplitudes.TransposeThisAndMultiply(amplitudes) / freedom;
        var eigen = covariance.Evd(Symmetricity.Symmetric);

        // Noise alone gives eigenvalues up to about the edge of the Marchenko–Pastur law.
        var edge = noise * Math.Pow(1 + Math.Sqrt((amplitudes.ColumnCount - 1.0) / freedom), 2);
        var upperBound = freedom / ChiSquared.InvCDF(freedom, Risk);
        var modes = new List<Vector<double>>();
        for (var i = covariance.RowCount - 1; i >= 0 && eigen.EigenValues[i].Real > edge; i--)
        {
            var value = eigen.EigenValues[i].Real;
            var vector = eigen.EigenVectors.Column(i);
            modes.Add(vector * Math.Sqrt((value * upperBound) - noise));
            covariance -= vector.OuterProduct(vector) * value;
        }

        for (var i = 1; i < covariance.RowCount; i++)
        {
            if (covariance[i, i] > Faint * noise)
            {
                modes.Add(Vector<double>.Build.Dense(covariance.RowCount));
                modes[^1][i] = Math.Sqrt((2 * covariance[i, i]) - noise);
            }
        }

        return modes;
    }
}
