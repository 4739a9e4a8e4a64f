using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Binned.Regions;

/// <summary>
/// Finds the best of one histogram's rectangles, eight at a time. Pearson's e² / V is never below a rectangle's score, and needs no
/// logarithm, so few are scored at all.
/// </summary>
internal static class RectangleSieve
{
    private const double LeastScore = 1e-9;

    /// <summary>The sieve rounds otherwise than the score does, and must let ties through.</summary>
    private const double Slack = 0.99;

    /// <summary>Of equals, the first in the order of x and then y. Null where the data equal their expectation everywhere.</summary>
    [MethodImpl(Lane.Hot)]
    public static (Interval X, Interval Y)? Best(
        Comparison comparison, SummedArea counts, Interval[] xs, Interval[] ys, Func<Interval, Interval, double> scoreOf)
    {
        SummedArea[] tables = [counts, .. comparison.Rectangles.Tables];
        var totals = Array.ConvertAll(tables, table => table.Total);
        var edges = comparison.Grid.Nx + 1;
        using var memory = new LaneBuffer(tables.Length * edges);
        var strips = memory.Span;
        var entries = comparison.Margins.Entries;
        var entriesPerShare = entries / comparison.Margins.Gain;
        var best = (Score: LeastScore, X: -1, Y: -1);
        for (var first = 0; first < ys.Length; first += Lane.Count)
        {
            for (var table = 0; table < tables.Length; table++)
            {
                tables[table].Strips(ys.AsSpan(first), strips.Slice(table * edges, edges));
            }

            for (var i = 0; i < xs.Length; i++)
            {
                var (start, end) = xs[i];
                var share = Vector512.MaxNative(strips[edges + end] - strips[edges + start], Lane.Of(RectangleNull.Resolution));
                var gap = strips[end] - strips[start] - (share * entries);
                var variance = share * (Lanes.One - share) * entriesPerShare;
                if (tables.Length > 2)
                {
                    variance += RelativeVariance(strips, edges, xs[i], share, totals) * (entriesPerShare * entriesPerShare);
                }

                var open = Vector512.GreaterThan(gap * gap, variance * (Slack * best.Score)).ExtractMostSignificantBits();
                for (; open != 0; open &= open - 1)
                {
                    var j = Math.Min(first + BitOperations.TrailingZeroCount(open), ys.Length - 1);
                    var score = scoreOf(xs[i], ys[j]);
                    if (score > best.Score || (score == best.Score && i < best.X))
                    {
                        best = (score, i, j);
                    }
                }
            }
        }

        return best.X < 0 ? null : (xs[best.X], ys[best.Y]);
    }

    /// <summary><see cref="RectangleNull.ExtraVariance"/> in units of shares, from the tables after the counts and the shares.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes RelativeVariance(ReadOnlySpan<Lanes> strips, int edges, Interval x, Lanes share, double[] totals)
    {
        var inside = strips[(2 * edges) + x.End] - strips[(2 * edges) + x.Start];
        var rest = Lanes.One - share;
        var variance = (rest * rest * inside) + (share * share * (Lane.Of(totals[2]) - inside));
        for (var mode = 3; mode < totals.Length; mode++)
        {
            var shift = strips[(mode * edges) + x.End] - strips[(mode * edges) + x.Start] - (share * totals[mode]);
            variance += shift * shift;
        }

        return variance;
    }
}
