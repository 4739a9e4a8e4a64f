using GofStream.Stats.Distributions;

namespace GofStream.Stats.Binned;

/// <summary>The entries off the axes as one more cell, tested exactly against all those on them.</summary>
/// <param name="Observed">The data's entries off the axes.</param>
/// <param name="Expected">What the reference or the model leads one to expect there.</param>
/// <param name="PValue">The two-sided p-value.</param>
internal sealed record OutsideCell(long Observed, double Expected, double PValue)
{
    public const string Method = "Outside";

    public const double Weight = 0.25;

    /// <summary>Null where a side does not know its entries off the axes, or neither has any.</summary>
    /// <param name="comparison">The cells on the axes.</param>
    /// <param name="observed">The data's entries off the axes.</param>
    /// <param name="reference">The other side's, on the scale of <see cref="Comparison.Reference"/>.</param>
    /// <param name="tolerance">The spread of a cell's share.</param>
    public static OutsideCell? Of(Comparison comparison, long? observed, double? reference, Tolerance? tolerance)
    {
        if (observed is not { } count || reference is not { } other || count + other == 0)
        {
            return null;
        }

        var (entries, referenceTotal) = (comparison.Margins.Entries + count, comparison.ReferenceTotal + other);
        var margins = new Margins(entries, comparison.Margins.IsTwoSample ? entries + referenceTotal : double.PositiveInfinity);
        var share = margins.IsTwoSample ? (count + other) / margins.Pooled : other / referenceTotal;

        // Modes are not learnt for this cell, so it gets what they move a typical cell by.
        var relativeVariance = (tolerance?.Spread * tolerance?.Spread ?? 0) + (tolerance?.Modes ?? [])
            .Sum(mode => mode.ToArray().Zip(comparison.Shares, (value, weight) => value * value * weight).Sum());
        relativeVariance *= margins.IsTwoSample ? 1 + Math.Min(1, entries / referenceTotal) : 1;
        var extraVariance = Math.Pow(margins.Variance(share), 2) * relativeVariance;
        var pValue = Tails.PValue(Math.Log(2) + margins.LogTail(count, share, extraVariance));
        return new OutsideCell(count, entries * other / referenceTotal, pValue);
    }

    public override string ToString() =>
        FormattableString.Invariant($"{Observed} entries are off the axes, where {Expected:0.#} were expected.");
}
