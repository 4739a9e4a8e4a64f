using GofStream.Contracts;
using GofStream.Monitor.Alerts;
using GofStream.Monitor.Evaluation;
using GofStream.Monitor.Intake;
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
        var baseline = state.Baselines.Latest;
        var references = state.Baselines.All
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
            Unbinned = settings.Unbinned,
            Window = settings.Window.ToString(),
            FalseAlarmEvery = settings.Budget.ToString(),
            Learning = LearningOf(settings, baseline ?? new() { Rule = "", InUse = settings.Reference.Given?.Fingerprint }),
            LastResult = state.LastResult,
            Reference = references.FirstOrDefault(reference => reference.Id == baseline?.InUse),
            References = references,
            Tolerance = ToleranceAdvice.Status(settings, baseline),
            Masks =
            [
                .. monitor.ConfiguredMask.Select(
                    (block, index) => new MaskStatus($"c{index + 1}", [block.X0, block.X1], [block.Y0, block.Y1])),
                .. state.Masks.Added,
            ],
            Alerts = [.. state.Incidents.Firing.Select(pair =>
                new FiringAlert(
                    pair.Value.Alert, pair.Value.Acknowledged, state.Incidents.Silences.GetValueOrDefault(pair.Key)))],
            Silences = [.. state.Incidents.Silences.Select(pair => new SilenceStatus(pair.Key, pair.Value))],
            Evidence = state.Shape.Evidence,
            RateEvidence = state.Rate.Evidence,
            Windows = state.Windows,
            Received = counters.Sum(counter => counter.Entries),
            Counters = counters,
            Notes = [.. Notes(monitor, baseline).OfType<string>()],
        };
    }

    /// <summary>The entries that have no final fate yet.</summary>
    public static long OpenEntries(MonitorState state, int dimensions, bool isCumulative) =>
        (state.Sequential.Open?.AllEntries ?? 0)
        + state.Timed.Open.Values.SelectMany(windows => windows)
            .Aggregate(0L, (sum, window) => Math.Min(sum + window.AllEntries, 1L << 58))
        + (isCumulative ? 0 : state.Times.Held.Sum(held => Portion.Of(held.Decode().Batch, dimensions).AllEntries));

    private static MonitorHealth HealthOf(MonitorContext monitor)
    {
        var baseline = monitor.State.Baselines.Latest;
        var quiet = monitor.State.Windows == 0 || baseline is null ? MonitorHealth.Waiting
            : baseline.LearnsShape(monitor.Settings) ? MonitorHealth.Learning : MonitorHealth.Ok;
        return monitor.State.Incidents.Firing.Values.Select(HealthOf).Append(quiet).Max();
    }

    private static MonitorHealth HealthOf(Incident incident) => incident.Alert switch
    {
        { Kind: AlertKind.NoData } => MonitorHealth.NoData,
        { Severity: Severity.Critical } => MonitorHealth.Critical,
        _ => MonitorHealth.Warning,
    };

    private static LearningStatus? LearningOf(MonitorSettings settings, Baseline baseline) =>
        baseline.LearnsShape(settings) ? new(baseline.Lessons.Count, Learning.ShapeWindows(settings, baseline))
        : baseline.LearnsRate(settings) ? new(baseline.RateLessons.Count, Learning.RateWindows(settings, baseline))
        : null;

    private static ReferenceStatus Describe(MonitorContext monitor, Baseline baseline, ReferenceVersion version) => new()
    {
        Id = version.Id,
        Origin = version.Origin,
        Description = version.Description,
        Label = baseline.Label,
        InUse = version.Id == baseline.InUse,
        Created = version.Created,
        Author = version.Author,
        Comment = version.Comment,
        Entries = version.Counts?.Sum() ?? version.Points?.Length / monitor.Settings.Dimensions
            ?? (version.Origin == ReferenceOrigin.Configured ? version.Resolve(monitor, baseline.Label).Entries : null),
        LastMatched = version.LastMatched,
        Stale = UnmatchedFor(baseline, version) >= StaleAfter,
    };

    private static TimeSpan? UnmatchedFor(Baseline baseline, ReferenceVersion version) =>
        baseline.Recent.LastOrDefault()?.End - version.DiffersSince;

    private static EntryCounter[] Counters(MonitorContext monitor)
    {
        var entries = new SortedDictionary<Fate, long>(monitor.State.Ledger.Entries)
        {
            [Fate.Open] = OpenEntries(monitor.State, monitor.Settings.Dimensions, monitor.Settings.Cumulative),
        };
        return [.. entries.Where(pair => pair.Value > 0)
            .Select(pair => new EntryCounter(Words.Name(pair.Key), pair.Value, Ledger.Explain(pair.Key)))];
    }

    private static IEnumerable<string?> Notes(MonitorContext monitor, Baseline? baseline)
    {
        var state = monitor.State;
        var settings = monitor.Settings;
        if (monitor.Grid is { } grid && monitor.ConfiguredMask.Count < settings.Mask.Count)
        {
            yield return $"A configured mask does not fit the producer's bins ({grid}), and is not applied.";
        }

        if (state.Ledger.LastProblem is { } problem)
        {
            yield return $"The last batch was set aside: {problem}.";
        }

        if (baseline is null)
        {
            yield break;
        }

        if (baseline.Current is { } version && UnmatchedFor(baseline, version) is { } unmatched && unmatched >= StaleAfter)
        {
            yield return $"No window has matched the reference for {Words.Duration(unmatched)}; "
                + $"it dates from {Words.Time(version.Created)}. If the detector has changed for good, adopt recent windows.";
        }

        if (state.Shape.IsCapped)
        {
            yield return "The last windows all differ from the reference, but it is too small to prove that "
                + "within the false-alarm budget. Use a reference of 10 windows or more.";
        }

        if (baseline.LearnsShape(settings) && state.Rate.IsFiring)
        {
            yield return "Learning waits, because windows in alarm are never learnt from.";
        }

        yield return ToleranceAdvice.Shape(settings, baseline);
        yield return ToleranceAdvice.Rate(settings, baseline);
    }
}
