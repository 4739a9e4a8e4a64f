using System.Text.Json.Serialization;

namespace GofStream.Service.Notifications;

/// <summary>An alert of Alertmanager's API v2. Its labels identify it, and it fires until <paramref name="EndsAt"/>.</summary>
internal sealed record PostableAlert(
    IReadOnlyDictionary<string, string> Labels,
    IReadOnlyDictionary<string, string> Annotations,
    DateTimeOffset StartsAt,
    DateTimeOffset EndsAt,
    [property: JsonPropertyName("generatorURL")] string GeneratorUrl);
