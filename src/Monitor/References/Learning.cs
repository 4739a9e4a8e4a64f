using System.Collections;
using GofStream.Contracts;
using GofStream.Monitor.Storage;
using GofStream.Monitor.Windows;
using GofStream.Stats;

namespace GofStream.Monitor.References;

/// <summary>
/// Makes references, tolerances and rates from windows. None of them changes again by itself, so no drift is absorbed.
/// </summary>
internal static class Learning
{
    /// <summary>Fewer windows say too little of how good ones vary.</summary>
    public const int FewestForTolerance = 8;

    /// <summary>The points of an unbinned reference, in units of the most that one window may have.</summary>
    private const int WindowsOfPoints = 10;

    public static int ShapeWindows(MonitorSettings settings, Baseline baseline) =>
        Math.Max(settings.ReferenceFor(baseline.Label).Windows, settings.Tolerance.IsLearnt ? FewestForTolerance : 1);

    public static int RateWindows(MonitorSettings settings, Baseline baseline) =>
        Math.Max(settings.ReferenceFor(baseline.Label).Windows, settings.RateTolerance.IsLearnt ? FewestForTolerance : 1);

    /// <summary>Takes in a window that is not in alarm.</summary>
    public static void Teach(MonitorContext monitor, Baseline baseline, KeptWindow window)
    {
        var settings = monitor.Settings;
        if (baseline.LearnsShape(settings))
        {
            baseline.Lessons.Add(window);
            if (baseline.Lessons.Count >= ShapeWindows(settings, baseline))
            {
                LearnShape(monitor, baseline);
            }
        }

        if (baseline.LearnsRate(settings) && window.Exposure > 0)
        {
            baseline.RateLessons.Add(window with { Points = null });
            if (baseline.RateLessons.Count >= RateWindows(settings, baseline))
            {
                baseline.Rate = LearntRate.From(baseline.RateLessons, monitor);
                baseline.RateLessons.Clear();
            }
        }
    }

    /// <summary>Makes windows the reference on an operator's word, and learns from them whatever else is learnt.</summary>
    public static ReferenceVersion Adopt(
        MonitorContext monitor, Baseline baseline, List<KeptWindow> windows, OperatorCommand command)
    {
        var settings = monitor.Settings;
        var version = Sum(
            monitor, windows, ReferenceOrigin.Adopted, $"adopted from {Words.Count(windows.Count, "window")}", command);
        monitor.State.Baselines.Add(baseline, version, monitor);
        if (settings.Tolerance.IsLearnt && windows.Count >= FewestForTolerance)
        {
            baseline.Tolerance = LearnTolerance(monitor, windows);
        }

        var exposed = windows.FindAll(window => window.Exposure > 0);
        var keptSpread = exposed.Count < FewestForTolerance ? baseline.Rate?.Spread : null;
        var hasSpread = !settings.RateTolerance.IsLearnt || exposed.Count >= FewestForTolerance || keptSpread is not null;
        if (settings.TestsRate && exposed.Count > 0 && hasSpread)
        {
            var rate = LearntRate.From(exposed, monitor);
            baseline.Rate = rate with { Spread = keptSpread ?? rate.Spread };
        }

        baseline.Lessons.Clear();
        baseline.RateLessons.Clear();
        return version;
    }

    private static void LearnShape(MonitorContext monitor, Baseline baseline)
    {
        var all = KeptWindow.Summable(baseline.Lessons);
        var good = monitor.Grid is { } grid ? LessonScreen.WithoutOutliers(all, grid, monitor.Mask) : all;
        if (baseline.InUse is null)
        {
            var leftOut = good.Count < all.Count ? $"; {all.Count - good.Count} more differed grossly and were left out" : "";
            var version = Sum(
                monitor, good, ReferenceOrigin.Learnt, $"learnt from {Words.Count(good.Count, "window")}{leftOut}", null);
            monitor.State.Baselines.Add(baseline, version, monitor);
        }

        if (monitor.Settings.Tolerance.IsLearnt)
        {
            baseline.Tolerance = LearnTolerance(monitor, good);
        }

        baseline.Lessons.Clear();
    }

    private static LearntTolerance LearnTolerance(MonitorContext monitor, List<KeptWindow> windows)
    {
        var options = monitor.Options(Digest.Of(windows[^1].Result).With("tolerance").ToSeed());

        // Held-out windows are tested against the others, which a model's own methods cannot do.
        var isTwoSample = options.Methods?.Except(TwoSample.Methods, StringComparer.OrdinalIgnoreCase).Any() != true;
        options = isTwoSample ? options : options with { Methods = null };
        try
        {
            return LearntTolerance.From(new Unpacked(windows, monitor.Grid!), options);
        }
        catch (RefusalException)
        {
            // Too few windows have entries outside the masks, so nothing is known to vary.
            return new LearntTolerance(0, []);
        }
    }

    private static ReferenceVersion Sum(
        MonitorContext monitor, List<KeptWindow> windows, ReferenceOrigin origin, string description, OperatorCommand? command)
    {
        var sum = monitor.Grid is { } grid ? KeptWindow.Sum(windows, grid) : null;
        return new()
        {
            Origin = origin,
            Description = description,
            Created = windows[^1].End,
            Author = command?.Author,
            Comment = command?.Comment,
            Windows = Math.Pow(windows.Sum(window => window.Entries), 2) / windows.Sum(window => Math.Pow(window.Entries, 2)),
            Counts = sum?.Counts.ToArray(),
            Outside = sum?.Outside,
            Points = sum is null ? Limit(monitor, [.. windows.SelectMany(window => window.Points!)]) : null,
        };
    }

    public static double[] Limit(MonitorContext monitor, double[] points) =>
        PointSample.Draw(points, monitor.Settings.Dimensions, WindowsOfPoints * monitor.Settings.MaxEvents, seed: 0);

    /// <summary>Unpacks one window at a time: twenty of the largest grid would take 670 MB.</summary>
    private sealed class Unpacked(List<KeptWindow> windows, Grid grid) : IReadOnlyList<Histogram>
    {
        public int Count => windows.Count;

        public Histogram this[int index] => windows[index].ToHistogram(grid);

        public IEnumerator<Histogram> GetEnumerator() => windows.Select(window => window.ToHistogram(grid)).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
