using GofStream.Contracts;
using GofStream.Monitor.Alerts;
using GofStream.Monitor.Commands;
using GofStream.Monitor.Intake;
using GofStream.Monitor.References;
using GofStream.Monitor.Storage;
using GofStream.Monitor.Windows;

namespace GofStream.Monitor;

/// <summary>All that a monitor remembers. The public properties of this and of what it holds are the checkpoint.</summary>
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

    public Ledger Ledger { get; init; } = new();

    /// <summary>Digests of the latest batch ids, the oldest first.</summary>
    public List<long> BatchIds { get; init; } = [];

    public TimeGuard Times { get; set; } = new();

    public RunningTotal Total { get; set; } = new();

    public SequentialWindows Sequential { get; set; } = new();

    public TimedWindows Timed { get; set; } = new();

    public Coverage Coverage { get; set; } = new();

    public SilenceWatch Silence { get; init; } = new();

    public EmptyWatch Empty { get; set; } = new();

    public Baselines Baselines { get; set; } = new();

    public Masks Masks { get; init; } = new();

    public ChangeDetector Shape { get; set; } = new();

    public ChangeDetector Rate { get; set; } = new();

    public Incidents Incidents { get; init; } = new();

    /// <summary>The windows closed so far, which numbers their ids and seeds.</summary>
    public long Windows { get; set; }

    public Result? LastResult { get; set; }

    /// <summary>The answers to the latest commands, so that a repeated command gets the same one.</summary>
    public List<AuditRecord> Audit { get; init; } = [];

    public static MonitorState Start(MonitorSettings settings, string name) => new()
    {
        Name = name,
        Definition = settings.Name,
        Source = settings.Source,
        Settings = SettingsDigest.Of(settings),
        X = Axes.ToSpec(settings.Grid?.X),
        Y = Axes.ToSpec(settings.Grid?.Y),
    };
}
