using System.Collections.Concurrent;
using System.Globalization;
using System.Text;
using Confluent.Kafka;
using GofStream.Monitor;
using GofStream.Service.Kafka;
using GofStream.Service.Log;
using GofStream.Service.Topics;

namespace GofStream.Service.Checkpoints;

/// <summary>
/// The checkpoints of one partition of the binned topic, for one spell of ownership. Each spell is an epoch, numbered by the
/// offset of its claim in the state topic, and writes only keys of its own: <c>PARTITION/EPOCH/position</c>,
/// <c>PARTITION/EPOCH/monitor/NAME</c> and <c>PARTITION/EPOCH/change/NUMBER/NAME</c>. So however late a former owner writes,
/// compaction cannot put its records in the place of its successor's.
/// </summary>
internal sealed class CheckpointStore(int partition, TopicLayout layout, IRecordWriter writer, IPartitionReader reader)
{
    private const string PositionName = "position";
    private const string MonitorPrefix = "monitor/";
    private const string ChangePrefix = "change/";

    private readonly TopicPartition state = layout.StatePartitionOf(partition);
    private readonly string claimKey = $"{partition}/claim";
    private readonly HashSet<string> earlierKeys = [];
    private readonly ConcurrentDictionary<string, int> slots = [];

    public long Epoch { get; private set; }

    /// <summary>Where the claim stands in the binned topic. A claim after it ends this epoch.</summary>
    public long ClaimOffset { get; private set; }

    /// <summary>Claims the partition, and reads what the earlier owners left. It changes none of that.</summary>
    /// <exception cref="FencedException">There is a later claim.</exception>
    /// <exception cref="UnknownVersionException">Another release wrote a record.</exception>
    /// <exception cref="InvalidDataException">A record is damaged.</exception>
    public async Task<FoundCheckpoint> ClaimAsync(CancellationToken cancellation)
    {
        var claim = Frame.Write(Guid.NewGuid());
        Epoch = await writer.WriteAsync(state, claimKey, claim).WaitAsync(cancellation);
        // Both claims come before the reading: a rival's is then either found there, or comes later in the log.
        var entry = Frame.Write<LogEntry>(new ClaimEntry(Epoch));
        ClaimOffset = await writer.WriteAsync(new(layout.Names.Binned, partition), null, entry).WaitAsync(cancellation);
        // A broker may acknowledge a retried write without its offset. Claiming again is the only way to get one.
        if (Epoch < 0 || ClaimOffset < 0)
        {
            throw new FencedException();
        }

        Dictionary<string, byte[]> records = [];
        await Polling.OnOwnThread(() => ReadInto(records, cancellation));
        if (records.TryGetValue(claimKey, out var latest) && !latest.AsSpan().SequenceEqual(claim))
        {
            throw new FencedException();
        }

        return Newest(records);
    }

    /// <summary>Calls for one monitor must not overlap.</summary>
    public Task SaveAsync(SavedMonitor monitor)
    {
        var head = monitor.Head;
        var name = head.Change == 0 ? MonitorPrefix + head.Name : $"{ChangePrefix}{head.Change}/{head.Name}";
        return WriteAsync(name, Frame.Write(head, monitor.State.Span));
    }

    /// <summary>Call it only when the broker has acknowledged all monitors that changed before the position.</summary>
    public Task SaveAsync(LogPosition position, int savedMonitors) =>
        WriteAsync(PositionName, Frame.Write(new PositionHead(StoredPosition.From(position), layout.LogPartitions, savedMonitors)));

    /// <summary>Call it only when the broker has acknowledged a position of this epoch.</summary>
    public Task DeleteEarlierEpochsAsync() =>
        Task.WhenAll(earlierKeys.Select(key => writer.WriteAsync(state, key, null)).ToList());

    private static SavedMonitor WithChanges(SavedMonitor whole, IEnumerable<SavedMonitor> all)
    {
        var changes = all.Where(change => change.Head.Serial > whole.Head.Serial).OrderBy(change => change.Head.Serial).ToList();
        if (changes is [.., var latest] && latest.Head.Serial - whole.Head.Serial != changes.Count)
        {
            throw new InvalidDataException($"Some changes to the checkpoint of monitor {whole.Head.Name} are gone.");
        }

        return whole with { Head = changes.LastOrDefault(whole).Head, Changes = changes.ConvertAll(change => change.State) };
    }

    // A change that is being overwritten belongs to an earlier whole state, so its parts need no second slot.
    private Task<long> WriteAsync(string name, byte[] frame)
    {
        var slot = name.StartsWith(ChangePrefix, StringComparison.Ordinal) ? 0 : slots.AddOrUpdate(name, 0, (_, last) => 1 - last);
        return writer.WriteAsync(state, $"{partition}/{Epoch}/{name}", frame, slot);
    }

    private void ReadInto(Dictionary<string, byte[]> records, CancellationToken cancellation)
    {
        var assembler = new RecordAssembler(long.MaxValue);
        foreach (var message in reader.ReadPast(state, Epoch, cancellation))
        {
            var key = Encoding.UTF8.GetString(message.Message.Key ?? []);
            if (message.Message.Value is null)
            {
                records.Remove(key);
                earlierKeys.Remove(key);
                continue;
            }

            if (Parse(key) is not null)
            {
                earlierKeys.Add(key);
            }

            if (assembler.Add(message, out _)?.Value is { } value)
            {
                records[key] = value;
            }
        }
    }

    private FoundCheckpoint Newest(Dictionary<string, byte[]> records)
    {
        // Whatever its key: a later release may lay the topic out in another way.
        foreach (var value in records.Values)
        {
            Frame.CheckVersion(value);
        }

        var own = records.Select(record => (Key: Parse(record.Key), record.Value)).Where(record => record.Key is not null)
            .Select(record => (record.Key!.Value.Epoch, record.Key.Value.Name, record.Value)).ToList();
        var (epoch, _, position) = own.Where(record => record.Name == PositionName).OrderBy(record => record.Epoch)
            .LastOrDefault();
        if (position is null)
        {
            var names = own.Select(record => record.Name).Where(name => name.StartsWith(MonitorPrefix, StringComparison.Ordinal));
            return new(null, [], names.Distinct().Count());
        }

        var head = Frame.Read<PositionHead>(position).Head;
        var saved = own.Where(record => record.Epoch == epoch && record.Name.Contains('/', StringComparison.Ordinal))
            .Select(record => Frame.Read<MonitorHead>(record.Value))
            .Select(frame => new SavedMonitor(frame.Head, frame.Body))
            .ToList();
        var changes = saved.Where(each => each.Head.Change > 0).ToLookup(change => change.Head.Name);
        var monitors = saved.Where(each => each.Head.Change == 0).Select(whole => WithChanges(whole, changes[whole.Head.Name])).ToList();
        return new(head, monitors, Math.Max(0, head.Monitors - monitors.Count));
    }

    private (long Epoch, string Name)? Parse(string key) =>
        key.Split('/', 3) is [var owner, var number, var name] && owner == $"{partition}"
        && long.TryParse(number, NumberStyles.None, CultureInfo.InvariantCulture, out var epoch)
            ? (epoch, name)
            : null;
}
