using GofStream.Stats;

namespace GofStream.Monitor.Kinds;

/// <summary>Says, for an alert, where a share of the entries that are in no cell has clearly changed.</summary>
internal static class ShareContrast
{
    /// <summary>The standard deviations from which a share is named as the cause.</summary>
    private const double NotableDeviations = 4;

    private static readonly string[] Sides = ["below the x axis", "above the x axis", "below the y axis", "above the y axis"];

    public static string? OfMissing(MissingShare? data, MissingShare? reference) =>
        data is { Events: > 0 } now && reference is { Events: > 0 } usual
            ? Of("of the events have no value", now.Missing, now.Events, (double)usual.Missing / usual.Events, usual.Events)
            : null;

    public static string? OfOutside(Histogram data, double? share, long? referenceEntries) =>
        share is not null && data.Outside is { } outside
            ? Of("of the entries are off the axes", outside, (double)data.Total + outside, share.Value, referenceEntries)
            : null;

    public static string? OfSides(FlowCounts? data, FlowCounts? reference, bool isSample)
    {
        if (data is not { Total: > 0 } now || reference is not { Total: > 0 } usual)
        {
            return null;
        }

        var counts = now.ToArray();
        var shares = Array.ConvertAll(usual.ToArray(), weight => weight / usual.Total);
        var side = Enumerable.Range(0, Sides.Length).MaxBy(each => (counts[each] / now.Total) - shares[each]);
        return Of($"of the entries off the axes are {Sides[side]}", counts[side], now.Total, shares[side], isSample ? usual.Total : null);
    }

    private static string? Of(string what, double count, double all, double share, double? referenceEntries)
    {
        var deviation = Math.Sqrt(all * share * (1 - share) * (1 + (all / referenceEntries ?? 0)));
        return Math.Abs(count - (all * share)) > NotableDeviations * deviation
            ? $"{Words.Percent(count / all)} {what}, against {Words.Percent(share)} in the reference"
            : null;
    }
}
