using GofStream.Contracts;
using GofStream.Ingest;
using GofStream.Monitor.Alerts;
using GofStream.Monitor.Commands;
using GofStream.Monitor.Intake;
using GofStream.Monitor.Kinds;
using GofStream.Monitor.Labels;
using GofStream.Monitor.Storage;
using GofStream.Monitor.Windows;

namespace GofStream.Monitor;

/// <summary>All that a monitor remembers. <see cref="StoredMonitor"/> is its stored form.</summary>
internal sealed class MonitorState
{
    public required string Name { get; init; }

    /// <summary>The name of its entry in the configuration.</summary>
    public required string Definition { get; set; }

    public required string Source { get; set; }

    /// <summary>The settings under which this state came about.</summary>
    public required SettingsDigest Settings { get; set; }

    public AxisSpec? X { get; set; }

    public AxisSpec? Y { get; set; }

    /// <summary>The run that was last announced and has not stopped, for batches that name none.</summary>
    public string? Run { get; set; }

    public RunSchedule Schedule { get; init; } = new();

    public SourceTopics? Topics { get; set; }

    public EntryCounts Entries { get; init; } = new();

    public BatchIds BatchIds { get; init; } = new();

    public TimeGuard Times { get; set; } = new();

    public RunningTotals Totals { get; set; } = new();

    public SequentialWindows Sequential { get; set; } = new();

    public TimedWindows Timed { get; set; } = new();

    public ExposureTracker Exposure { get; set; } = new();

    public BudgetClock Budget { get; set; } = new();

    public SilenceWatch Silence { get; init; } = new();

    public EmptyWatch Empty { get; init; } = new();

    public LabelStates Labels { get; set; } = new();

    public Masks Masks { get; init; } = new();

    /// <summary>The incidents of the source as a whole. Those on shape and rate belong to a label.</summary>
    public Incidents SourceIncidents { get; init; } = new(null);

    public SortedDictionary<AlertKind, OperatorNote> Silences { get; init; } = [];

    /// <summary>The incidents of each kind so far, which numbers their ids.</summary>
    public SortedDictionary<AlertKind, long> IncidentCounts { get; init; } = [];

    /// <summary>The windows closed so far, which numbers their ids and seeds.</summary>
    public long Windows { get; set; }

    /// <summary>The records that the monitor has failed on since it last closed a window.</summary>
    public int Failures { get; set; }

    public Result? LastResult { get; set; }

    /// <summary>The answers to the latest commands, so that a repeated command gets the same one.</summary>
    public List<AuditRecord> Audit { get; init; } = [];

    /// <summary>Every incident that has not ended, by kind.</summary>
    public IEnumerable<Incident> Firing =>
        Labels.All.SelectMany(label => label.Incidents.Firing).Concat(SourceIncidents.Firing).OrderBy(incident => incident.Alert.Kind);

    /// <summary>The entries whose outcome is not final yet.</summary>
    public long OpenEntries
    {
        get
        {
            var inWindows = Timed.Open.Values.SelectMany(windows => windows).Append(Sequential.Open)
                .Aggregate(0L, (sum, window) => Math.Min(sum + (window?.AllEntries ?? 0), EntryCounts.Ceiling));
            var held = Settings.Cumulative ? 0 : Times.Held.Sum(each => BatchPart.EntriesOf(each.Decode().Batch, Settings.Dimensions));
            return inWindows + held;
        }
    }

    public static MonitorState Start(MonitorSettings settings, string name) => new()
    {
        Name = name,
        Definition = settings.Name,
        Source = settings.Source,
        Settings = SettingsDigest.Of(settings),
        X = AxisSpecs.Of(settings.Grid?.X),
        Y = AxisSpecs.Of(settings.Grid?.Y),
    };

    /// <summary>Gives up the windows that are being filled, and books their entries as discarded.</summary>
    public void DiscardOpenWindows()
    {
        Entries.Add(EntryOutcome.Discarded, OpenEntries);
        Times = new();
        Sequential = new();
        Timed = new();
        Exposure = new();
        Budget = new();
    }
}
