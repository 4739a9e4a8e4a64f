using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GofStream.Stats.Unbinned;

/// <summary>Twelve functions of a distance, or their sums: ten Gaussian kernels, the logarithm and the square root.</summary>
internal readonly struct KernelValues(Vector256<double> a, Vector256<double> b, Vector256<double> c)
{
    public const int Gaussians = 10;
    public const int Log = 10;
    public const int Root = 11;
    public const int Count = 12;

    public Vector256<double> A { get; } = a;

    public Vector256<double> B { get; } = b;

    public Vector256<double> C { get; } = c;

    public double this[int function] => (function < 4 ? A : function < 8 ? B : C)[function % 4];

    /// <summary>What each Gaussian kernel multiplies a squared distance by, given that of the median distance.</summary>
    public static KernelValues GaussianFactors(double median)
    {
        var factors = new double[Count];
        for (var k = 0; k < Gaussians; k++)
        {
            factors[k] = -0.5 / (Math.Max(median, 1e-300) * Math.Pow(4, -4 + (8.0 * k / (Gaussians - 1))));
        }

        return MemoryMarshal.Cast<double, KernelValues>(factors)[0];
    }

    /// <summary>Repeated points would have a logarithm of −∞; they count as half the smallest distance that there is.</summary>
    public static double LeastSquare(double smallest) => Math.Max(smallest / 4, 1e-300);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static KernelValues operator +(in KernelValues x, in KernelValues y) => new(x.A + y.A, x.B + y.B, x.C + y.C);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static KernelValues operator -(in KernelValues x, in KernelValues y) => new(x.A - y.A, x.B - y.B, x.C - y.C);
}
