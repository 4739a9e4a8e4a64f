using GofStream.Stats.Binned;

namespace GofStream.Stats;

/// <summary>Tests whether two samples come from one distribution. Replicates permute them, so neither is taken as the truth.</summary>
public static partial class TwoSample
{
    /// <summary>The names of the methods for histograms.</summary>
    public static IReadOnlyList<string> Methods { get; } = [.. BinnedMethodCatalog.TwoSample.Select(method => method.Name)];

    /// <summary>Tests a histogram against a reference on the same bins.</summary>
    /// <exception cref="RefusalException">The bins differ, nothing is left to test, or an option is wrong.</exception>
    public static TestResult Test(Histogram data, Histogram reference, TestOptions? options = null) =>
        BinnedTest.Run(data, (counts, how) => Comparison.Of(counts, reference, how), OffAxes.Of(reference), options ?? new());
}
