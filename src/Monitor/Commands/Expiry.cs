using GofStream.Contracts;

namespace GofStream.Monitor.Commands;

/// <summary>Ends the silences, acknowledgements and masks whose time is up.</summary>
internal static class Expiry
{
    public static void Apply(MonitorContext monitor, DateTimeOffset now)
    {
        // Every tick comes here, and for nearly every monitor there is nothing to do.
        var state = monitor.State;
        if (state.Silences.Count + state.Masks.Added.Count + state.SourceIncidents.Firing.Count == 0
            && state.Labels.All.TrueForAll(label => label.Incidents.Firing.Count == 0))
        {
            return;
        }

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
}
