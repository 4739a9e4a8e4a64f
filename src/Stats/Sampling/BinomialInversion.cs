using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Sampling;

/// <summary>Binomial counts of small means by inversion, with all that depends on each lane's probability worked out once.</summary>
internal readonly struct BinomialInversion
{
    /// <summary>Up to here, the terms of the distribution are fewer to add than a rejection sampler's steps.</summary>
    private const double LargestMean = 24;

    /// <summary>That mean reaches this count with a probability under 1e-30.</summary>
    private const int LargestCount = 104;

    /// <summary>The loop's end is mispredicted less often where it is tested less often.</summary>
    private const int TermsAtOnce = 4;

    private static readonly double[] Reciprocals = [.. Enumerable.Range(1, LargestCount).Select(count => 1.0 / count)];

    private readonly Lanes probability;
    private readonly Lanes logOfFailure;
    private readonly Lanes odds;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public BinomialInversion(Lanes probability)
    {
        // ln(1 − p) is mended for the rounding of 1 − p.
        var failure = Lanes.One - probability;
        this.probability = probability;
        logOfFailure = Lane.Log(failure) + ((Lanes.One - failure - probability) / failure);
        odds = probability / failure;
    }

    /// <summary>Whether <see cref="Next"/> can take these trials.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Suits(Lanes trials) =>
        Vector512.LessThanAll(trials * probability, Lane.Of(LargestMean)) && Vector512.LessThanOrEqualAll(probability, Lane.Of(0.5));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes Next(ref LaneRandom random, Lanes trials)
    {
        var term = Lane.Exp(trials * logOfFailure);
        var u = random.NextDouble() - term;
        var count = Lanes.Zero;
        var left = trials;
        for (var k = 0; k < LargestCount && Vector512.GreaterThanAny(u, Lanes.Zero); k += TermsAtOnce)
        {
            foreach (var reciprocal in Reciprocals.AsSpan(k, TermsAtOnce))
            {
                count += Vector512.GreaterThan(u, Lanes.Zero) & Lanes.One;
                term *= odds * left * reciprocal;
                left -= Lanes.One;
                u -= term;
            }
        }

        return Vector512.MinNative(count, trials);
    }
}
