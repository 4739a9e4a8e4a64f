using System.Collections.ObjectModel;
using System.Text.RegularExpressions;
using GofStream.Contracts;

namespace GofStream.Configuration;

/// <summary>Checks the <c>notifications</c> section. No error repeats an address or a header's value.</summary>
internal static partial class NotificationsValidator
{
    private static readonly IReadOnlyDictionary<string, string> None = ReadOnlyDictionary<string, string>.Empty;

    public static NotificationSettings Validate(NotificationsDocument? document, ConfigScope scope) => document is null ? new() : new()
    {
        PageUrl = document.PageUrl is { } page ? PageUrl(page, scope["pageUrl"]) : null,
        Alertmanagers = Named(document.Alertmanagers, scope["alertmanagers"], Alertmanager),
        Webhooks = Named(document.Webhooks, scope["webhooks"], Webhook),
        RabbitMq = document.RabbitMq is { } rabbit ? new("rabbitmq", Url(rabbit.Url, "amqp", scope["rabbitMq"]["url"]), None) : null,
    };

    // Names are in lower case from here on, because those from environment variables are often in capitals.
    private static List<TSettings> Named<TDocument, TSettings>(
        IReadOnlyDictionary<string, TDocument>? documents, ConfigScope scope, Func<string, TDocument, ConfigScope, TSettings> read)
    {
        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        var all = new List<TSettings>();
        foreach (var (name, document) in documents ?? ReadOnlyDictionary<string, TDocument>.Empty)
        {
            if (!ReceiverName().IsMatch(name))
            {
                scope.Error("a name must be 1 to 64 letters, digits, - and _; write each entry as 'name: address'");
            }
            else if (!names.Add(name))
            {
                scope[name].Error("differs from another name only in letter case; rename one");
            }
            else
            {
                all.Add(read(name.ToLowerInvariant(), document, scope[name]));
            }
        }

        return all;
    }

    private static AlertmanagerSettings Alertmanager(string name, AlertmanagerDocument document, ConfigScope scope)
    {
        foreach (var label in (document.Labels ?? None).Keys)
        {
            if (AlertmanagerSettings.OwnLabels.Contains(label))
            {
                scope["labels"][label].Error("is set by each alert; choose another name");
            }
            else if (!LabelName().IsMatch(label))
            {
                scope["labels"][label].Error("is no label name; use letters, digits and _, and no digit first");
            }
        }

        return new(HttpReceiver($"alertmanager-{name}", document.Url, document.Headers, scope), document.Labels ?? None);
    }

    private static WebhookSettings Webhook(string name, WebhookDocument document, ConfigScope scope)
    {
        if (document.Monitors is { Count: 0 })
        {
            scope["monitors"].Error("is empty, so no alert would be sent; name a monitor, or leave it out for all");
        }

        return new(
            HttpReceiver($"webhook-{name}", document.Url, document.Headers, scope),
            document.Format ?? WebhookFormat.Alert,
            document.Monitors ?? ["*"],
            document.MinSeverity ?? Severity.Warning);
    }

    private static Receiver HttpReceiver(string name, string url, IReadOnlyDictionary<string, string>? headers, ConfigScope scope)
    {
        using var probe = new HttpRequestMessage();
        foreach (var (header, value) in headers ?? None)
        {
            if (!probe.Headers.TryAddWithoutValidation(header, value))
            {
                scope["headers"].Error("a name is not that of a request header; write 'Name: value', and leave out Content-Type");
            }
            else if (value.AsSpan().Trim().ContainsAnyExceptInRange(' ', '~'))
            {
                scope["headers"][header].Error("must be one line of ASCII text");
            }
        }

        return new(name, Url(url, "http", scope["url"]), (headers ?? None).ToDictionary(h => h.Key, h => h.Value.Trim()));
    }

    private static Uri PageUrl(string text, ConfigScope scope)
    {
        var url = Url(text, "http", scope);
        if (url.UserInfo.Length + url.Query.Length + url.Fragment.Length > 0)
        {
            scope.Error("goes into every notification; leave out the user, the password, and all from ? or #");
        }

        return url;
    }

    private static Uri Url(string text, string scheme, ConfigScope scope)
    {
        if (Uri.TryCreate(text.Trim(), UriKind.Absolute, out var url) && url.Host.Length > 0
            && (url.Scheme == scheme || url.Scheme == $"{scheme}s"))
        {
            return url;
        }

        scope.Error($"must be an address that starts with {scheme}:// or {scheme}s://; write @ / # in a password as %40 %2F %23");
        return new Uri("about:blank");
    }

    [GeneratedRegex(@"\A[A-Za-z0-9_-]{1,64}\z")]
    private static partial Regex ReceiverName();

    [GeneratedRegex(@"\A[A-Za-z_][A-Za-z0-9_]*\z")]
    private static partial Regex LabelName();
}
