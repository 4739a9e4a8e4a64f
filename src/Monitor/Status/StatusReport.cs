using GofStream.Contracts;
using GofStream.Monitor.Alerts;
using GofStream.Monitor.Evaluation;
using GofStream.Monitor.Intake;
using GofStream.Monitor.Labels;
using GofStream.Monitor.References;

namespace GofStream.Monitor.Status;

/// <summary>How a monitor stands, for the page.</summary>
internal static class StatusReport
{
    private static readonly TimeSpan StaleAfter = TimeSpan.FromDays(1);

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
            Learning = LearningOf(settings, label ?? new(null) { InUse = settings.Reference.Given?.Fingerprint }),
            LastResult = state.LastResult,
            Reference = references.FirstOrDefault(reference => reference.Id == label?.InUse),
            References = references,
            Tolerance = ToleranceAdvice.Status(settings, label),
            Masks =
            [
                .. monitor.ConfiguredMask.Select(
                    (block, index) => new MaskStatus($"c{index + 1}", [block.X0, block.X1], [block.Y0, block.Y1])),
                .. state.Masks.Added,
            ],
            Alerts = [.. state.Firing.Select(incident =>
                new FiringAlert(incident.Alert, incident.Acknowledged, state.Silences.GetValueOrDefault(incident.Alert.Kind)))],
            Silences = [.. state.Silences.Select(pair => new SilenceStatus(pair.Key, pair.Value))],
            Evidence = label?.ShapeChanges.Evidence,
            RateEvidence = label?.RateChanges.Evidence,
            Windows = state.Windows,
            Received = counters.Sum(counter => counter.Entries),
            Counters = counters,
            Notes = [.. Notes(monitor, label).OfType<string>()],
        };
    }

    private static MonitorHealth HealthOf(MonitorContext monitor)
    {
        var label = monitor.State.Labels.Latest;
        var quiet = monitor.State.Windows == 0 || label is null ? MonitorHealth.Waiting
            : label.LearnsShape(monitor.Settings) ? MonitorHealth.Learning : MonitorHealth.Ok;
        return monitor.State.Firing.Select(HealthOf).Append(quiet).Max();
    }

    private static MonitorHealth HealthOf(Incident incident) => incident.Alert switch
    {
        { Kind: AlertKind.NoData } => MonitorHealth.NoData,
        { Severity: Severity.Critical } => MonitorHealth.Critical,
        _ => MonitorHealth.Warning,
    };

    private static LearningStatus? LearningOf(MonitorSettings settings, LabelState label) =>
        label.LearnsShape(settings) ? new(label.TrainingWindows.Count, Learning.ShapeWindows(settings, label))
        : label.LearnsRate(settings) ? new(label.RateTrainingWindows.Count, Learning.RateWindows(settings, label))
        : null;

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
        Stale = UnmatchedFor(label, version) >= StaleAfter,
    };

    private static TimeSpan? UnmatchedFor(LabelState label, ReferenceVersion version) =>
        label.Recent.LastOrDefault()?.End - version.DiffersSince;

    private static EntryCounter[] Counters(MonitorContext monitor)
    {
        var entries = new SortedDictionary<EntryOutcome, long>(monitor.State.Entries.ByOutcome)
        {
            [EntryOutcome.Open] = monitor.State.OpenEntries,
        };
        return [.. entries.Where(pair => pair.Value > 0)
            .Select(pair => new EntryCounter(Words.Name(pair.Key), pair.Value, EntryCounts.Explain(pair.Key)))];
    }

    private static IEnumerable<string?> Notes(MonitorContext monitor, LabelState? label)
    {
        var state = monitor.State;
        var settings = monitor.Settings;
        if (monitor.Grid is { } grid && monitor.ConfiguredMask.Count < settings.Mask.Count)
        {
            yield return $"A configured mask does not fit the producer's bins ({grid}), and is not applied.";
        }

        if (state.Entries.LastProblem is { } problem)
        {
            yield return $"The last batch was set aside: {problem}.";
        }

        if (label is null)
        {
            yield break;
        }

        if (label.Current is { } version && UnmatchedFor(label, version) is { } unmatched && unmatched >= StaleAfter)
        {
            yield return $"No window has matched the reference for {Words.Duration(unmatched)}; "
                + $"it dates from {Words.Time(version.Created)}. If the detector has changed for good, adopt recent windows.";
        }

        if (label.ShapeChanges.IsCapped)
        {
            yield return "The last windows all differ from the reference, but it is too small to prove that "
                + "within the false-alarm budget. Use a reference of 10 windows or more.";
        }

        if (label.LearnsShape(settings) && label.RateChanges.IsFiring)
        {
            yield return "Learning waits, because windows in alarm are never learnt from.";
        }

        yield return ToleranceAdvice.Shape(settings, label);
        yield return ToleranceAdvice.Rate(settings, label);
    }
}
