using System.Runtime.CompilerServices;

namespace GofStream.Stats.Kernels;

/// <summary>
/// A radix-2 Fourier transform of all lanes at once; MathNet's takes one sequence at a time. The frequencies come out in
/// bit-reversed order, which a sum over all of them does not mind.
/// </summary>
internal sealed class LaneFourier
{
    private readonly (double Sin, double Cos)[] twiddles;

    /// <summary>A transform of a length that is a power of two.</summary>
    public LaneFourier(int length)
    {
        Length = length;
        twiddles = [.. Enumerable.Range(0, length / 2).Select(k => double.SinCosPi(-2.0 * k / length))];
    }

    public int Length { get; }

    [MethodImpl(Lane.Hot)]
    public void Transform(Span<Lanes> real, Span<Lanes> imaginary)
    {
        for (int half = Length / 2, step = 1; half > 0; half /= 2, step *= 2)
        {
            for (var k = 0; k < half; k++)
            {
                var sin = Lane.Of(twiddles[k * step].Sin);
                var cos = Lane.Of(twiddles[k * step].Cos);
                for (var i = k; i < Length; i += 2 * half)
                {
                    var re = real[i] - real[i + half];
                    var im = imaginary[i] - imaginary[i + half];
                    real[i] += real[i + half];
                    imaginary[i] += imaginary[i + half];
                    real[i + half] = (re * cos) - (im * sin);
                    imaginary[i + half] = (re * sin) + (im * cos);
                }
            }
        }
    }
}
