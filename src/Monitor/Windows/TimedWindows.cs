using GofStream.Monitor.Kinds;

namespace GofStream.Monitor.Windows;

/// <summary>
/// Windows of fixed duration. Several are open at once, because one partition of a backlog can be read long before another.
/// A window closes once a batch has passed its end, and all that reached the broker around that time has been read.
/// </summary>
internal sealed class TimedWindows
{
    /// <summary>How far apart in arrival a producer's sends to different partitions may be.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1);

    /// <summary>About 256 MB. Past it the oldest window closes, and what comes for it afterwards is late.</summary>
    private const long MostOpenCells = 32 << 20;

    private const int CellsOfOverhead = 128;

    private int? openCount;

    /// <summary>
    /// The open windows by the number of their interval; several where the run or the label changes inside one.
    /// </summary>
    public SortedDictionary<long, List<Window>> Open { get; init; } = [];

    /// <summary>For an interval's number, the earliest arrival of a batch that has left all before it behind.</summary>
    public SortedDictionary<long, DateTimeOffset> Reached { get; init; } = [];

    /// <summary>For each partition, the number of the first interval that its batches have not left behind.</summary>
    public SortedDictionary<string, long> Partitions { get; init; } = [];

    public long FirstOpen { get; set; } = long.MinValue;

    /// <summary>Its own partition decides first, so that the answer does not depend on whether a tick came in between.</summary>
    public bool IsLate(DateTimeOffset time, string partition, WindowRule.ByDuration rule) =>
        NumberOf(time.UtcTicks, rule) < Math.Max(FirstOpen, Partitions.GetValueOrDefault(partition, long.MinValue));

    /// <summary>The time that the foremost partition has reached.</summary>
    public DateTimeOffset? Front(WindowRule.ByDuration rule) =>
        Partitions.Count == 0 ? null : StartOf(Partitions.Values.Max(), rule);

    public void Add(BatchPart part, string partition, DateTimeOffset arrival, MonitorContext monitor, Action<Window> closed)
    {
        var rule = (WindowRule.ByDuration)monitor.Settings.Window;
        var number = NumberOf(part.Time.UtcTicks, rule);
        if (!Open.TryGetValue(number, out var windows))
        {
            Open[number] = windows = [];
        }

        if (windows.Find(open => open.Accepts(part)) is not { } window)
        {
            windows.Add(window = Window.For(part, monitor, new(StartOf(number, rule), StartOf(number + 1, rule))));
        }

        window.Add(part, monitor.Settings.TestsRate);
        var reached = NumberOf(part.Time.UtcTicks - rule.Lateness.Ticks, rule);
        Partitions[partition] = Math.Max(reached, Partitions.GetValueOrDefault(partition, long.MinValue));
        if (reached > FirstOpen && arrival < Reached.GetValueOrDefault(reached, DateTimeOffset.MaxValue))
        {
            Reached[reached] = arrival;
        }

        if (window.Batches == 1)
        {
            StayWithinMemory(window, closed);
        }
    }

    /// <summary>Closes what is complete, given that all that arrived before a time has been added.</summary>
    public void CloseArrivedBefore(DateTimeOffset time, Action<Window> closed)
    {
        if (FirstIncompleteAt(time) is var first && first > FirstOpen)
        {
            CloseBefore(first, closed);
        }
    }

    /// <summary>The number of the first interval that must stay open at a time.</summary>
    public long FirstIncompleteAt(DateTimeOffset time) =>
        Reached.Count == 0 ? FirstOpen : Reached.Aggregate(FirstOpen, (first, each) => time - each.Value > Grace ? each.Key : first);

    /// <summary>Closes everything. The last interval may start again, for a source that comes back within it.</summary>
    public void CloseAll(Action<Window> closed)
    {
        if (Open.Count > 0)
        {
            var last = Open.Keys.Last();
            CloseBefore(last + 1, closed);
            FirstOpen = last;
        }
    }

    private static long NumberOf(long ticks, WindowRule.ByDuration rule)
    {
        var (number, rest) = Math.DivRem(ticks - DateTimeOffset.UnixEpoch.UtcTicks, rule.Duration.Ticks);
        return rest < 0 ? number - 1 : number;
    }

    private static DateTimeOffset StartOf(long number, WindowRule.ByDuration rule) =>
        Calendar.Add(DateTimeOffset.UnixEpoch, TimeSpan.FromTicks(number * rule.Duration.Ticks));

    private void StayWithinMemory(Window newest, Action<Window> closed)
    {
        var each = newest.Counts.Length + CellsOfOverhead + (newest.Content?.Size ?? 0);
        var most = Math.Max(MostOpenCells / each, 2);
        openCount = openCount + 1 ?? Open.Values.Sum(windows => windows.Count);
        if (openCount > most)
        {
            CloseBefore(Open.Keys.First() + 1, closed);
        }
    }

    private void CloseBefore(long first, Action<Window> closed)
    {
        FirstOpen = first;
        foreach (var number in Reached.Keys.TakeWhile(number => number <= first).ToArray())
        {
            Reached.Remove(number);
        }

        foreach (var number in Open.Keys.TakeWhile(number => number < first).ToArray())
        {
            Open.Remove(number, out var windows);
            openCount -= windows!.Count;
            var inOrder = windows.OrderBy(window => window.First)
                .ThenBy(window => window.Run, StringComparer.Ordinal)
                .ThenBy(window => window.Label, StringComparer.Ordinal);
            foreach (var window in inOrder)
            {
                window.WindowsOfInterval = windows.Count;
                closed(window);
            }
        }
    }
}
