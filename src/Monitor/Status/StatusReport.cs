using GofStream.Contracts;
using GofStream.Monitor.Alerts;
using GofStream.Monitor.Evaluation;
using GofStream.Monitor.Intake;
using GofStream.Monitor.Labels;
using GofStream.Monitor.References;
using GofStream.Stats;

namespace GofStream.Monitor.Status;

/// <summary>How a monitor stands, for the page.</summary>
internal static class StatusReport
{
    public static MonitorStatus Of(MonitorContext monitor)
    {
        var state = monitor.State;
        var settings = monitor.Settings;
        var label = state.Labels.Latest;
        var references = state.Labels.All
            .SelectMany(each => each.Versions.Select(version => Describe(monitor, each, version)))
            .OrderByDescending(reference => reference.Id.Length)
            .ThenByDescending(reference => reference.Id, StringComparer.Ordinal)
            .ToArray();
        var counters = Counters(monitor);
        var tracker = settings.ReferenceFor(label?.Value).IsTracked ? settings.TrackerFor(label?.Value) : null;
        var sensitivity = SensitivityOf(monitor, label);
        return new()
        {
            Name = state.Name,
            Source = state.Source,
            Health = HealthOf(monitor),
            X = state.X,
            Y = state.Y,
            Columns = settings.Columns,
            Kind = settings.Kind.Name,
            Unbinned = settings.Kind == DataKind.Points,
            Window = settings.Window.ToString(),
            FalseAlarmEvery = settings.Budget.ToString(),
            Learning = label is null ? LearningAtStart(monitor) : LearningOf(monitor, label),
            LastResult = state.LastResult,
            Reference = references.FirstOrDefault(reference => reference.Id == label?.InUse),
            References = references,
            Tolerance = ToleranceAdvice.Status(settings, label),
            Tracking = tracker is null ? null : new(tracker.Memory, tracker.TrendLimit),
            MinEffect = tracker?.MinEffect ?? settings.MinEffect,
            Sensitivity = sensitivity,
            Masks =
            [
                .. monitor.ConfiguredMask.Select(
                    (block, index) => new MaskStatus($"c{index + 1}", [block.X0, block.X1], [block.Y0, block.Y1])),
                .. state.Masks.Added,
            ],
            Alerts = [.. state.Firing.Select(incident =>
                new FiringAlert(incident.Alert, incident.Acknowledged, state.Silences.GetValueOrDefault(incident.Alert.Kind)))],
            Silences = [.. state.Silences.Select(pair => new SilenceStatus(pair.Key, pair.Value))],
            Evidence = label?.Shape.Evidence,
            RateEvidence = label?.RateChanges.Evidence,
            Windows = state.Windows,
            Received = counters.Sum(counter => counter.Entries),
            Counters = counters,
            Notes = [.. StatusNotes.Of(monitor, label, sensitivity)],
        };
    }

    private static MonitorHealth HealthOf(MonitorContext monitor)
    {
        var label = monitor.State.Labels.Latest;
        var quiet = monitor.State.Windows == 0 || label is null ? MonitorHealth.Waiting
            : label.Shape.Learning(label, monitor) is not null ? MonitorHealth.Learning : MonitorHealth.Ok;
        return monitor.State.Firing.Select(HealthOf).Append(quiet).Max();
    }

    private static MonitorHealth HealthOf(Incident incident) => incident.Alert switch
    {
        { Kind: AlertKind.NoData } => MonitorHealth.NoData,
        { Severity: Severity.Critical } => MonitorHealth.Critical,
        _ => MonitorHealth.Warning,
    };

    private static LearningStatus? LearningAtStart(MonitorContext monitor)
    {
        var rule = monitor.Settings.Reference;
        if (rule.IsTracked)
        {
            return rule.History is null ? new(0, rule.Windows) : null;
        }

        return LearningOf(monitor, new(null) { InUse = rule.Given?.Fingerprint });
    }

    private static LearningStatus? LearningOf(MonitorContext monitor, LabelState label) =>
        label.Shape.Learning(label, monitor)
        ?? (label.LearnsRate(monitor.Settings)
            ? new(label.RateTrainingWindows.Count, Learning.RateWindows(monitor.Settings, label))
            : null);

    private static SensitivityStatus? SensitivityOf(MonitorContext monitor, LabelState? label)
    {
        try
        {
            return label?.Shape.Sensitivity(label, monitor);
        }
        catch (RefusalException)
        {
            // The window's result says why it cannot be compared.
            return null;
        }
    }

    private static ReferenceStatus Describe(MonitorContext monitor, LabelState label, ReferenceVersion version) => new()
    {
        Id = version.Id,
        Origin = version.Origin,
        Description = version.Description,
        Label = label.Value,
        InUse = version.Id == label.InUse,
        Created = version.Created,
        Author = version.Author,
        Comment = version.Comment,
        Entries = version.Data is { } data ? monitor.Kind.EntriesOf(data, monitor.Settings) : version.Resolve(monitor, label.Value).Entries,
        LastMatched = version.LastMatched,
        Stale = StatusNotes.StaleFor(label, version) is not null,
    };

    private static EntryCounter[] Counters(MonitorContext monitor)
    {
        var entries = new SortedDictionary<EntryOutcome, long>(monitor.State.Entries.ByOutcome)
        {
            [EntryOutcome.Open] = monitor.State.OpenEntries,
        };
        return [.. entries.Where(pair => pair.Value > 0)
            .Select(pair => new EntryCounter(Words.Name(pair.Key), pair.Value, EntryCounts.Explain(pair.Key)))];
    }
}
