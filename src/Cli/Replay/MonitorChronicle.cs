using GofStream.Contracts;

namespace GofStream.Cli.Replay;

/// <summary>One window, as far as a timeline shows it.</summary>
/// <param name="End">When it ended.</param>
/// <param name="Seconds">The time since the window before.</param>
/// <param name="Entries">Its entries.</param>
/// <param name="Evidence">Null where it was not tested.</param>
/// <param name="IsLearning">Whether it was learnt from in place of being tested.</param>
internal readonly record struct PastWindow(DateTimeOffset End, double Seconds, long Entries, Evidence? Evidence, bool IsLearning);

/// <summary>One incident: its events, each with the number of the window that it came with, and its maps when it began.</summary>
internal sealed record PastIncident(int Number, List<(int Window, Alert Alert)> Events)
{
    public WindowMaps? Maps { get; set; }

    public Alert First => Events[0].Alert;

    public Severity Severity => Events[^1].Alert.Severity;

    public int FirstWindow => Events[0].Window;

    /// <summary>The first window without it; null if it never ended.</summary>
    public int? EndWindow => Events[^1].Alert.State == AlertState.Resolved ? Events[^1].Window : null;
}

/// <summary>What one monitor said during a replay.</summary>
internal sealed class MonitorChronicle
{
    private readonly OrderedDictionary<string, PastIncident> incidents = [];

    public List<PastWindow> Windows { get; } = [];

    public IReadOnlyList<PastIncident> Incidents => incidents.Values;

    public void Add(Result result)
    {
        var seconds = (result.Window.End - (Windows is [.., var before] ? before.End : result.Window.Start)).TotalSeconds;
        Windows.Add(new(result.Window.End, Math.Max(seconds, 0), result.Entries, result.Evidence, result.Outcome == Outcome.Learning));
    }

    /// <summary>The incident, if this event begins one.</summary>
    public PastIncident? Add(Alert alert)
    {
        var isNew = incidents.TryAdd(alert.Incident, new(incidents.Count + 1, []));
        var incident = incidents[alert.Incident];
        incident.Events.Add((Math.Max(Windows.Count - 1, 0), alert));
        return isNew ? incident : null;
    }

    /// <summary>The windows after learning, those of them in alarm, and that share of their time; of their number without times.</summary>
    public (int Watched, int InAlarm, double Share) Alarm()
    {
        var isInAlarm = new bool[Windows.Count];
        foreach (var incident in Incidents.Where(_ => Windows.Count > 0))
        {
            isInAlarm.AsSpan(incident.FirstWindow..(incident.EndWindow ?? Windows.Count)).Fill(true);
        }

        var watched = Enumerable.Range(0, Windows.Count).Where(window => !Windows[window].IsLearning).ToList();
        var inAlarm = watched.FindAll(window => isInAlarm[window]);
        var seconds = watched.Sum(window => Windows[window].Seconds);
        var share = seconds > 0 ? inAlarm.Sum(window => Windows[window].Seconds) / seconds : inAlarm.Count / Math.Max(watched.Count, 1.0);
        return (watched.Count, inAlarm.Count, share);
    }
}
