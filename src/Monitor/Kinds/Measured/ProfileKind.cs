using GofStream.Ingest;
using GofStream.Stats;
using GofStream.Stats.Measured;

namespace GofStream.Monitor.Kinds;

/// <summary>The mean of a value in each cell.</summary>
internal sealed class ProfileKind() : MeasuredKind(MeasuredBatches.Profiles, Profile.Sum, Profile.SumOfSquares)
{
    // The difference of two large totals that were printed with seven digits can be off by this part of them.
    private const double Rounding = 1e-5;

    public override string Name => "profile";

    internal override MeasuredHistogram Create(Histogram entries, IReadOnlyDictionary<string, double[]> sums) =>
        new Profile(entries, sums[Profile.Sum], sums[Profile.SumOfSquares]);

    protected override bool Settle(long[] entries, Dictionary<string, double[]> added, IReadOnlyDictionary<string, double[]> totals)
    {
        var sums = added[Profile.Sum];
        var squares = added[Profile.SumOfSquares];
        for (var cell = 0; cell < entries.Length; cell++)
        {
            sums[cell] = entries[cell] > 0 ? sums[cell] : 0;
            var least = entries[cell] > 0 ? sums[cell] * sums[cell] / entries[cell] : 0;
            if (entries[cell] < 0 || squares[cell] < least - (Rounding * totals[Profile.SumOfSquares][cell]))
            {
                return false;
            }

            squares[cell] = entries[cell] > 0 ? Math.Max(squares[cell], least) : 0;
        }

        return true;
    }
}
