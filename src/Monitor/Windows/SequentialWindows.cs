using GofStream.Monitor.Kinds;

namespace GofStream.Monitor.Windows;

/// <summary>Windows by entries, batches or run, which are filled one at a time in the order of the log.</summary>
internal sealed class SequentialWindows
{
    public Window? Open { get; set; }

    /// <summary>Adds a batch, and hands over each window that it ends.</summary>
    public void Add(BatchPart batch, MonitorContext monitor, Action<Window> closed)
    {
        if (Open?.Accepts(batch) == false)
        {
            closed(Close()!);
        }

        var rule = monitor.Settings.Window;
        for (var rest = batch; rest is not null;)
        {
            Open ??= Window.For(rest, monitor);
            (var part, rest) = rule is WindowRule.ByEntries { Entries: var size } ? rest.Cut(size, Open) : (rest, null);
            Open.Add(part, monitor.Settings.TestsRate);
            if (IsFull(Open, rule))
            {
                closed(Close()!);
            }
        }
    }

    public Window? Close()
    {
        var window = Open;
        Open = null;
        return window;
    }

    // Misses count too, or data that have left the axes altogether would never end a window.
    private static bool IsFull(Window window, WindowRule rule) => rule switch
    {
        WindowRule.ByEntries { Entries: var size } => window.Entries >= size || window.Misses >= size,
        WindowRule.ByBatches { Batches: var batches } => window.Batches >= batches,
        _ => false,
    };
}
