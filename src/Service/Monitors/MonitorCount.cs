using GofStream.Monitor;
using GofStream.Service.Metrics;

namespace GofStream.Service.Monitors;

/// <summary>The monitors that this replica runs, over all its partitions. Thread-safe.</summary>
internal sealed class MonitorCount(ServiceMetrics metrics)
{
    private int running;

    /// <summary>Whether a new source must be turned away. Monitors that come with a partition are always taken.</summary>
    public bool IsAtLimit => Volatile.Read(ref running) >= MonitorSettings.MostMonitors;

    public void Add(int monitors)
    {
        Interlocked.Add(ref running, monitors);
        metrics.Monitors.Inc(monitors);
    }
}
