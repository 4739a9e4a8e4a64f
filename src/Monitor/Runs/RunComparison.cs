using GofStream.Monitor.Watches;
using GofStream.Stats;
using GofStream.Stats.Measured;
using GofStream.Stats.Tracking;

namespace GofStream.Monitor;

/// <summary>What became of one histogram of a run.</summary>
/// <param name="Result">Its test.</param>
/// <param name="IsDrift">Whether it differs at the level, and by the least effect.</param>
/// <param name="Draw">Gives its maps.</param>
public sealed record RunFinding(TestResult Result, bool IsDrift, Func<ComparedMaps> Draw)
{
    /// <summary>What is wrong, where that is not in any cell.</summary>
    public string? Contrast { get; init; }
}

/// <summary>Holds one histogram of a run against the same histogram of good runs.</summary>
/// <param name="Level">The chance of a false alarm that one histogram may take.</param>
/// <param name="MinEffect">A region that differs by less than this fraction is no drift.</param>
/// <param name="Options">The seed, the mask and the rest.</param>
public sealed record RunComparison(double Level, double MinEffect, TestOptions Options)
{
    // Where a scan's bound decides, replicates only show what the other methods make of the data.
    private const int ReplicatesBesideScan = 99;

    private const int MostReplicates = 200_000;

    /// <param name="kind">The kind of all the data.</param>
    /// <param name="data">The run's histogram.</param>
    /// <param name="good">Those of the good runs, on the same grid and none empty.</param>
    /// <exception cref="RefusalException">They have nothing to compare.</exception>
    public RunFinding Compare(DataKind kind, WindowData data, IReadOnlyList<WindowData> good) =>
        good is [var only] ? AgainstOne(data, only, kind.ReferenceOf(only, "the reference")) : AgainstSeveral(kind, data, good);

    private static MeasuredHistogram AsMeasured(WindowData data)
    {
        if (data is MeasuredData measured)
        {
            return measured.Histogram;
        }

        var counts = Array.ConvertAll(data.Draw().Counts.ToArray(), count => (double)count);
        return new WeightedHistogram(data.Draw(), counts, counts);
    }

    private RunFinding AgainstSeveral(DataKind kind, WindowData data, IReadOnlyList<WindowData> good)
    {
        var tracker = kind.Track(data.Draw().Grid, new TrackerSettings(MinEffect: MinEffect, TrendLimit: null), saved: null);
        tracker.Prime(good, Options.Mask);
        var judged = tracker.Observe(data, Level, Options with { MaxReplicates = ReplicatesBesideScan });
        var result = judged.Result ?? throw new RefusalException("no cell has entries in both the run and the references");
        ComparedMaps Draw() => ComparedMaps.Of(data, judged.Expected, Array.ConvertAll(tracker.Pulls(data, judged), pull => (double)pull));
        var contrast = judged.Faults.Select(tracker.Contrast).FirstOrDefault(text => text is not null);
        if (data is not CountData { Histogram: var run } || result.Regions.Count == 0)
        {
            return new(result, judged.Faults.Count > 0, Draw) { Contrast = contrast };
        }

        var scatter = new ScatterOfRuns(run, [.. good.Select(CountData.Of)], run.Grid.Unmasked(Options.Mask), Level);
        if (result.Regions.Any(region => scatter.IsUnusual(region.Block)))
        {
            return new(result, IsDrift: true, Draw);
        }

        const string Note = "It differs from the references only where they also differ from each other.";
        return new(result with { Notes = [.. result.Notes, Note] }, contrast is not null, Draw) { Contrast = contrast };
    }

    private RunFinding AgainstOne(WindowData data, WindowData sample, Reference reference)
    {
        // Simulation must reach below the level; only histograms that differ get that far.
        var options = Options with { MaxReplicates = (int)Math.Clamp(2 / Level, Options.MaxReplicates, MostReplicates) };
        var result = reference.Test(data, options);
        ComparedMaps Draw() => reference.Compare(data, options);
        var differs = result.PValue <= Level;
        if (!differs || IsLarge(result) || HasMovedOffTheAxes(result, data, sample))
        {
            return new(result, differs, Draw) { Contrast = result.Regions.Count > 0 ? null : reference.Contrast(data, []) };
        }

        // In large samples the regions above are broad and slight, and may well enclose a small gross one.
        var large = MeasuredTest.Scan(AsMeasured(data), AsMeasured(sample), Options, MinEffect).Regions
            .Where(region => region.PValue <= Level)
            .Select(region => data is MeasuredData ? region : region with { Value = null })
            .ToList();
        var note = $"It differs from the reference, but nowhere by the least effect of {Words.Percent(MinEffect)}.";
        return new(
            large.Count > 0 ? result with { Regions = large } : result with { Notes = [.. result.Notes, note] }, large.Count > 0, Draw);
    }

    private bool IsLarge(TestResult result) => MinEffect == 0
        || result.EffectSize >= MinEffect
        || result.Regions.Where((region, rank) => rank == 0 || region.PValue <= Level).Any(region => region.Effect() >= MinEffect);

    private bool HasMovedOffTheAxes(TestResult result, WindowData data, WindowData sample)
    {
        static double? ShareOf(Histogram histogram) => histogram.Outside / ((double)histogram.Total + histogram.Outside);
        return result.Tests.Any(test => test.Method == "Outside" && test.PValue <= Level)
            && Math.Abs((ShareOf(data.Draw()) / ShareOf(sample.Draw()) ?? 1) - 1) >= MinEffect;
    }
}
