using GofStream.Contracts;
using GofStream.Stats;

namespace GofStream.Monitor.Commands;

/// <summary>
/// Acknowledging and silencing. Each says what it did, or throws a <see cref="RefusalException"/> that says why not.
/// </summary>
internal static class AlertCommands
{
    public static string Apply(MonitorContext monitor, Acknowledge command)
    {
        var note = CommandHandler.NoteOf(command, command.Until);
        var incidents = monitor.State.Firing
            .Where(incident => (command.Kind ?? incident.Alert.Kind) == incident.Alert.Kind)
            .Where(incident => (command.Incident ?? incident.Alert.Incident) == incident.Alert.Incident)
            .ToList();
        if (incidents.Count == 0)
        {
            throw new RefusalException(command.Incident is { } id ? $"incident {id} is not firing" : "no such alert is firing");
        }

        incidents.ForEach(incident => incident.Acknowledged = note);
        var kinds = Names(incidents.Select(incident => incident.Alert.Kind).Distinct());
        return $"Acknowledged the {kinds} alert{(incidents.Count > 1 ? "s" : "")}{CommandHandler.Until(command.Until)}";
    }

    public static string Apply(MonitorContext monitor, Silence command)
    {
        var note = CommandHandler.NoteOf(command, command.Until);
        foreach (var kind in Kinds(command.Kind))
        {
            monitor.State.Silences[kind] = note;
        }

        return $"Silenced {(command.Kind is { } one ? Words.Name(one) : "all")} alerts{CommandHandler.Until(command.Until)}";
    }

    public static string Apply(MonitorContext monitor, Unsilence command)
    {
        var silenced = Kinds(command.Kind).Where(monitor.State.Silences.ContainsKey).ToList();
        silenced.ForEach(kind => EndSilence(monitor, kind));
        return silenced.Count > 0
            ? $"Ended the silence of {Names(silenced)} alerts"
            : throw new RefusalException("there is no such silence");
    }

    /// <summary>Ends a silence, and announces what it held back if that still fires.</summary>
    public static void EndSilence(MonitorContext monitor, AlertKind kind)
    {
        monitor.Output.Changed |= monitor.State.Silences.Remove(kind);
        foreach (var incident in monitor.State.Firing.Where(incident => incident.Alert.Kind == kind && incident.HeldBack))
        {
            incident.Publish(monitor);
        }
    }

    private static AlertKind[] Kinds(AlertKind? kind) => kind is { } one ? [one] : Enum.GetValues<AlertKind>();

    private static string Names(IEnumerable<AlertKind> kinds) => string.Join(" and ", kinds.Select(Words.Name));
}
