using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Sampling;

/// <summary>Each lane's total, and the bound that <see cref="Thinning.Remove"/> needs.</summary>
internal readonly record struct Tally(Lanes Totals, Lanes Bounds);

/// <summary>Removes uniformly chosen entries from counts that lie near known means. Immutable.</summary>
internal sealed class Thinning
{
    private readonly double[] ceilings;
    private readonly double[] inverses;
    private readonly AliasTable cells;

    /// <summary>Cells are proposed by how full they are likely to get, which keeps rejections few also on steep maps.</summary>
    [MethodImpl(Lane.Hot)]
    public Thinning(ReadOnlySpan<double> shares, double entries)
    {
        ceilings = new double[shares.Length];
        inverses = new double[shares.Length];
        for (var cell = 0; cell < shares.Length; cell++)
        {
            if (shares[cell] > 0)
            {
                var mean = shares[cell] * entries;
                ceilings[cell] = mean + (4 * Math.Sqrt(mean)) + 1;
                inverses[cell] = 1 / ceilings[cell];
            }
        }

        cells = new AliasTable(ceilings);
    }

    /// <summary>Adds the cells from <paramref name="first"/> on to the tally of those before.</summary>
    [MethodImpl(Lane.Hot)]
    public Tally Measure(ReadOnlySpan<Lanes> counts, int first = 0, Tally before = default)
    {
        var (totals, bounds) = before;
        var scales = inverses.AsSpan(0, counts.Length);
        for (var cell = first; cell < counts.Length; cell++)
        {
            totals += counts[cell];
            bounds = Vector512.MaxNative(bounds, counts[cell] * scales[cell]);
        }

        return new Tally(totals, bounds);
    }

    public void Remove(Span<double> lane, long entries, double bound, ref Xoshiro random) =>
        SingleEntries.Remove(lane, entries, cells, ceilings, bound * (1 + 1e-15), ref random);
}
