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
    /// <param name="reference">What the other side knows of its own.</param>
    /// <param name="test">The test of a share.</param>
    public static OutsideCell? Of(Comparison comparison, long? observed, OffAxes reference, ShareTest test)
    {
        if (observed is not { } count || reference.Outside is not { } outside || count + outside == 0)
        {
            return null;
        }

        var entries = comparison.Margins.Entries + count;
        var other = reference.Counted(outside);
        var otherEntries = reference.Counted(comparison.ReferenceTotal) + other;
        var pValue = count + other > 0 && otherEntries > 0 ? test.PValue(count, entries, other, otherEntries) : 1;
        return new OutsideCell(count, entries * outside / (comparison.ReferenceTotal + outside), pValue);
    }

    /// <summary>Modes are not learnt for what is in no cell, so it gets what they move a typical cell by.</summary>
    public static double RelativeVariance(Comparison comparison, Tolerance? tolerance) =>
        (tolerance?.Spread * tolerance?.Spread ?? 0) + (tolerance?.Modes ?? [])
            .Sum(mode => mode.ToArray().Zip(comparison.Shares, (value, weight) => value * value * weight).Sum());

    public override string ToString() =>
        FormattableString.Invariant($"{Observed} entries are off the axes, where {Expected:0.#} were expected.");
}
