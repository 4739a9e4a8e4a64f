using GofStream.Stats.Binned;

namespace GofStream.Stats;

/// <summary>How many of some events had no value to be tested.</summary>
/// <param name="Missing">The events without one.</param>
/// <param name="Events">All the events, with those.</param>
public readonly record struct MissingShare(long Missing, long Events)
{
    /// <summary>The name of its test in a result.</summary>
    public const string Method = "Missing";

    /// <summary>A histogram's, or null where it does not know.</summary>
    public static MissingShare? Of(Histogram histogram) =>
        histogram.Missing is { } missing ? new(missing, histogram.Total + (histogram.Outside ?? 0) + missing) : null;

    /// <summary>
    /// The result of a two-sample test, with Fisher's exact test of this share against the reference's joined to it. It stays as it is
    /// where neither misses any value.
    /// </summary>
    /// <param name="result">The test of the events that had values.</param>
    /// <param name="reference">The reference's share.</param>
    /// <param name="tolerance">The relative spread of the share between good samples.</param>
    public TestResult Join(TestResult result, MissingShare reference, double tolerance = 0)
    {
        if (Missing + reference.Missing == 0 || Events == 0 || reference.Events == 0)
        {
            return result;
        }

        var pValue = new ShareTest(IsTwoSample: true, tolerance * tolerance).PValue(Missing, Events, reference.Missing, reference.Events);
        return FurtherTests.Join(
            result,
            new MethodResult(Method, Missing, pValue),
            $"{Percent} of the events have no value, against {reference.Percent} in the reference.");
    }

    private string Percent => FormattableString.Invariant($"{100.0 * Missing / Events:0.##}%");
}
