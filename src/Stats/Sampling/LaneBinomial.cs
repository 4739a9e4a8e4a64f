using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Sampling;

/// <summary><see cref="BinomialSampler"/> with other trials and another probability in each lane, where no table can serve.</summary>
internal static class LaneBinomial
{
    [MethodImpl(Lane.Hot)]
    public static Lanes Next(ref LaneRandom random, Lanes trials, Lanes probability)
    {
        var p = Vector512.MinNative(probability, Lanes.One - probability);
        var large = Vector512.GreaterThanOrEqual(trials * p, Lane.Of(BinomialSampler.RejectionFrom));
        var lanes = large.ExtractMostSignificantBits();
        var count = lanes == 0xFF ? Lanes.Zero : new BinomialInversion(p).Next(ref random, Vector512.AndNot(trials, large));
        if (lanes != 0)
        {
            count += Reject(ref random, trials, p, large);
        }

        return Vector512.ConditionalSelect(Vector512.GreaterThan(probability, Lane.Of(0.5)), trials - count, count);
    }

    [MethodImpl(Lane.Hot)]
    private static Lanes Reject(ref LaneRandom random, Lanes trials, Lanes p, Lanes open)
    {
        var mean = trials * p;
        var whole = Vector512.Floor(mean);
        var mode = Vector512.Floor(mean + p);
        var variance = mean * (Lanes.One - p);
        var precision = Lanes.One / variance;
        var sigma = Vector512.Sqrt(variance);
        var b = Lane.Of(1.15) + (sigma * 2.53);
        var a = Lane.Of(-0.0873) + (b * 0.0248) + (p * 0.01);
        var scale = (Lane.Of(2.83) + (Lane.Of(5.1) / b)) * sigma;
        var result = Lanes.Zero;
        do
        {
            var u = random.NextDouble() - Lane.Of(0.5);
            var v = random.NextDouble();
            var margin = Lane.Of(0.5) - Vector512.Abs(u);
            var inverse = Lanes.One / margin;
            var count = whole + Vector512.Floor((((a + a) * inverse) + b) * u + (mean - whole) + Lane.Of(0.5));
            var height = v * scale / ((a * inverse * inverse) + b);

            var distance = Vector512.Abs(count - mode);
            var gap = Lane.Log(height) + (distance * distance * precision * 0.5);
            var slack = distance * precision
                * ((((((distance * (1.0 / 3)) + Lane.Of(0.625)) * distance) + Lane.Of(1.0 / 6)) * precision) + Lane.Of(0.5));
            var settled = Vector512.GreaterThan(Vector512.Abs(gap), slack) & Vector512.LessThan(distance, (variance * 0.5) - Lanes.One);
            var inBox = Vector512.GreaterThanOrEqual(margin, Lane.Of(0.07)) & Vector512.LessThanOrEqual(v * b, (b * 0.92) - Lane.Of(4.2));
            var accepted = inBox | (settled & Vector512.LessThan(gap, Lanes.Zero));
            var possible = Vector512.GreaterThanOrEqual(count, Lanes.Zero) & Vector512.LessThanOrEqual(count, trials);
            var doubtful = Vector512.AndNot(open & possible, accepted | settled).ExtractMostSignificantBits();
            if (doubtful != 0)
            {
                accepted |= Settle(doubtful, height, count, trials, p);
            }

            result |= count & accepted & open;
            open = Vector512.AndNot(open, accepted);
        }
        while (open.ExtractMostSignificantBits() != 0);
        return result;
    }

    [MethodImpl(Lane.Hot | MethodImplOptions.NoInlining)]
    private static Lanes Settle(ulong lanes, Lanes height, Lanes count, Lanes trials, Lanes p)
    {
        var accepted = 0UL;
        for (; lanes != 0; lanes &= lanes - 1)
        {
            var lane = BitOperations.TrailingZeroCount(lanes);
            accepted |= (BinomialSampler.IsUnderCurve(height[lane], count[lane], trials[lane], p[lane]) ? 1UL : 0) << lane;
        }

        var bits = Vector512.Create(1UL, 2, 4, 8, 16, 32, 64, 128);
        return Vector512.Equals(Vector512.Create(accepted) & bits, bits).AsDouble();
    }
}
