using GofStream.Contracts;
using GofStream.Monitor.Alerts;
using GofStream.Monitor.Kinds;
using GofStream.Monitor.Windows;
using GofStream.Stats;

namespace GofStream.Monitor.Intake;

/// <summary>
/// The way from a batch to a closed window: repeats, wild times, binning, running totals and late data, in that order.
/// </summary>
internal sealed class BatchIntake(MonitorContext monitor, Action<Window> closed)
{
    /// <summary>So many batches in a row, each this far behind, are not late: the source's clock has gone back.</summary>
    private const int BatchesToStartOver = 5;
    private static readonly TimeSpan FarBehind = TimeSpan.FromHours(1);

    private MonitorState State => monitor.State;

    private MonitorSettings Settings => monitor.Settings;

    public void Take(DataRecord record)
    {
        State.Source = record.Batch.Source;
        State.Topics = State.Topics?.After(record) ?? new(record.Origin.Topic);
        Cross(State.Schedule.TakeBefore(record), record.Arrival);
        if (record.Batch.Run is null && State.Run is not null)
        {
            record = record with { Batch = record.Batch with { Run = State.Run } };
        }

        switch (State.BatchIds.Admit(record.Batch, StreamOf(record)))
        {
            case IdMatch.Retry:
                SetAside(record, EntryOutcome.Repeated, $"the id '{record.Batch.Id}' was seen before, so the batch is taken for a retry");
                return;
            case IdMatch.Conflict:
                SetAside(record, EntryOutcome.Conflict, $"the id '{record.Batch.Id}' was seen before with other contents, which stand; "
                    + "give every batch of a run its own id");
                return;
        }

        var judged = State.Times.Admit(record, Settings.Window);
        if (!judged.Exists(batch => ReferenceEquals(batch.Record, record)))
        {
            State.Silence.Hear(record.Arrival, Settings);
        }

        Take(judged, record);
    }

    public void Take(RunRecord record)
    {
        if (Settings.RunTopic is { } topic && (record.Topic ?? topic) != topic)
        {
            return;
        }

        if (record.WaitsForItsTime)
        {
            State.Schedule.Add(record);
            Cross(State.Schedule.TakePassedBy(State.Times.Latest), record.Arrival);
        }
        else
        {
            Cross(record.Boundary, record.Arrival);
        }
    }

    public void Take(TickRecord tick)
    {
        monitor.Output.Changed |= State.Silence.Start(tick);
        Cross(State.Schedule.TakeBefore(tick, Settings.Window), tick.Time);
        CloseArrivedBefore(tick.Time);
        if (State.Silence.IsNewlySilent(tick, Settings))
        {
            Flush();
            State.Silence.Noticed = true;
            monitor.Output.Changed = true;
            NoDataAlerts.Silent(monitor, tick);
        }
    }

    public bool Ignores(TickRecord tick) =>
        State.Silence.HasStarted
        && State.Schedule.Waiting.Count == 0
        && State.Timed.FirstIncompleteAt(tick.Time) <= State.Timed.FirstOpen
        && !State.Silence.IsNewlySilent(tick, Settings);

    public void CloseArrivedBefore(DateTimeOffset time) => State.Timed.CloseArrivedBefore(time, closed);

    /// <summary>Closes every window.</summary>
    public void Flush()
    {
        Take(State.Times.Release(), null);
        CloseAll();
    }

    private string? StreamOf(DataRecord record) => Settings.Merges ? RunningTotal.StreamOf(record.Origin.Topic, record.Batch.Source) : null;

    private void Cross(List<RunRecord> due, DateTimeOffset now)
    {
        foreach (var run in due)
        {
            Cross(run.Boundary, now);
            monitor.Output.Changed = true;
        }
    }

    private void Cross(RunBoundary boundary, DateTimeOffset arrival)
    {
        var (run, _, isStart) = boundary;
        if (isStart ? run == State.Run : State.Run is not null && run != State.Run)
        {
            return;
        }

        if (State.Sequential.Open is { } open && (isStart ? open.Run != run : open.Run is null || open.Run == run))
        {
            closed(State.Sequential.Close()!);
        }

        State.Run = isStart ? run : null;
        State.Silence.Announce(isStart, arrival);
        monitor.Output.Changed = true;
    }

