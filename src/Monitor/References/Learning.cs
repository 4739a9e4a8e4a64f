using GofStream.Contracts;
using GofStream.Monitor.Kinds;
using GofStream.Monitor.Labels;

namespace GofStream.Monitor.References;

/// <summary>
/// Makes fixed references, anchors, tolerances and rates from windows. None of them changes again by itself, so no drift is absorbed.
/// </summary>
internal static class Learning
{
    /// <summary>Fewer windows say too little of how good ones vary.</summary>
    public const int FewestForTolerance = 8;

    public static int ShapeWindows(MonitorSettings settings, LabelState label) =>
        Math.Max(settings.ReferenceFor(label.Value).Windows, settings.Tolerance.IsLearnt ? FewestForTolerance : 1);

    public static int RateWindows(MonitorSettings settings, LabelState label) =>
        Math.Max(settings.ReferenceFor(label.Value).Windows, settings.RateTolerance.IsLearnt ? FewestForTolerance : 1);

    /// <summary>Takes in a window that is not in alarm, for a fixed reference or its tolerance.</summary>
    public static void TeachShape(MonitorContext monitor, LabelState label, KeptWindow window)
    {
        label.TrainingWindows.Add(window);
        if (label.TrainingWindows.Count >= ShapeWindows(monitor.Settings, label))
        {
            LearnShape(monitor, label);
        }
    }

    /// <summary>The same for the rate.</summary>
    public static void TeachRate(MonitorContext monitor, LabelState label, KeptWindow window)
    {
        var settings = monitor.Settings;
        if (label.LearnsRate(settings) && window.Exposure > 0)
        {
            label.RateTrainingWindows.Add(window with { Values = DataArrays.NoValues });
            if (label.RateTrainingWindows.Count >= RateWindows(settings, label))
            {
                label.Rate = LearntRate.From(label.RateTrainingWindows, monitor);
                label.RateTrainingWindows.Clear();
            }
        }
    }

    /// <summary>Makes windows the reference on an operator's word, and learns from them whatever else is learnt.</summary>
    public static ReferenceVersion Adopt(
        MonitorContext monitor, LabelState label, List<KeptWindow> windows, OperatorCommand command)
    {
        var settings = monitor.Settings;
        var version = Sum(
            monitor, windows, ReferenceOrigin.Adopted, $"adopted from {Words.Count(windows.Count, "window")}", command);
        monitor.State.Labels.Add(label, version, monitor);
        if (settings.Tolerance.IsLearnt && windows.Count >= FewestForTolerance)
        {
            label.Tolerance = monitor.Kind.LearnTolerance(windows, monitor);
        }

        LearnRate(monitor, label, windows);
        label.TrainingWindows.Clear();
        label.RateTrainingWindows.Clear();
        return version;
    }

    /// <summary>Makes windows the reference of a tracking monitor, from which its slow changes are measured.</summary>
    public static void Anchor(MonitorContext monitor, LabelState label, List<KeptWindow> windows, string description)
    {
        var version = Sum(monitor, KeptWindow.Summable(windows), ReferenceOrigin.Learnt, $"tracked from {description}", null);
        monitor.State.Labels.Add(label, version, monitor);
    }

    /// <summary>Learns the rate from windows that are known to be good, if they are enough.</summary>
    public static void LearnRate(MonitorContext monitor, LabelState label, List<KeptWindow> windows)
    {
        var settings = monitor.Settings;
        var exposed = windows.FindAll(window => window.Exposure > 0);
        var keptSpread = exposed.Count < FewestForTolerance ? label.Rate?.Spread : null;
        var hasSpread = !settings.RateTolerance.IsLearnt || exposed.Count >= FewestForTolerance || keptSpread is not null;
        if (settings.TestsRate && exposed.Count > 0 && hasSpread)
        {
            var rate = LearntRate.From(exposed, monitor);
            label.Rate = rate with { Spread = keptSpread ?? rate.Spread };
        }
    }

    private static void LearnShape(MonitorContext monitor, LabelState label)
    {
        var all = KeptWindow.Summable(label.TrainingWindows);
        var good = monitor.Kind.WithoutOutliers(all, monitor);
        if (label.InUse is null)
        {
            var leftOut = good.Count < all.Count ? $"; {all.Count - good.Count} more differed grossly and were left out" : "";
            var version = Sum(
                monitor, good, ReferenceOrigin.Learnt, $"learnt from {Words.Count(good.Count, "window")}{leftOut}", null);
            monitor.State.Labels.Add(label, version, monitor);
        }

        if (monitor.Settings.Tolerance.IsLearnt)
        {
            label.Tolerance = monitor.Kind.LearnTolerance(good, monitor);
        }

        label.TrainingWindows.Clear();
    }

    private static ReferenceVersion Sum(
        MonitorContext monitor, List<KeptWindow> windows, ReferenceOrigin origin, string description, OperatorCommand? command) => new()
        {
            Origin = origin,
            Description = description,
            Created = windows[^1].End,
            Author = command?.Author,
            Comment = command?.Comment,
            Windows = Math.Pow(windows.Sum(window => window.Entries), 2) / windows.Sum(window => Math.Pow(window.Entries, 2)),
            Data = monitor.Kind.Pool(windows, monitor),
        };
}
