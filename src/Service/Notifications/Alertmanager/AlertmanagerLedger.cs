using GofStream.Contracts;
using GofStream.Monitor;

namespace GofStream.Service.Notifications;

/// <summary>
/// What one Alertmanager must be told. It keeps nothing across its own restarts, so its API asks for firing alerts to be sent
/// again and again, and ended ones for five minutes.
/// </summary>
internal sealed class AlertmanagerLedger(IReadOnlyDictionary<string, string> labels, PageLinks links)
{
    public static readonly TimeSpan RefreshEvery = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan Lease = TimeSpan.FromMinutes(5);

    private readonly Dictionary<Identity, Entry> entries = [];
    private DateTimeOffset refreshDue;

    /// <summary>Takes in the alerts that fire now. Gives all that is to be posted, or nothing where no post is due.</summary>
    public IReadOnlyList<PostableAlert> Due(IEnumerable<FiringAlert> alerts, DateTimeOffset now)
    {
        var current = alerts.DistinctBy(IdentityOf).ToDictionary(IdentityOf);
        foreach (var (identity, alert) in current.Where(pair => pair.Value.Silenced is null))
        {
            var old = entries.GetValueOrDefault(identity) is { Ended: null } firing ? firing : null;
            if (old is null || old.Alert.Acknowledged != alert.Acknowledged)
            {
                refreshDue = now;
            }

            // The data's clock may run ahead, and Alertmanager refuses an alert that ends before it starts.
            var since = alert.Alert.Since ?? alert.Alert.Time;
            entries[identity] = new(alert, old?.Started ?? (since < now ? since : now));
        }

        foreach (var (identity, entry) in entries.ToList())
        {
            if (entry.Ended is null && current.GetValueOrDefault(identity) is var alert and (null or { Silenced: not null }))
            {
                entries[identity] = entry with { Alert = alert ?? entry.Alert, Ended = now > entry.Started ? now : entry.Started };
                refreshDue = now;
            }
            else if (now - entry.Ended > Lease)
            {
                entries.Remove(identity);
            }
        }

        return now < refreshDue ? [] : [.. entries.Values.Select(entry => Postable(entry, now))];
    }

    /// <summary>Alertmanager has taken what <see cref="Due"/> last gave.</summary>
    public void Taken(DateTimeOffset now) => refreshDue = now + RefreshEvery;

    private static Identity IdentityOf(FiringAlert firing) =>
        new(firing.Alert.Monitor, firing.Alert.Incident, firing.Alert.Severity, firing.Alert.Changes);

    private static string Describe(OperatorNote note) =>
        $"by {note.Author ?? "an operator"}{(note.Until is { } until ? $" until {until:u}" : "")}"
        + (note.Comment is { } comment ? $": {comment}" : "");

    private PostableAlert Postable(Entry entry, DateTimeOffset now)
    {
        var (alert, acknowledged, silenced) = entry.Alert;
        var annotations = new Dictionary<string, string>
        {
            ["summary"] = silenced is null ? alert.Summary : $"Not mended, but silenced {Describe(silenced)}",
            ["incident"] = alert.Incident,
        };
        if (acknowledged is not null)
        {
            annotations["acknowledged"] = Describe(acknowledged);
        }

        var all = new Dictionary<string, string>(labels)
        {
            ["alertname"] = "GofStreamAlert",
            ["monitor"] = alert.Monitor,
            ["kind"] = Words.Name(alert.Kind),
            ["severity"] = Words.Name(alert.Severity),

            // Alertmanager only notifies of a new set of labels, and a second fault must ring as the first did.
            ["incident"] = alert.Incident,
        };
        if (alert.Changes is { } changes)
        {
            all["change"] = $"{changes}";
        }

        if (alert.Label is { } label)
        {
            all.TryAdd("label", label);
        }

        return new(all, annotations, entry.Started, entry.Ended ?? now + Lease, links.Of(alert.Monitor));
    }

    private readonly record struct Identity(string Monitor, string Incident, Severity Severity, int? Changes);

    private sealed record Entry(FiringAlert Alert, DateTimeOffset Started, DateTimeOffset? Ended = null);
}
