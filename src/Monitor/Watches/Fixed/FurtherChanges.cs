using GofStream.Contracts;
using GofStream.Monitor.Evaluation;
using GofStream.Monitor.References;
using GofStream.Stats;

namespace GofStream.Monitor.Watches;

/// <summary>
/// Finds a second fault where the first hides it from the reference, by holding a window against those just before it. Only a gross
/// step away from the reference counts, and only one that no kept window has shown, since the data may be varying by nature.
/// </summary>
internal sealed class FurtherChanges(FixedWatch watch, ClosedWindow window, FixedComparison comparison, LocalFaults local, double chance)
{
    /// <summary>The windows that must lie between two announcements of the whole map double with each, up to this many.</summary>
    public const int LongestWait = 1_024;

    private const int WindowsCompared = 8;
    private const double GrossStep = 1.5;
    private const double BeyondPrecedent = 1.3;
    private const double LargestChance = 1e-6;

    private MonitorContext Monitor => window.Monitor;

    private List<KeptWindow> Kept => window.Label.Recent;

    private double Level => Math.Min(chance, LargestChance);

    /// <summary>The regions of a local step, each with its ratio to the reference before; or whether the whole map has stepped.</summary>
    public (IReadOnlyList<(Region Region, double RatioBefore)> Regions, bool IsOfWholeMap) Find()
    {
        if (StepOf(window.Data, skipped: 1) is not { } step || step.Result.PValue > Level)
        {
            return ([], false);
        }

        var gross = step.Result.Regions.Where(region => region.PValue <= Level && region.Factor() >= GrossStep).ToList();
        if (Monitor.Grid is null || (gross.Count > 0 && !local.CanHold(gross)))
        {
            return ([], HasWholeMapStepped());
        }

        var earlier = comparison.Pool(step.Earlier);
        var found = new List<(Region, double)>();
        foreach (var region in gross)
        {
            if (RatioOf(region, earlier) is { } before && RatioOf(region, window.Data) is { } now
                && LeadsAway(before, now) && IsUnprecedented(region, now))
            {
                found.Add((region, before));
            }
        }

        return (found, false);
    }

    private static bool LeadsAway(double before, double now) =>
        RegionMath.Factor(now, 1) >= BeyondPrecedent && (now > 1 ? now > before : now < before);

    // A fault that ends in the middle of a window makes one step too, so the new state must hold for two windows.
    private bool HasWholeMapStepped()
    {
        var repeats = window.Label.Incidents.Find(new(AlertKind.Shape))?.Alert.Changes ?? 0;
        return watch.SinceChange >= Math.Min(3 * Math.Pow(2, repeats), LongestWait)
            && Kept.Count > 2
            && comparison.Whole.PValue <= Level
            && StepOf(window.Data, skipped: 2)?.Result.PValue <= Level
            && StepOf(Kept[^2].ToData(Monitor), skipped: 2)?.Result.PValue <= Level;
    }

    /// <summary>Data against the windows since the last change, but for the latest few.</summary>
    private (TestResult Result, List<KeptWindow> Earlier)? StepOf(WindowData data, int skipped)
    {
        var earlier = KeptWindow.Summable(Kept.SkipLast(skipped).TakeLast(Math.Min(watch.SinceChange + 1 - skipped, WindowsCompared)));
        if (earlier.Count == 0)
        {
            return null;
        }

        var spread = Math.Max(comparison.Options.Tolerance?.Spread ?? 0, window.Label.Variation.SuggestShape(allowed: 0) ?? 0);
        var options = Monitor.Options(window.Seed) with { Tolerance = spread > 0 ? new(spread) : null };
        try
        {
            var before = Monitor.Kind.ReferenceOf(Monitor.Kind.Pool(earlier, Monitor), "the windows before", Monitor);
            return (before.Scan(data, options), earlier);
        }
        catch (RefusalException)
        {
            return null;
        }
    }

    private double? RatioOf(Region region, WindowData data) => comparison.Measure([region.Block], local.Cells, [], data)?.Ratio;

    private bool IsUnprecedented(Region region, double now) => Kept.SkipLast(1)
        .Select(kept => RatioOf(region, kept.ToData(Monitor)))
        .All(then => then is null || (now > 1 ? now > then * BeyondPrecedent : now < then / BeyondPrecedent));
}
