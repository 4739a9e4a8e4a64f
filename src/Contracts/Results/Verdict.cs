namespace GofStream.Contracts;

/// <summary>
/// The verdict on some data: what <c>gofstream test --json</c> prints, and the end of every <see cref="Result"/>.
/// </summary>
public record Verdict
{
    /// <summary>The entries on the axes and outside the masks.</summary>
    public required long Entries { get; init; }

    /// <summary>The verdict in a word.</summary>
    public required Outcome Outcome { get; init; }

    /// <summary>The p-value of all shape methods together; null for <c>no-data</c> and <c>learning</c>.</summary>
    public double? PValue { get; init; }

    /// <summary>The p-value, of the shape or the rate, up to which the outcome is <c>drift</c>; null where nothing was tested.</summary>
    public double? Level { get; init; }

    /// <summary>The total variation distance, less what sampling noise alone gives. Histograms only.</summary>
    public double? EffectSize { get; init; }

    /// <summary>The replicates that <see cref="PValue"/> counts.</summary>
    public int? Replicates { get; init; }

    /// <summary>The seed of the replicates.</summary>
    public long? Seed { get; init; }

    /// <summary>Each method's own result.</summary>
    public IReadOnlyList<MethodVerdict> Tests { get; init; } = [];

    /// <summary>Where the data differ, the most significant first.</summary>
    public IReadOnlyList<RegionVerdict> Regions { get; init; } = [];

    /// <summary>The Rate test, which is not part of <see cref="PValue"/>.</summary>
    public RateVerdict? Rate { get; init; }

    /// <summary>The values of the model's fitted parameters, by name.</summary>
    public IReadOnlyDictionary<string, double>? Fitted { get; init; }

    /// <summary>What a reader should know.</summary>
    public IReadOnlyList<string>? Notes { get; init; }
}

/// <summary>A verdict in a word.</summary>
public enum Outcome
{
    /// <summary>The data agree with the reference.</summary>
    Compatible,

    /// <summary>The data differ from the reference.</summary>
    Drift,

    /// <summary>There was nothing to test.</summary>
    NoData,

    /// <summary>The data were used to learn the reference or the tolerance.</summary>
    Learning,
}

/// <summary>One method's result.</summary>
/// <param name="Method">The method's name.</param>
/// <param name="Statistic">Its statistic on the given grid.</param>
/// <param name="PValue">Its p-value.</param>
public sealed record MethodVerdict(string Method, double Statistic, double PValue);

/// <summary>A block of cells with more or fewer entries than expected.</summary>
/// <param name="X">The first and the last bin along x, from 0.</param>
/// <param name="Y">The first and the last bin along y; [0, 0] in one dimension.</param>
/// <param name="Observed">The entries in the block.</param>
/// <param name="Expected">The entries expected in it.</param>
/// <param name="PValue">A p-value that allows for having looked everywhere.</param>
public sealed record RegionVerdict(IReadOnlyList<int> X, IReadOnlyList<int> Y, long Observed, double Expected, double PValue)
{
    /// <summary>What was tested in it, for an efficiency, a profile or a weighted histogram.</summary>
    public RegionQuantity? Value { get; init; }

    /// <summary>The names of its bins along x, where they have any.</summary>
    public IReadOnlyList<string>? XLabels { get; init; }

    /// <summary>The names of its bins along y, where they have any.</summary>
    public IReadOnlyList<string>? YLabels { get; init; }
}

/// <summary>The efficiency, the mean or the weight of a region.</summary>
/// <param name="Quantity"><c>efficiency</c>, <c>mean</c> or <c>weight</c>.</param>
/// <param name="Observed">That of the data.</param>
/// <param name="Expected">That which the reference expects.</param>
public sealed record RegionQuantity(string Quantity, double Observed, double Expected);

/// <summary>The test of the number of entries.</summary>
/// <param name="Observed">The entries seen.</param>
/// <param name="Expected">The entries expected.</param>
/// <param name="PValue">The two-sided p-value.</param>
public sealed record RateVerdict(long Observed, double Expected, double PValue);
