using GofStream.Contracts;
using GofStream.Monitor.Commands;
using GofStream.Monitor.Evaluation;
using GofStream.Monitor.Intake;
using GofStream.Monitor.Status;
using GofStream.Monitor.Storage;
using GofStream.Stats.Binned.Keeping;

namespace GofStream.Monitor;

/// <summary>One monitor: a deterministic state machine over its log, with no clock and no I/O. Not thread-safe.</summary>
public sealed class MonitorMachine
{
    private const int FailuresBeforeDiscarding = 3;

    private readonly MonitorContext monitor;
    private readonly BatchIntake intake;

    /// <summary>A monitor that has seen nothing.</summary>
    /// <param name="settings">Its entry in the configuration.</param>
    /// <param name="name">Its name, where that is not the entry's, as for a source pattern.</param>
    public MonitorMachine(MonitorSettings settings, string? name = null)
        : this(new MonitorContext(settings, MonitorState.Start(settings, name ?? settings.Name)))
    {
    }

    internal MonitorMachine(MonitorContext monitor)
    {
        this.monitor = monitor;
        intake = new BatchIntake(monitor, new WindowEvaluator(monitor).Evaluate);
    }

    public string Name => monitor.Name;

    public MonitorSettings Settings => monitor.Settings;

    /// <summary>The most threads that one test may use. Outputs do not depend on it.</summary>
    public int Threads
    {
        get => monitor.Threads;
        set => monitor.Threads = value;
    }

    /// <summary>Where it keeps its simulated nulls. Outputs do not depend on it.</summary>
    internal INullStore Nulls
    {
        get => monitor.Nulls;
        set => monitor.Nulls = value;
    }

    /// <summary>
    /// Takes the next record of the log. After any exception the machine is half changed: go on from a <see cref="Checkpoint"/>.
    /// </summary>
    public MonitorOutput Apply(LogRecord record, CancellationToken cancellation = default)
    {
        var output = monitor.Begin(cancellation);
        switch (record)
        {
            case DataRecord data:
                intake.Take(data);
                break;
            case RunRecord run:
                intake.Take(run);
                break;
            case TickRecord tick:
                Expiry.Apply(monitor, tick.Time);
                intake.Take(tick);
                break;
            case CommandRecord { Command: var command }:
                CommandHandler.Apply(monitor, command);
                break;
        }

        return output;
    }

    /// <summary>Whether a tick would change nothing and say nothing, as nearly all do. It then need not be applied.</summary>
    public bool Ignores(TickRecord tick) => Expiry.HasNothingAt(monitor, tick.Time) && intake.Ignores(tick);

    /// <summary>
    /// For input that comes in one sequence and has no ticks: closes the windows whose time its batches have passed.
    /// </summary>
    public MonitorOutput Settle(CancellationToken cancellation = default)
    {
        var output = monitor.Begin(cancellation);
        intake.CloseArrivedBefore(DateTimeOffset.MaxValue);
        return output;
    }

    /// <summary>
    /// At the end of the input: closes every window, as a silent source does, but raises no <c>no-data</c> alert.
    /// </summary>
    public MonitorOutput Finish(CancellationToken cancellation = default)
    {
        var output = monitor.Begin(cancellation);
        intake.Flush();
        return output;
    }

    public MonitorStatus Status() => StatusReport.Of(monitor);

    /// <summary>The latest window that had entries, against the reference now in use; null before there is one.</summary>
    public WindowMaps? Maps() => MapReport.Of(monitor);

    /// <summary>
    /// Takes note that a record was left out because the monitor failed on it. Where that keeps happening the cause is likely to lie
    /// in an open window, which would then stop the monitor for good.
    /// </summary>
    /// <returns>The entries of the open windows, where those are now discarded.</returns>
    public long NoteFailure()
    {
        var state = monitor.State;
        state.Failures++;
        if (state.Failures < FailuresBeforeDiscarding)
        {
            return 0;
        }

        var discarded = state.OpenEntries;
        state.DiscardOpenWindows();
        state.Failures = 0;
        return discarded;
    }

    /// <summary>The whole state as it is now. It shares what never changes, so it is cheap.</summary>
    public Checkpoint Checkpoint() => new(StoredMonitor.From(monitor.State));

    /// <summary>The whole state as bytes, for <see cref="Monitor.Checkpoint.Read"/>.</summary>
    public byte[] Save() => Checkpoint().ToBytes();
}