    private void CloseAll()
    {
        State.Timed.CloseAll(closed);
        if (State.Sequential.Close() is { } last)
        {
            closed(last);
        }

        State.Exposure.Broken = true;
    }

    private void Take(List<(DataRecord Record, bool IsWild)> judged, DataRecord? newest)
    {
        foreach (var (record, isWild) in judged)
        {
            if (isWild)
            {
                var around = State.Times.Latest ?? newest!.Batch.Time;
                SetAside(record, EntryOutcome.WildTime, $"its time, {Words.Time(record.Batch.Time)}, is "
                    + $"{Words.Duration(record.Batch.Time - around)} from the batches around it; check the producer's clock");
            }
            else if (Place(record) && ReferenceEquals(record, newest))
            {
                State.Silence.Hear(record.Arrival, Settings);
            }
        }
    }

    private bool Place(DataRecord record)
    {
        if (ToPart(record) is not { } part)
        {
            return false;
        }

        var partition = TimeGuard.PartitionOf(record.Origin);
        if (Settings.Window is WindowRule.ByDuration rule && IsLate(part.Time, partition, rule))
        {
            var message = $"its time, {Words.Time(part.Time)}, is in a window that later batches have left "
                + $"behind; raise window.lateness (now {Words.Duration(rule.Lateness)}) or check the producer's clock";
            SetAside(record, EntryOutcome.Late, message, part.AllEntries);
            return false;
        }

        NoDataAlerts.Heard(monitor, part.Time);
        if (Settings.Window is WindowRule.ByDuration)
        {
            State.Timed.Add(part, partition, record.Arrival, monitor, closed);
        }
        else
        {
            State.Sequential.Add(part, monitor, closed);
        }

        return true;
    }

    private BatchPart? ToPart(DataRecord record)
    {
        BinnedBatch batch;
        try
        {
            batch = monitor.Kind.Conform(record.Batch, monitor);
        }
        catch (RefusalException refusal)
        {
            SetAside(record, EntryOutcome.Binning, refusal.Message);
            return null;
        }

        var wasReset = false;
        if (Settings.Cumulative && !batch.Counts.IsEmpty)
        {
            var total = State.Totals.Of(StreamOf(record), batch.Time);
            if (total.Overtook(batch))
            {
                SetAside(
                    record, EntryOutcome.Late, "a later running total came first, and holds its entries; key the messages by source");
                return null;
            }

            (batch, wasReset) = total.Advance(batch, monitor.Kind);
        }

        var label = Settings.ReferenceLabel is { } key ? batch.Labels?.GetValueOrDefault(key) : null;
        var part = monitor.Kind.PartOf(batch, Settings) with { Label = label, Interrupted = wasReset };
        if (part.AllEntries > Histogram.MaxEntries)
        {
            SetAside(record, EntryOutcome.Limit, "it holds more than the limit of 2^53 entries", part.AllEntries);
            return null;
        }

        return part;
    }

    private bool IsLate(DateTimeOffset time, string partition, WindowRule.ByDuration rule)
    {
        var isLate = State.Timed.IsLate(time, partition, rule);
        var behind = isLate ? State.Timed.Front(rule) - time : null;
        State.Times.Behind = behind > FarBehind && behind > 3 * rule.Duration ? State.Times.Behind + 1 : 0;
        if (State.Times.Behind < BatchesToStartOver)
        {
            return isLate;
        }

        CloseAll();
        State.Timed = new();
        State.Times.Latest = time;
        State.Times.Behind = 0;
        return false;
    }

    private void SetAside(DataRecord record, EntryOutcome outcome, string message, long? entries = null)
    {
        var count = entries ?? (Settings.Cumulative ? 0 : BatchPart.EntriesOf(record.Batch, Settings.Dimensions));
        State.Entries.Add(outcome, count);
        State.Entries.LastProblem = outcome == EntryOutcome.Repeated ? State.Entries.LastProblem : message;
        monitor.Output.Add(new SetAside(monitor.Name, Words.Name(outcome), message, count, record.Origin));
    }
}
