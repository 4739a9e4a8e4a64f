using System.Text.Json;
using GofStream.Contracts;
using GofStream.Ingest;
using GofStream.Monitor;

namespace GofStream.Cli.Replay;

/// <summary>Prints results and alerts to standard output, and to standard error what was not used and a summary.</summary>
/// <param name="terminal">Where it prints.</param>
/// <param name="pagePath">Where to write a page of it all as well, if anywhere.</param>
internal sealed class ReplayReport(Terminal terminal, string? pagePath)
{
    private const int WarningsShown = 20;
    private const int MonitorsShown = 20;

    /// <summary>A batch in doubt is judged a few messages later at most, unless its source has stopped.</summary>
    private const int PlacesKept = 4_096;

    private readonly (long Offset, string Place)[] places = new (long, string)[PlacesKept];
    private readonly SortedSet<string> unread = new(StringComparer.Ordinal);
    private readonly HashSet<string> incidents = [];
    private readonly ReplayPage? page = pagePath is null ? null : new();
    private long messages, batches, refused, passedOver, results, setAside;
    private string? firstRefusal;

    public int Incidents => incidents.Count;

    public void Read(Ingested ingested, string place, Origin origin)
    {
        places[origin.Offset % PlacesKept] = (origin.Offset, place);
        messages++;
        batches += ingested.Batches.Count;
        passedOver += ingested.PassedOver is null ? 0 : 1;
        if (ingested.UnreadSource is { } source && unread.Count < WarningsShown)
        {
            unread.Add(Names.Quote(source));
        }

        foreach (var rejection in ingested.Rejections)
        {
            Refuse(place, rejection.Monitor is null ? rejection.Message : $"{rejection.Monitor}: {rejection.Message}");
        }
    }

    public void Refuse(string place, string reason)
    {
        firstRefusal ??= $"{place}: {reason}";
        refused++;
        Warn($"{place} was refused: {reason}");
    }

    public void Write(MonitorMachine monitor, MonitorOutput output)
    {
        page?.Add(monitor, output);
        foreach (var message in output.Messages)
        {
            if (message is SetAside aside)
            {
                var (offset, place) = places[aside.Origin.Offset % PlacesKept];
                setAside++;
                place = offset == aside.Origin.Offset ? place : $"message {aside.Origin.Offset + 1}";
                Warn($"{place} was set aside by {aside.Monitor}: {aside.Message}");
                continue;
            }

            terminal.Out.WriteLine(JsonSerializer.Serialize(message, Messages.Json));
            results += message is Result ? 1 : 0;
            if (message is Alert alert)
            {
                incidents.Add(alert.Incident);
            }
        }
    }

    /// <exception cref="InputException">No monitor got any data.</exception>
    public void Summarise(IReadOnlyList<(MonitorSettings Settings, MonitorStatus Status)> monitors)
    {
        var unreadSources = $"no monitor reads {string.Join(", ", unread)}; check source in the configuration";
        if (batches == 0)
        {
            throw new InputException("no batch reached a monitor: "
                + (firstRefusal ?? (unread.Count > 0 ? unreadSources : "the input holds no data")));
        }

        if (unread.Count > 0)
        {
            terminal.Warn(unreadSources);
        }

        foreach (var note in monitors.SelectMany(monitor => Notes(monitor.Settings, monitor.Status)).Take(MonitorsShown))
        {
            terminal.Warn(note);
        }

        (long Count, string What)[] unused = [(refused, "refused"), (setAside, "set aside"), (passedOver, "passed over")];
        var totals = $"{Words.Count(messages, "message")}, {Words.Count(results, "window")}, {Words.Count(Incidents, "alert")}"
            + string.Concat(unused.Where(part => part.Count > 0).Select(part => $"; {part.Count:N0} {part.What}"));
        terminal.Error.WriteLine(totals);
        page?.Write(pagePath!, monitors.Select(monitor => monitor.Status), totals);
    }

    private static IEnumerable<string> Notes(MonitorSettings settings, MonitorStatus status)
    {
        var notes = new List<string>(status.Notes);
        if (status.Windows == 0)
        {
            notes.Add($"No data came from {Names.Quote(status.Source)}.");
        }
        else if (settings.Window is WindowRule.ByDuration && status.LastResult?.Window.Start == DateTimeOffset.UnixEpoch)
        {
            notes.Add("The batches have no times, so all fell in one window. Give them times, or pass --time-column.");
        }
        else if (status is { Health: MonitorHealth.Learning, Learning: { } learning })
        {
            notes.Add($"The input ended after {learning.Windows} of the {learning.Needed} windows to learn from. "
                + "Use smaller windows, or more data.");
        }

        return notes.Select(note => $"{status.Name}: {note}");
    }

    private void Warn(string message)
    {
        if (refused + setAside <= WarningsShown + 1)
        {
            terminal.Warn(refused + setAside <= WarningsShown ? message : "further messages that are not used are only counted");
        }
    }
}
