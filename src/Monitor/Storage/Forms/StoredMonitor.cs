using GofStream.Contracts;
using GofStream.Monitor.Intake;

namespace GofStream.Monitor.Storage;

/// <summary>
/// A monitor in a checkpoint. The property names in this folder are the format: one may be added, but to rename or remove one needs a
/// new version and a migration. Stored forms never change, and share with the live state only what never changes either.
/// </summary>
internal sealed record StoredMonitor
{
    public required string Name { get; init; }

    public required string Definition { get; init; }

    public required string Source { get; init; }

    public required StoredSettings Settings { get; init; }

    public AxisSpec? X { get; init; }

    public AxisSpec? Y { get; init; }

    public string? Run { get; init; }

    public required StoredEntries Entries { get; init; }

    public required IReadOnlyList<long> BatchIds { get; init; }

    /// <summary>One digest for each of <see cref="BatchIds"/>.</summary>
    public required IReadOnlyList<long> BatchContents { get; init; }

    public required StoredTimes Times { get; init; }

    public required IReadOnlyList<StoredTotal> Totals { get; init; }

    public StoredSchedule? Schedule { get; init; }

    public StoredTopics? Topics { get; init; }

    public StoredWindow? OpenWindow { get; init; }

    public required StoredTimedWindows Timed { get; init; }

    public required StoredExposure Exposure { get; init; }

    public DateTimeOffset? BudgetSpentUntil { get; init; }

    public required StoredSilence Silence { get; init; }

    public required StoredEmptyWindows Empty { get; init; }

    public required IReadOnlyList<StoredLabel> Labels { get; init; }

    public string? LatestLabel { get; init; }

    public required int ReferencesMade { get; init; }

    public required StoredMasks Masks { get; init; }

    public required IReadOnlyList<StoredIncident> SourceIncidents { get; init; }

    public required IReadOnlyDictionary<AlertKind, OperatorNote> Silences { get; init; }

    public required IReadOnlyDictionary<AlertKind, long> IncidentCounts { get; init; }

    public required long Windows { get; init; }

    public int Failures { get; init; }

    public Result? LastResult { get; init; }

    public required IReadOnlyList<AuditRecord> Audit { get; init; }

    public static StoredMonitor From(MonitorState state) => new()
    {
        Name = state.Name,
        Definition = state.Definition,
        Source = state.Source,
        Settings = StoredSettings.From(state.Settings),
        X = state.X,
        Y = state.Y,
        Run = state.Run,
        Entries = StoredEntries.From(state.Entries),
        BatchIds = state.BatchIds.Seen.ConvertAll(seen => seen.Id),
        BatchContents = state.BatchIds.Seen.ConvertAll(seen => seen.Contents),
        Times = StoredTimes.From(state.Times),
        Totals = state.Totals.All.ConvertAll(StoredTotal.From),
        Schedule = StoredSchedule.From(state.Schedule),
        Topics = StoredTopics.From(state.Topics),
        OpenWindow = state.Sequential.Open is { } open ? StoredWindow.From(open) : null,
        Timed = StoredTimedWindows.From(state.Timed),
        Exposure = StoredExposure.From(state.Exposure),
        BudgetSpentUntil = state.Budget.SpentUntil,
        Silence = StoredSilence.From(state.Silence),
        Empty = StoredEmptyWindows.From(state.Empty),
        Labels = state.Labels.All.ConvertAll(StoredLabel.From),
        LatestLabel = state.Labels.LatestValue,
        ReferencesMade = state.Labels.ReferencesMade,
        Masks = new([.. state.Masks.Added], state.Masks.Made),
        SourceIncidents = state.SourceIncidents.Firing.ConvertAll(StoredIncident.From),
        Silences = state.Silences.ToDictionary(),
        IncidentCounts = state.IncidentCounts.ToDictionary(),
        Windows = state.Windows,
        Failures = state.Failures,
        LastResult = state.LastResult,
        Audit = [.. state.Audit],
    };

    public MonitorState ToLive()
    {
        var kind = DataKind.All.FirstOrDefault(each => each.Name == Settings.Kind) ?? throw new UnknownVersionException(
            $"The monitor's checkpoint is of a kind of data, '{Settings.Kind}', that this release lacks. Run the release that wrote it.");
        return new()
        {
            Name = Name,
            Definition = Definition,
            Source = Source,
            Settings = Settings.ToLive(),
            X = X,
            Y = Y,
            Run = Run,
            Entries = Entries.ToLive(),
            BatchIds = new() { Seen = [.. BatchIds.Zip(BatchContents, (id, contents) => new SeenBatch(id, contents))] },
            Times = Times.ToLive(),
            Totals = new() { All = [.. Totals.Select(total => total.ToLive())] },
            Schedule = Schedule?.ToLive() ?? new(),
            Topics = Topics?.ToLive(),
            Sequential = new() { Open = OpenWindow?.ToLive(kind) },
            Timed = Timed.ToLive(kind),
            Exposure = Exposure.ToLive(),
            Budget = new() { SpentUntil = BudgetSpentUntil },
            Silence = Silence.ToLive(),
            Empty = Empty.ToLive(),
            Labels =
                new() { All = [.. Labels.Select(label => label.ToLive())], LatestValue = LatestLabel, ReferencesMade = ReferencesMade },
            Masks = new() { Added = [.. Masks.Added], Made = Masks.Made },
            SourceIncidents = StoredIncident.ToLive(SourceIncidents, label: null),
            Silences = new(Silences.ToDictionary()),
            IncidentCounts = new(IncidentCounts.ToDictionary()),
            Windows = Windows,
            Failures = Failures,
            LastResult = LastResult,
            Audit = [.. Audit],
        };
    }
}

internal sealed record StoredMasks(IReadOnlyList<MaskStatus> Added, int Made);
