using GofStream.Stats.Binned;

namespace GofStream.Stats;

/// <summary>Tests whether data follow a model. Replicates are drawn from the model.</summary>
public static partial class GoodnessOfFit
{
    /// <summary>The names of the methods for histograms.</summary>
    public static IReadOnlyList<string> Methods { get; } = [.. BinnedMethodCatalog.Fit.Select(method => method.Name)];

    /// <summary>Tests a histogram against the probabilities of its cells.</summary>
    /// <exception cref="RefusalException">The bins differ, nothing is left to test, or an option is wrong.</exception>
    public static TestResult Test(Histogram data, BinnedModel model, TestOptions? options = null) =>
        Test(data, model, options ?? new(), null);

    /// <summary>Tests a histogram against the best-fitting member of a family, which is fitted again to every replicate.</summary>
    /// <exception cref="RefusalException">Nothing is left to test, or an option is wrong.</exception>
    public static TestResult Test(Histogram data, IBinnedFamily family, TestOptions? options = null)
    {
        options ??= new();
        if (data.Total == 0)
        {
            throw new RefusalException("the data have no entries, so there is nothing to fit");
        }

        var fit = family.Fit(data, options.Mask);
        return Test(data, fit.Model, options, family) with { Fitted = fit.Parameters };
    }

    private static TestResult Test(Histogram data, BinnedModel model, TestOptions options, IBinnedFamily? family)
    {
        if (family is null && options is { Methods: null, Statistics.Count: 0 } && SimulatedSample.Of(model, data.Total) is { } sample)
        {
            var result = TwoSample.Test(data, sample, options);
            return result with { Notes = [.. result.Notes, SimulatedSample.Note] };
        }

        // A fitted model's share off the axes is itself an estimate, so it is not tested.
        var outside = family is null ? OffAxes.Of(model) : OffAxes.Unknown;
        return BinnedTest.Run(data, (counts, how) => Comparison.Of(counts, model, how), outside, options, family);
    }
}
