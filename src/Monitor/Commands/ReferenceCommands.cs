using GofStream.Contracts;
using GofStream.Monitor.References;
using GofStream.Monitor.Windows;
using GofStream.Stats;

namespace GofStream.Monitor.Commands;

/// <summary>
/// Changing the reference. Each says what it did, or throws a <see cref="RefusalException"/> that says why not.
/// </summary>
internal static class ReferenceCommands
{
    public static string Apply(MonitorContext monitor, AdoptReference command)
    {
        var state = monitor.State;
        if (state.Baselines.Find(LabelOf(monitor, command.Label)) is not { Recent: [_, ..] recent } baseline)
        {
            throw new RefusalException(
                "no window with entries has closed yet" + (command.Label is null ? "" : " for that label"));
        }

        if (command.Windows < 1 || command.Windows > recent.Count)
        {
            throw new RefusalException($"windows ({command.Windows}) must be between 1 and the {recent.Count} that are kept");
        }

        CheckMethods(monitor.Settings, isModel: false);

        // Windows from before a change would make a reference that fits neither the old data nor the new.
        var firing = new[] { state.Shape, state.Rate }.Where(detector => detector.IsFiring && baseline == state.Baselines.Latest)
            .ToList();
        var count = command.Windows ?? (int)firing.Select(detector => detector.WindowsOfFault).Append(recent.Count).Min();
        var version = Learning.Adopt(monitor, baseline, KeptWindow.Summable(recent.TakeLast(count)), command);
        StartAfresh(monitor, baseline);
        return $"Made {version.Id} the reference, {version.Description}" + (firing.Count > 0 ? " while an alert was firing" : "");
    }

    public static string Apply(MonitorContext monitor, UploadReference command)
    {
        var label = LabelOf(monitor, command.Label);
        var baselines = monitor.State.Baselines;
        if (baselines.Find(label) is null && baselines.All.Count >= Baselines.MostLabels)
        {
            throw new RefusalException(
                $"the monitor already has references for {Baselines.MostLabels} label values, which is the limit");
        }

        var version = Read(monitor, command);
        CheckMethods(monitor.Settings, isModel: version.Resolve(monitor, label).Entries is null);
        var baseline = baselines.For(label, monitor, command.Time);
        baselines.Add(baseline, version, monitor);
        StartAfresh(monitor, baseline);
        return $"Made {version.Id} the reference, {version.Description}";
    }

    public static string Apply(MonitorContext monitor, RestoreReference command)
    {
        var baselines = monitor.State.Baselines;
        var baseline = command.Reference is null
            ? baselines.Latest
            : baselines.All.Find(baseline => baseline.Versions.Exists(version => version.Id == command.Reference));
        var version = command.Reference is null
            ? baseline?.Versions.TakeWhile(version => version.Id != baseline.InUse).LastOrDefault()
            : baseline?.Versions.Find(version => version.Id == command.Reference);
        if (baseline is null || version is null)
        {
            var kept = string.Join(
                ", ", baselines.All.SelectMany(each => each.Versions).Select(each => each.Id).DefaultIfEmpty("none"));
            throw new RefusalException(
                (command.Reference is null ? "there is no earlier reference" : $"there is no reference '{command.Reference}'")
                    + $"; kept: {kept}");
        }

        if (version.Id == baseline.InUse)
        {
            throw new RefusalException($"{version.Id} is already the reference");
        }

        CheckMethods(monitor.Settings, isModel: version.Resolve(monitor, baseline.Label).Entries is null);
        baseline.Use(version);
        StartAfresh(monitor, baseline);
        return $"Went back to {version.Id}, {version.Description}";
    }

    private static string? LabelOf(MonitorContext monitor, string? label) =>
        label is not null && monitor.Settings.ReferenceLabel is null
        ? throw new RefusalException("the monitor has one reference for all labels; set reference.by in the configuration")
        : label ?? monitor.State.Baselines.Label;

    private static void CheckMethods(MonitorSettings settings, bool isModel)
    {
        var known = Reference.MethodsFor(settings.Unbinned, isModel).Append("all");
        if (settings.Methods?.Except(known, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } method)
        {
            throw new RefusalException(
                $"the monitor's method {method} cannot test against {(isModel ? "a model" : "a sample")}; change its methods");
        }
    }

    private static void StartAfresh(MonitorContext monitor, Baseline baseline)
    {
        if (!baseline.LearnsShape(monitor.Settings))
        {
            baseline.Lessons.Clear();
        }

        if (baseline == monitor.State.Baselines.Latest)
        {
            monitor.State.Shape.StartAfresh();
            monitor.State.Rate.StartAfresh();
        }
    }

    private static ReferenceVersion Read(MonitorContext monitor, UploadReference command)
    {
        var isUnbinned = monitor.Settings.Unbinned;
        if (isUnbinned ? command is not { Points: not null, Counts: null, Probabilities: null }
            : command.Points is not null || (command.Counts is null) == (command.Probabilities is null))
        {
            throw new RefusalException(isUnbinned ? "an unbinned monitor needs points" : "give either counts or probabilities");
        }

        if (command is { Counts: not null, Outside: { } outside }
            && !(double.IsInteger(outside) && outside is >= 0 and <= Histogram.MaxEntries))
        {
            throw new RefusalException($"the entries off the axes ({outside}) must be a whole number, 0 or more");
        }

        var map = isUnbinned ? null : MapFor(monitor, command);
        return new()
        {
            Origin = ReferenceOrigin.Uploaded,
            Description = command.Name is null ? "uploaded" : $"uploaded from {command.Name}",
            Created = command.Time,
            Author = command.Author,
            Comment = command.Comment,
            Counts = command.Counts is null ? null : map!.Sum<long>([.. command.Counts]),
            Probabilities = command.Probabilities is null ? null : map!.Sum<double>([.. command.Probabilities]),
            Variances = command is { Probabilities: not null, Variances: [_, ..] }
                ? map!.Sum<double>([.. command.Variances])
                : null,
            Outside = isUnbinned ? null : command.Outside,
            Points = isUnbinned
                ? Learning.Limit(monitor, UnbinnedReference.Checked([.. command.Points!], monitor.Settings.Dimensions))
                : null,
        };
    }

    private static Rebinning MapFor(MonitorContext monitor, UploadReference command)
    {
        var grid = monitor.Grid ?? throw new RefusalException("the monitor has no cells before its first batch");
        return Rebinning.Between(Axes.ToGrid(command.X, command.Y) ?? grid, grid);
    }
}
