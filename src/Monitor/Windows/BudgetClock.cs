namespace GofStream.Monitor.Windows;

/// <summary>Deals out the time of a false-alarm budget to the windows. Each moment is spent once, however many labels share it.</summary>
internal sealed class BudgetClock
{
    /// <summary>Times that a broker stamped can be arbitrarily close, and a window with no time could never raise an alert.</summary>
    private static readonly TimeSpan Shortest = TimeSpan.FromSeconds(1);

    /// <summary>The time up to which the budget is spent; ahead of the last window where that had to borrow.</summary>
    public DateTimeOffset? SpentUntil { get; set; }

    public TimeSpan Spend(Window window, int labels)
    {
        var (start, end) = window.Span;
        if (window.Interval is not null)
        {
            SpentUntil = end;
            return (end - start) / window.WindowsOfInterval;
        }

        var least = Shortest / labels;
        var from = SpentUntil ?? start;
        var spent = end - from > least ? end - from : least;

        // The labels that report at one moment borrow from the time until the next, and together no more than one monitor may.
        var furthest = Calendar.Add(end, Shortest - least);
        var until = Calendar.Add(from, spent);
        SpentUntil = until < furthest ? until : furthest;
        return spent;
    }
}
