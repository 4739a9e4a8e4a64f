using System.Collections.Immutable;
using Confluent.Kafka;
using GofStream.Contracts;
using GofStream.Ingest;
using GofStream.Monitor;
using GofStream.Monitor.Commands;
using GofStream.Service.Checkpoints;
using GofStream.Service.Hosting;
using GofStream.Service.Kafka;
using GofStream.Service.Log;

namespace GofStream.Service.Monitors;

/// <summary>Hands the entries of one partition of the binned topic to its monitors, and starts those of new sources.</summary>
internal sealed class LogDispatcher(LogPosition start, MonitorSet monitors, CheckpointStore store, MonitorTools tools)
{
    private readonly RecordAssembler assembler = new();
    private readonly List<Task> writes = [];
    private LogClock clock = start.Clock;
    private RecentRuns runs = start.Runs;
    private ImmutableDictionary<string, long> firstMessages = start.FirstMessages;
    private long lastNews = -1;

    /// <summary>The offset of the message that should come next.</summary>
    public long Expected { get; private set; } = start.Resume;

    /// <summary>Whether the log showed that another replica has taken over.</summary>
    public bool IsFenced { get; private set; }

    /// <summary>The present position, and what the broker must have from this dispatcher before that may be saved.</summary>
    public (LogPosition Position, Task Outputs) Snapshot()
    {
        var outputs = Task.WhenAll(writes);
        writes.Clear();
        var resume = assembler.FirstUnfinishedOffset ?? Expected;
        var position = new LogPosition
        {
            Next = Math.Max(Expected, start.Next),
            Resume = resume,
            Clock = clock,
            Runs = runs,
            FirstMessages = firstMessages,
            LastNews = lastNews,
        };
        return (position, outputs);
    }

    public DateTimeOffset? Time => clock.LastTick?.Time;

    public void Read(ConsumeResult<byte[]?, byte[]?> message)
    {
        if (!message.IsPartitionEOF)
        {
            var record = assembler.Add(message, out var torn);
            if (message.Offset >= start.Next && record is not null)
            {
                Dispatch(record);
            }
            else if (message.Offset >= start.Next && torn)
            {
                Publish(DeadLetters.Torn(message));
            }
        }

        Expected = message.NextOffset();
    }

    private void Dispatch(TopicRecord record)
    {
        try
        {
            var (entry, body) = Frame.Read<LogEntry>(record.Value ?? []);
            Dispatch(entry, new(record.Offset, clock.LastTick) { Body = body });
        }
        catch (InvalidDataException damage)
        {
            Publish(DeadLetters.Enclosing(
                record, Reasons.Malformed, $"{damage.Message} Batches go to {tools.Layout.Names.Batches}."));
        }
        catch (UnknownVersionException refusal)
        {
            throw new ServiceException($"{record.Topic} [{record.Partition}] at offset {record.Offset}: {refusal.Message}");
        }
    }

    private void Dispatch(LogEntry entry, Delivery delivery)
    {
        lastNews = entry is ProgressEntry ? lastNews : delivery.Offset;
        switch (entry)
        {
            case BatchEntry batch:
                Deliver(batch, delivery with { Place = batch.Place });
                break;
            case RunEntry run when delivery.Records.FirstOrDefault() is RunRecord boundary:
                runs = runs.After(boundary);
                monitors.PostToAll(delivery with { Place = run.Place });
                break;
            case CommandEntry command when monitors.Find(command.Monitor) is { } runner:
                runner.Post(delivery);
                break;
            case CommandEntry when delivery.Records.FirstOrDefault() is CommandRecord unknown:
                Publish(CommandHandler.Refuse(unknown.Command, "There is no such monitor."));
                break;
            case ProgressEntry progress:
                clock = clock.After(progress, delivery.Offset);
                if (clock.LastTickOffset == delivery.Offset)
                {
                    monitors.PostToAll(new(delivery.Offset, clock.LastTick) { Decoded = [clock.LastTick!] });
                }

                break;
            case RewindEntry rewind:
                Rewind(rewind, delivery);
                break;
            case ClaimEntry claim:
                IsFenced |= delivery.Offset > store.ClaimOffset && claim.Epoch != store.Epoch;
                break;
        }
    }

    private void Rewind(RewindEntry rewind, Delivery delivery)
    {
        if (rewind.Place.Offset == 0)
        {
            var input = InputPlace.Name(rewind.Place.Topic, rewind.Place.Partition);
            if (firstMessages.TryGetValue(input, out var known) && known == rewind.Fingerprint)
            {
                return;
            }

            firstMessages = firstMessages.SetItem(input, rewind.Fingerprint);
        }

        monitors.PostToAll(delivery with { Rewind = rewind.Place });
    }

    private void Deliver(BatchEntry batch, Delivery delivery)
    {
        var origin = new MessageOrigin(batch.Place.Topic, batch.Place.Partition, batch.Place.Offset);
        if (monitors.Find(batch.Monitor) is { } runner)
        {
            runner.Post(delivery);
        }
        else if (tools.Catalog.Find(batch.Definition) is not { } settings)
        {
            var text = $"The replica that owns this monitor has no entry {Names.Quote(batch.Definition)} in its configuration.";
            Publish(DeadLetters.About(origin, DeadLetters.UnknownMonitor, text, batch.Monitor));
        }
        else if (tools.Running.IsAtLimit)
        {
            var text = $"A new source would pass the limit of {MonitorSettings.MostMonitors:N0} monitors on one replica; "
                + $"add a replica, or narrow the pattern {Names.Quote(settings.Source)}.";
            Publish(DeadLetters.About(origin, Reasons.Limit, text, batch.Monitor));
        }
        else
        {
            monitors.Add(new(settings, batch.Monitor), new(batch.Monitor, Next: 0, Seen: []));
            // It hears of the run only now, so it must not count the time since the run's start as silence.
            LogRecord[] missed = [.. runs.Boundaries.Select(run => run with { Arrival = Time ?? run.Arrival })];
            monitors.Find(batch.Monitor)!.Post(delivery with { Decoded = missed });
        }
    }

    private void Publish(object message) => writes.Add(tools.Publisher.PublishAsync(message));
}
