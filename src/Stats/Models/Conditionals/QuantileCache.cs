namespace GofStream.Stats.Models;

/// <summary>
/// Remembers recent quantiles of a model of one dimension, since every fit integrates over the same ones. Thread-safe, and of a
/// fixed size: a share takes the place of any other with the same hash.
/// </summary>
internal sealed class QuantileCache(Model model)
{
    private const int HashBits = 11;

    /// <summary>Keeps the quantiles of an unbounded distribution finite.</summary>
    private const double LeastTail = 1e-15;

    private readonly Entry?[] entries = new Entry?[1 << HashBits];

    public Model Model => model;

    public double this[double share]
    {
        get
        {
            // Fibonacci hashing, which also spreads shares whose low bits are all 0.
            var place = unchecked(BitConverter.DoubleToUInt64Bits(share) * 0x9E3779B97F4A7C15) >> (64 - HashBits);
            var entry = entries[place];
            if (entry is null || entry.Share != share)
            {
                entry = new Entry(share, model.Quantile(Math.Clamp(share, LeastTail, 1 - LeastTail)));
                entries[place] = entry;
            }

            return entry.Quantile;
        }
    }

    private sealed record Entry(double Share, double Quantile);
}
