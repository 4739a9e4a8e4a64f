using GofStream.Contracts;
using GofStream.Monitor.Windows;

namespace GofStream.Monitor.Alerts;

/// <summary>Tells a source that has gone empty from one that is merely sparse.</summary>
internal sealed class EmptyWatch
{
    /// <summary>The entries of recent windows, as a moving average; null before any had entries.</summary>
    public double? Typical { get; set; }

    /// <summary>The empty windows in a row.</summary>
    public int Streak { get; set; }

    /// <summary>Whether the alert that fires is for empty windows, so that only entries end it.</summary>
    public bool IsCause { get; set; }
}

/// <summary>The <c>no-data</c> alert, for a source that is silent and for one that sends nothing to test.</summary>
internal static class NoDataAlerts
{
    /// <summary>The entries that must be missing: a steady source loses that many by chance once in 10^13.</summary>
    private const double MissingEntries = 30;

    /// <summary>Where the entries to expect are unknown, or are there but cannot be tested.</summary>
    private const int WindowsWithoutVerdict = 5;

    private static readonly FaultKey Key = new(AlertKind.NoData);

    public static void Silent(MonitorContext monitor, TickRecord tick)
    {
        var state = monitor.State;
        if (state.Silence.Stopped is not null || state.SourceIncidents.Find(Key) is not null)
        {
            return;
        }

        // The time is on the clock of the data where there is one, so that it does not depend on when ticks fall.
        var timeout = state.Silence.Timeout(monitor.Settings);
        var last = state.Times.Latest;
        var summary = $"No usable data from {state.Source} for {Words.Duration(timeout)}; "
            + (last is null ? "none has ever come" : $"the last batch is of {Words.Time(last.Value)}")
            + (state.Entries.LastProblem is { } problem ? $". A batch was set aside: {problem}" : "");
        var time = last is null ? tick.Time : Calendar.Add(last.Value, timeout);
        state.SourceIncidents.Apply(monitor, new FaultReport.Announced(Key, new(time, summary), Severity.Critical));
    }

    public static void Heard(MonitorContext monitor, DateTimeOffset time)
    {
        var state = monitor.State;
        state.Entries.LastProblem = null;
        if (!state.Empty.IsCause && state.SourceIncidents.Find(Key) is not null)
        {
            state.SourceIncidents.EndAll(monitor.Output, new(time, $"Data from {state.Source} are arriving again"), Key.Kind);
        }
    }

    public static void WindowClosed(MonitorContext monitor, Window window, Result result)
    {
        var watch = monitor.State.Empty;
        var incidents = monitor.State.SourceIncidents;
        if (result.Outcome != Outcome.NoData)
        {
            var mean = (double)result.Entries / (watch.IsCause ? 1 : watch.Streak + 1);
            watch.Typical = watch.Typical is { } typical ? typical + ((mean - typical) * (mean < typical ? 0.5 : 0.1)) : mean;
            if (watch.IsCause)
            {
                incidents.EndAll(monitor.Output, new(result.Window.End, "The windows can be tested again", result.Id), Key.Kind);
            }

            watch.Streak = 0;
            watch.IsCause = false;
            return;
        }

        // With no exposure none were expected, and a Rate test speaks for itself.
        if (result.Entries == 0 && (result.Exposure == 0 || result.Rate is not null))
        {
            return;
        }

        watch.Streak++;
        var isFault = watch.Typical is null || result.Entries > 0
            ? watch.Streak >= WindowsWithoutVerdict
            : watch.Streak * watch.Typical >= MissingEntries;
        if (isFault && incidents.Find(Key) is null)
        {
            watch.IsCause = true;
            var summary = result.Entries > 0
                ? $"The last {watch.Streak} windows have no verdict. {string.Join(' ', result.Notes ?? [])}"
                : Describe(window, watch);
            incidents.Apply(monitor, new FaultReport.Announced(Key, new(result.Window.End, summary, result.Id), Severity.Critical));
        }
    }

    private static string Describe(Window window, EmptyWatch watch) =>
        (watch.Streak == 1 ? "The last window has" : $"The last {watch.Streak} windows have") + " no entries to test"
        + (watch.Typical is { } typical ? $", where about {Words.Mean(typical)} a window are usual" : "")
        + (window.Entries > 0 ? $"; {window.Entries:N0} are masked" : "")
        + (window.Outside > 0 ? $"; {window.Outside:N0} fell off the axes" : "")
        + (window.Invalid > 0 ? $"; {Words.Count(window.Invalid, "event")} had no number in a needed column" : "");
}
