using System.IO.Enumeration;
using System.Text.Json;
using GofStream.Configuration;
using GofStream.Contracts;
using GofStream.Monitor;

namespace GofStream.Service.Notifications;

/// <summary>Which alerts a webhook gets, and in what form.</summary>
internal sealed class Webhook(WebhookSettings settings, PageLinks links)
{
    /// <summary>Null where the alert is not for this webhook.</summary>
    public Notification? NotificationOf(Alert alert)
    {
        // A resolved event has its incident's highest severity, so whoever heard of the start hears of the end.
        var wanted = alert.Silenced != true
            && alert.Severity >= settings.MinSeverity
            && settings.Monitors.Any(pattern => FileSystemName.MatchesSimpleExpression(pattern, alert.Monitor, ignoreCase: false));
        return wanted ? new(settings.Format == WebhookFormat.Text ? AsText(alert) : AsAlert(alert), alert.Id) : null;
    }

    // Producers choose the names of sources, which must not mention a whole channel or forge a link.
    private static string Defused(string text) => text
        .Replace("&", "&amp;", StringComparison.Ordinal)
        .Replace("<", "&lt;", StringComparison.Ordinal)
        .Replace(">", "&gt;", StringComparison.Ordinal)
        .Replace("@", "@\u200B", StringComparison.Ordinal)
        .Replace("](", "]\u200B(", StringComparison.Ordinal);

    private string AsAlert(Alert alert)
    {
        var json = JsonSerializer.SerializeToNode(alert, Messages.Json)!;
        json["url"] = links.Of(alert.Monitor);
        return json.ToJsonString(Messages.Json);
    }

    private string AsText(Alert alert)
    {
        var state = alert.State == AlertState.Resolved ? "RESOLVED" : alert.Severity.ToString().ToUpperInvariant();
        var line = Defused($"{state} {alert.Monitor} ({Words.Name(alert.Kind)}): {alert.Summary}");
        return JsonSerializer.Serialize(new { text = $"{line} {links.Of(alert.Monitor)}" }, Messages.Json);
    }
}
