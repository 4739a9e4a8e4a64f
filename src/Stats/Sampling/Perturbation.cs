using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Sampling;

/// <summary>The random factors by which a good window's shares differ from the nominal ones. Immutable.</summary>
/// <param name="Variances">The variance of each cell's own Gamma factor of mean 1.</param>
/// <param name="Modes">Patterns that each enter the logarithm of the factors with a standard normal amplitude.</param>
internal sealed record Perturbation(double[] Variances, double[][] Modes)
{
    [MethodImpl(Lane.Hot)]
    public void Draw(Span<Lanes> factors, ref LaneRandom random)
    {
        var normals = default(Normals);
        factors.Fill(Modes.Length == 0 ? Lanes.One : Lanes.Zero);
        foreach (var mode in Modes)
        {
            var amplitude = normals.Next(ref random);
            for (var cell = 0; cell < factors.Length; cell++)
            {
                factors[cell] += amplitude * mode[cell];
            }
        }

        for (var cell = 0; cell < factors.Length; cell++)
        {
            var coherent = Modes.Length == 0 ? Lanes.One : Lane.Exp(Vector512.ClampNative(factors[cell], Lane.Of(-50), Lane.Of(50)));
            factors[cell] = Variances[cell] > 0 ? coherent * Gamma(Variances[cell], ref normals, ref random) : coherent;
        }
    }

    /// <summary>Divides by a further Gamma factor in every cell.</summary>
    [MethodImpl(Lane.Hot)]
    public static void Divide(Span<Lanes> factors, double variance, ref LaneRandom random)
    {
        var normals = default(Normals);
        for (var cell = 0; cell < factors.Length && variance > 0; cell++)
        {
            factors[cell] /= Gamma(variance, ref normals, ref random);
        }
    }

    /// <summary>Marsaglia and Tsang's method, scaled to mean 1. Never 0.</summary>
    [MethodImpl(Lane.Hot)]
    private static Lanes Gamma(double variance, ref Normals normals, ref LaneRandom random)
    {
        var shape = 1 / Math.Max(variance, 1e-30);
        var d = (shape < 1 ? shape + 1 : shape) - (1.0 / 3);
        var c = 1 / Math.Sqrt(9 * d);
        var result = Lanes.Zero;
        var open = Lanes.AllBitsSet;
        do
        {
            var x = normals.Next(ref random);
            var step = x * c;
            var root = Lanes.One + step;
            var v = root * root * root;

            // At so large a shape a rejection is rarer than 1e-10, and the test for one is all rounding.
            var accepted = d > 1e9 ? open : open & Accepts(random.NextDouble(), x, step, v, d);
            result |= v & accepted;
            open = Vector512.AndNot(open, accepted);
        }
        while (open.ExtractMostSignificantBits() != 0);

        result *= d / shape;
        return shape < 1 ? result * Lane.Exp(Vector512.MaxNative(Lane.Log(random.NextDouble()) * variance, Lane.Of(-200))) : result;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Accepts(Lanes u, Lanes x, Lanes step, Lanes v, double d)
    {
        // For a step above −½ the logarithm of the chance is at least −1.5 d step⁴, which at small spreads settles nearly all.
        var square = step * step;
        if (Vector512.LessThanAll(u, Lanes.One - (square * square * (1.5 * d))) && Vector512.GreaterThanAll(step, Lane.Of(-0.5)))
        {
            return Lanes.AllBitsSet;
        }

        var logChance = (x * x * 0.5) + ((Lanes.One - v + Lane.Log(Vector512.Abs(v))) * d);
        return Vector512.GreaterThan(v, Lanes.Zero) & Vector512.LessThan(Lane.Log(u), logChance);
    }

    /// <summary>Box and Muller's method, which gives two at a time.</summary>
    internal struct Normals
    {
        private Lanes spare;
        private bool hasSpare;

        [MethodImpl(Lane.Hot)]
        public Lanes Next(ref LaneRandom random)
        {
            hasSpare = !hasSpare;
            if (!hasSpare)
            {
                return spare;
            }

            var radius = Vector512.Sqrt(Lane.Log(random.NextDouble()) * -2);
            var (sin, cos) = Vector512.SinCos((random.NextDouble() - Lane.Of(0.5)) * Math.Tau);
            spare = radius * sin;
            return radius * cos;
        }
    }
}
