using GofStream.Monitor;

namespace GofStream.Service.Monitors;

/// <summary>
/// Applies an entry of the log to a monitor whole or not at all. It keeps a recent state and the entries since, and after a failure
/// builds the monitor again from those. The state is renewed after every window, so no test is ever run twice.
/// </summary>
internal sealed class TransactionalMachine(MonitorMachine machine)
{
    private const int MostEntries = 64;
    private const int MostBytes = 256 << 10;

    private readonly List<Delivery> since = [];
    private Checkpoint? savepoint;
    private long bytesSince;

    public MonitorMachine Machine { get; private set; } = machine;

    /// <summary>What each of the entry's records made the monitor say. After an exception the monitor is as it was before.</summary>
    public List<MonitorOutput> Apply(Delivery delivery, CancellationToken cancellation)
    {
        savepoint ??= Machine.Checkpoint();
        List<MonitorOutput> outputs;
        try
        {
            outputs = Run(delivery, cancellation);
        }
        catch (Exception failure) when (failure is not (OperationCanceledException or OutOfMemoryException))
        {
            Machine = savepoint.Resume(Machine.Settings).Machine;
            since.ForEach(applied => Run(applied, cancellation));
            Forget();
            throw;
        }

        since.Add(delivery);
        bytesSince += delivery.Bytes;
        if (since.Count >= MostEntries || bytesSince >= MostBytes || outputs.Exists(output => output.Changed))
        {
            Forget();
        }

        return outputs;
    }

    private List<MonitorOutput> Run(Delivery delivery, CancellationToken cancellation) =>
        [.. delivery.Records.Select(record => Machine.Apply(record, cancellation))];

    private void Forget()
    {
        savepoint = null;
        since.Clear();
        bytesSince = 0;
    }
}
