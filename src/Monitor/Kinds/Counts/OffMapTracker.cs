using GofStream.Stats;
using GofStream.Stats.Tracking;

namespace GofStream.Monitor.Kinds;

/// <summary>
/// Tracks what a histogram has in no cell, as a small histogram of its own: the entries on the axes, those off each side, and the
/// events without a value. It only runs for producers that count those.
/// </summary>
internal sealed class OffMapTracker(TrackerSettings settings, byte[]? saved)
{
    /// <summary>Its part of the false-alarm budget and of the p-value.</summary>
    private const double Share = 0.1;

    /// <summary>Added to the numbers of its faults, which keeps them apart from the map's.</summary>
    private const long FirstNumber = 1L << 40;

    private static readonly string[] Places =
    [
        "are on the axes", "are below the x axis", "are above the x axis", "are below the y axis", "are above the y axis",
        "are off the axes", "have no value",
    ];

    private static readonly Grid Cells = Grid.Unit(Places.Length);

    private Tracker tracker = saved is null ? new(Cells, settings) : Tracker.Restore(Cells, settings, saved);
    private string? contrast;

    public static double ShareOf(Histogram window) => window is { Outside: null, Missing: null } ? 0 : Share;

    /// <summary>A window as this tracker sees it; nothing where its producer does not say.</summary>
    public static IEnumerable<long[]> CellsOf(Histogram window, double inside)
    {
        if (ShareOf(window) > 0)
        {
            var sides = Array.ConvertAll((window.Flow ?? default).ToArray(), side => (long)side);
            var ofUnknownSide = window.Flow is null ? window.Outside ?? 0 : 0;
            yield return [(long)Math.Min(inside, Histogram.MaxEntries), .. sides, ofUnknownSide, window.Missing ?? 0];
        }
    }

    public void Prime(IReadOnlyList<long[]> history) => tracker.Prime(history, []);

    public IEnumerable<EndedFault> Adopt(IReadOnlyList<long[]> windows)
    {
        if (windows.Count > 0)
        {
            return [.. tracker.Adopt(windows, []).Select(Renumbered)];
        }

        // The new anchor says nothing of this, so it is learnt again.
        var faults = tracker.Faults;
        tracker = new(Cells, settings);
        return [.. faults.Select(fault => Renumbered(new EndedFault(fault.Number, fault.Kind, FaultEnd.Adopted)))];
    }

    /// <summary>What the map's tracker made of a window, together with what this one makes of it.</summary>
    public TrackedWindow Join(TrackedWindow map, Histogram window, double inside, double chance)
    {
        var cells = CellsOf(window, inside).SingleOrDefault();
        var own = cells is null ? new TrackedWindow { Faults = tracker.Faults } : tracker.Observe(cells, [], chance * Share, tests: null);
        var joined = map with
        {
            Faults = [.. map.Faults, .. own.Faults.Select(fault => fault with { Number = FirstNumber + fault.Number, Regions = [] })],
            Ended = [.. map.Ended, .. own.Ended.Select(Renumbered)],
        };
        contrast = own.Result is null ? null : Describe(cells!, own);
        if (map.Result is not { } result || own.Result is not { PValue: var pValue })
        {
            return joined;
        }

        return joined with
        {
            Result = result with
            {
                PValue = Math.Min(Math.Min(result.PValue / (1 - Share), pValue / Share), 1),
                Tests = [.. result.Tests, new("Outside", cells![1..].Sum(), pValue)],
            },
            Evidence = own.Evidence?.Level - own.Evidence?.Threshold > map.Evidence?.Level - map.Evidence?.Threshold
                && own.Faults.Count > 0 ? own.Evidence : map.Evidence,
        };
    }

    public string? Contrast(TrackedFault fault) =>
        fault.Number >= FirstNumber ? contrast ?? "The share of the entries that are in no cell has changed" : null;

    public byte[] Save() => tracker.Save();

    private static EndedFault Renumbered(EndedFault fault) => fault with { Number = FirstNumber + fault.Number };

    private static string Describe(long[] cells, TrackedWindow judged)
    {
        var expected = judged.Expected.ToArray();
        double Now(int cell) => cells[cell] / cells.Sum(count => (double)count);
        double Usual(int cell) => expected[cell] / expected.Sum();
        var place = Enumerable.Range(1, Places.Length - 1).MaxBy(cell => Math.Abs(Math.Sqrt(Now(cell)) - Math.Sqrt(Usual(cell))));
        return $"{Words.Percent(Now(place))} of the entries {Places[place]}, against {Words.Percent(Usual(place))} in recent windows";
    }
}
