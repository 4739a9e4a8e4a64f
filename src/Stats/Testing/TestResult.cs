namespace GofStream.Stats;

/// <summary>The verdict of a goodness-of-fit or two-sample test.</summary>
public sealed record TestResult
{
    /// <summary>The entries of the data that were tested: without masked cells.</summary>
    public required long Entries { get; init; }

    /// <summary>The p-value of all shape methods together. Never 0.</summary>
    public required double PValue { get; init; }

    /// <summary>The total variation distance, less what sampling noise alone gives. Null for points.</summary>
    public double? EffectSize { get; init; }

    /// <summary>The replicates that the combined p-value counts.</summary>
    public required int Replicates { get; init; }

    /// <summary>The seed that repeats this result.</summary>
    public required long Seed { get; init; }

    /// <summary>Each method's own result.</summary>
    public required IReadOnlyList<MethodResult> Tests { get; init; }

    /// <summary>Where the data differ, the most significant first.</summary>
    public IReadOnlyList<Region> Regions { get; init; } = [];

    /// <summary>The test of the total, kept apart from <see cref="PValue"/>. Null where no rate was given.</summary>
    public RateResult? Rate { get; init; }

    /// <summary>The values of the parameters that were fitted to the data, by name.</summary>
    public IReadOnlyDictionary<string, double> Fitted { get; init; } = new Dictionary<string, double>();

    /// <summary>Whether the data were such that no fault could have shown, as with all entries in one bin. A note says why.</summary>
    public bool RestsOnNothing { get; init; }

    /// <summary>What a reader should know, such as a method that could not apply and why.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The part of the p-value's noise that other windows have too, because they share its replicates.</summary>
    internal double SharedNoise { get; init; }
}

/// <summary>One method's verdict.</summary>
/// <param name="Method">The method's name.</param>
/// <param name="Statistic">Its statistic on the given grid.</param>
/// <param name="PValue">Its p-value, over all the resolutions tested.</param>
public sealed record MethodResult(string Method, double Statistic, double PValue);

/// <summary>The test of a total against a rate.</summary>
/// <param name="Observed">The entries seen.</param>
/// <param name="Expected">The entries expected.</param>
/// <param name="PValue">The exact two-sided p-value. Never 0.</param>
public sealed record RateResult(long Observed, double Expected, double PValue);

/// <summary>The efficiency, the mean or the weight of a region.</summary>
/// <param name="Quantity"><c>efficiency</c>, <c>mean</c> or <c>weight</c>.</param>
/// <param name="Observed">That of the data.</param>
/// <param name="Expected">That which the reference expects, with the data's occupancy.</param>
/// <param name="Change">The difference as the fraction that tolerances and the least effect go by.</param>
public sealed record RegionValue(string Quantity, double Observed, double Expected, double Change);

/// <summary>A block of cells with more or fewer entries than expected.</summary>
/// <param name="Block">The cells.</param>
/// <param name="Observed">The entries in them.</param>
/// <param name="Expected">The entries expected in them.</param>
/// <param name="PValue">A p-value that allows for having looked everywhere.</param>
public sealed record Region(CellBlock Block, long Observed, double Expected, double PValue)
{
    /// <summary>What was tested in them, where that is not their entries.</summary>
    public RegionValue? Value { get; init; }

    /// <summary>Whether there are too many entries, not too few; or whether the value is too high.</summary>
    public bool IsExcess => Value is null ? Observed > Expected : Value.Change > 0;

    /// <inheritdoc/>
    public override string ToString() =>
        FormattableString.Invariant($"{Block}: {Observed} entries where {Expected:0.#} were expected (p = {PValue:G2})");
}
