using GofStream.Contracts;

namespace GofStream.Monitor.Commands;

/// <summary>Ends the silences, acknowledgements and masks whose time is up.</summary>
internal static class Expiry
{
    public static bool HasNothingAt(MonitorContext monitor, DateTimeOffset now)
    {
        // Every tick comes here, and nearly every monitor has nothing that could end.
        var state = monitor.State;
        var hasNone = state.Silences.Count + state.Masks.Added.Count + state.SourceIncidents.Firing.Count == 0
            && state.Labels.All.TrueForAll(label => label.Incidents.Firing.Count == 0);
        return hasNone || !EndsOf(state).Any(until => until <= now);
    }

    public static void Apply(MonitorContext monitor, DateTimeOffset now)
    {
        if (HasNothingAt(monitor, now))
        {
            return;
        }

        var state = monitor.State;
        foreach (var (kind, _) in state.Silences.Where(silence => silence.Value.Until <= now).ToArray())
        {
            AlertCommands.EndSilence(monitor, kind);
        }

        foreach (var incident in state.Firing.Where(incident => incident.Acknowledged?.Until <= now))
        {
            incident.Acknowledged = null;
            monitor.Output.Changed = true;
        }

        bool HasLapsed(MaskStatus mask) => mask.Note?.Until <= now;
        monitor.Output.Changed |= state.Masks.Added.RemoveAll(HasLapsed) > 0;
    }

    private static IEnumerable<DateTimeOffset?> EndsOf(MonitorState state) => state.Silences.Values
        .Concat(state.Firing.Select(incident => incident.Acknowledged))
        .Concat(state.Masks.Added.Select(mask => mask.Note))
        .Select(note => note?.Until);
}
