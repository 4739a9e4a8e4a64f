using GofStream.Contracts;
using GofStream.Monitor.Labels;
using GofStream.Monitor.References;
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
        if (state.Labels.Find(LabelOf(monitor, command.Label)) is not { Recent: [_, ..] recent } label)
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
        var firing = new[] { label.ShapeChanges, label.RateChanges }.Where(detector => detector.IsFiring).ToList();
        var count = command.Windows ?? (int)firing.Select(detector => detector.WindowsOfFault).Append(recent.Count).Min();
        var version = Learning.Adopt(monitor, label, KeptWindow.Summable(recent.TakeLast(count)), command);
        StartAfresh(monitor, label);
        return $"Made {version.Id} the reference, {version.Description}" + (firing.Count > 0 ? " while an alert was firing" : "");
    }

    public static string Apply(MonitorContext monitor, UploadReference command)
    {
        var value = LabelOf(monitor, command.Label);
        var labels = monitor.State.Labels;
        if (labels.Find(value) is null && labels.All.Count >= LabelStates.Most)
        {
            throw new RefusalException(
                $"the monitor already has references for {LabelStates.Most} label values, which is the limit");
        }

        var version = Read(monitor, command);
        CheckMethods(monitor.Settings, isModel: version.Resolve(monitor, value).Entries is null);
        var label = labels.For(value, monitor, command.Time);
        labels.Add(label, version, monitor);
        StartAfresh(monitor, label);
        return $"Made {version.Id} the reference, {version.Description}";
    }

    public static string Apply(MonitorContext monitor, RestoreReference command)
    {
        var labels = monitor.State.Labels;
        var label = command.Reference is null
            ? labels.Latest
            : labels.All.Find(label => label.Versions.Exists(version => version.Id == command.Reference));
        var version = command.Reference is null
            ? label?.Versions.TakeWhile(version => version.Id != label.InUse).LastOrDefault()
            : label?.Versions.Find(version => version.Id == command.Reference);
        if (label is null || version is null)
        {
            var kept = string.Join(
                ", ", labels.All.SelectMany(each => each.Versions).Select(each => each.Id).DefaultIfEmpty("none"));
            throw new RefusalException(
                (command.Reference is null ? "there is no earlier reference" : $"there is no reference '{command.Reference}'")
                    + $"; kept: {kept}");
        }

        if (version.Id == label.InUse)
        {
            throw new RefusalException($"{version.Id} is already the reference");
        }

        CheckMethods(monitor.Settings, isModel: version.Resolve(monitor, label.Value).Entries is null);
        label.Use(version);
        StartAfresh(monitor, label);
        return $"Went back to {version.Id}, {version.Description}";
    }

    private static string? LabelOf(MonitorContext monitor, string? label) =>
        label is not null && monitor.Settings.ReferenceLabel is null
        ? throw new RefusalException("the monitor has one reference for all labels; set reference.by in the configuration")
        : label ?? monitor.State.Labels.LatestValue;

    private static void CheckMethods(MonitorSettings settings, bool isModel)
    {
        var known = settings.Kind.Methods(isModel).Append("all");
        if (settings.Methods?.Except(known, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } method)
        {
            throw new RefusalException(
                $"the monitor's method {method} cannot test against {(isModel ? "a model" : "a sample")}; change its methods");
        }
    }

    private static void StartAfresh(MonitorContext monitor, LabelState label)
    {
        if (!label.LearnsShape(monitor.Settings))
        {
            label.TrainingWindows.Clear();
        }

        label.StartAfresh();
    }

    private static ReferenceVersion Read(MonitorContext monitor, UploadReference command) => new()
    {
        Origin = ReferenceOrigin.Uploaded,
        Description = command.Name is null ? "uploaded" : $"uploaded from {command.Name}",
        Created = command.Time,
        Author = command.Author,
        Comment = command.Comment,
        Data = monitor.Kind.Uploaded(command, monitor),
    };
}
