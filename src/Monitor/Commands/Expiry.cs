using GofStream.Contracts;

namespace GofStream.Monitor.Commands;

/// <summary>Ends the silences, acknowledgements and masks whose time is up.</summary>
internal static class Expiry
{
    public static void Apply(MonitorContext monitor, DateTimeOffset now)
    {
        var incidents = monitor.State.Incidents;
        var masks = monitor.State.Masks.Added;
        if (incidents.Silences.Count + incidents.Firing.Count + masks.Count == 0)
        {
            return;
        }

        foreach (var (kind, _) in incidents.Silences.Where(silence => silence.Value.Until <= now).ToArray())
        {
            incidents.Unsilence(monitor, kind);
        }

        foreach (var incident in incidents.Firing.Values.Where(incident => incident.Acknowledged?.Until <= now))
        {
            incident.Acknowledged = null;
            monitor.Output.Changed = true;
        }

        bool HasLapsed(MaskStatus mask) => mask.Note?.Until <= now;
        monitor.Output.Changed |= masks.RemoveAll(HasLapsed) > 0;
    }
}
