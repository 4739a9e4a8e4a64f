using GofStream.Contracts;
using GofStream.Monitor.Labels;
using GofStream.Monitor.References;
using GofStream.Monitor.Storage;
using GofStream.Monitor.Watches;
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

        label.Shape.CheckReference(isModel: false, monitor.Settings);

        // Windows from before a change would make a reference that fits neither the old data nor the new.
        var sinceChange = new[] { label.Shape.WindowsOfFault, label.RateChanges.IsFiring ? label.RateChanges.WindowsOfFault : null }.Min();
        var windows = KeptWindow.Summable(recent.TakeLast(command.Windows ?? (int)Math.Min(sinceChange ?? long.MaxValue, recent.Count)));
        var parts = windows.ConvertAll(window => window.ToData(monitor));
        if (windows.TrueForAll(window => monitor.Unmasked(PackedCounts.Unpack(window.Counts), monitor.Mask) == 0))
        {
            throw new RefusalException("those windows have no entries outside the masks; wait for one that has");
        }

        var version = Learning.Adopt(monitor, label, windows, command);
        StartAfresh(monitor, label, parts);
        return $"Made {version.Id} the reference, {version.Description}" + (sinceChange is null ? "" : " while an alert was firing");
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
        Check(version, value, monitor);
        var label = labels.For(value, monitor, command.Time);
        labels.Add(label, version, monitor);
        StartAfresh(monitor, label, PartsOf(version, monitor));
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

        Check(version, label.Value, monitor);
        label.Use(version);
        StartAfresh(monitor, label, PartsOf(version, monitor));
        return $"Went back to {version.Id}, {version.Description}";
    }

    private static string? LabelOf(MonitorContext monitor, string? label) =>
        label is not null && monitor.Settings.ReferenceLabel is null
        ? throw new RefusalException("the monitor has one reference for all labels; set reference.by in the configuration")
        : label ?? monitor.State.Labels.LatestValue;

    private static void Check(ReferenceVersion version, string? value, MonitorContext monitor)
    {
        var isModel = version.Resolve(monitor, value).Entries is null;
        ShapeWatch.For(monitor.Settings.ReferenceFor(value)).CheckReference(isModel, monitor.Settings);
        if (version.Data?.Counts is { } counts && monitor.Unmasked(counts, monitor.Mask) == 0)
        {
            throw new RefusalException("that reference has no entries outside the masks");
        }
    }

    private static WindowData[] PartsOf(ReferenceVersion version, MonitorContext monitor) =>
        version.Data is { Counts: not null } data ? [monitor.Kind.DataOf(data, monitor)] : [];

    private static void StartAfresh(MonitorContext monitor, LabelState label, IReadOnlyList<WindowData> parts)
    {
        label.Shape.ReferenceChanged(parts, label, monitor);
        label.RateChanges.StartAfresh();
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
