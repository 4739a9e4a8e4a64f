using GofStream.Monitor;
using GofStream.Service.Checkpoints;

namespace GofStream.Service.Monitors;

/// <summary>The monitors of one partition.</summary>
internal sealed class MonitorSet(int partition, CheckpointStore store, MonitorTools tools) : IDisposable
{
    private readonly Dictionary<string, MonitorRunner> runners = [];
    private readonly CancellationTokenSource abort = new();

    /// <summary>The checkpoints of monitors that this replica's configuration lacks, which it only passes on.</summary>
    public int Dormant { get; set; }

    public int Saved => Dormant + runners.Values.Count(runner => runner.IsSaved);

    public MonitorRunner? Find(string name) => runners.GetValueOrDefault(name);

    /// <summary>Starts a monitor.</summary>
    /// <returns>The monitor itself, which is the caller's to use until it posts the first entry.</returns>
    public HostedMonitor Add(MonitorMachine machine, MonitorHead head)
    {
        var monitor = new HostedMonitor(machine, head, partition, tools);
        runners.Add(head.Name, new(monitor, head.Next, store, tools, abort.Token));
        tools.Running.Add(1);
        return monitor;
    }

    public void PostToAll(Delivery delivery)
    {
        foreach (var runner in runners.Values)
        {
            runner.Post(delivery);
        }
    }

    /// <summary>Each goes by its own first change, which spreads the saves of a thousand monitors out.</summary>
    public void SaveChangesOlderThan(TimeSpan age)
    {
        foreach (var runner in runners.Values)
        {
            runner.SaveChangesOlderThan(age);
        }
    }

    /// <summary><see cref="MonitorRunner.Backlog"/>, over all monitors.</summary>
    public (Delivery? Oldest, long Bytes, long NeededFrom) Backlog()
    {
        (Delivery? Oldest, long Bytes, long NeededFrom) all = (null, 0, long.MaxValue);
        foreach (var (oldest, bytes, neededFrom) in runners.Values.Select(runner => runner.Backlog))
        {
            all.Oldest = all.Oldest is null || oldest?.Offset < all.Oldest.Offset ? oldest : all.Oldest;
            all.Bytes += bytes;
            all.NeededFrom = Math.Min(all.NeededFrom, neededFrom ?? long.MaxValue);
        }

        return all;
    }

    public Task StopAsync() => Task.WhenAll(runners.Values.Select(runner => runner.StopAsync()).ToList());

    /// <summary>Ends all work at once, saves nothing, and takes the monitors' metrics away.</summary>
    public void Dispose()
    {
        // Runners still hold the token, so its source is left to the collector.
        abort.Cancel();
        tools.Running.Add(-runners.Count);
        foreach (var runner in runners.Values)
        {
            runner.Dispose();
        }

        runners.Clear();
    }
}
