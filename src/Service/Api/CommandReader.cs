using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using GofStream.Contracts;
using GofStream.Ingest;

namespace GofStream.Service.Api;

/// <summary>Reads the JSON of an operator's command. A misspelt key is refused: left out, many keys mean "all".</summary>
internal static class CommandReader
{
    /// <summary>Its tree takes many times the memory of its text. Larger references go to /api/references.</summary>
    public const int MostBytes = 1 << 20;

    private const int LongestText = 1000;

    private static readonly JsonSerializerOptions Strict = new(Messages.Json)
    {
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        RespectNullableAnnotations = true,
    };

    private static readonly Dictionary<string, Type> Actions = Strict.GetTypeInfo(typeof(OperatorCommand)).PolymorphismOptions!
        .DerivedTypes.ToDictionary(derived => (string)derived.TypeDiscriminator!, derived => derived.DerivedType);

    /// <summary>Gives the command its time, and an id where it has none.</summary>
    /// <exception cref="ApiException">It is not a command.</exception>
    public static OperatorCommand Read(ReadOnlySpan<byte> json, DateTimeOffset now)
    {
        var fields = ParseObject(json);
        var action = fields["action"] is JsonValue value && value.TryGetValue<string>(out var text) ? text : "";
        if (!Actions.TryGetValue(action, out var type))
        {
            throw ApiException.BadRequest($"action must be one of {string.Join(", ", Actions.Keys)}.");
        }

        fields.Remove("action");
        fields["id"] ??= NewId();
        fields["time"] = now;
        CheckKeys(fields, action, type);
        try
        {
            return Checked((OperatorCommand)fields.Deserialize(type, Strict)!);
        }
        catch (JsonException failure)
        {
            var key = failure.Path?.TrimStart('$', '.').Split('[')[0];
            var wanted = Strict.GetTypeInfo(type).Properties.FirstOrDefault(property => property.Name == key)?.PropertyType;
            throw ApiException.BadRequest($"{key} must be {Describe(wanted)}.");
        }
    }

    public static string NewId() => Guid.CreateVersion7().ToString("N");

    /// <summary>These texts are kept in every checkpoint and view of the monitor.</summary>
    public static OperatorCommand Checked(OperatorCommand command)
    {
        var upload = command as UploadReference;
        (string Key, string? Text)[] texts =
        [
            ("id", command.Id), ("author", command.Author), ("comment", command.Comment), ("name", upload?.Name),
            ("label", upload?.Label ?? (command as AdoptReference)?.Label),
        ];
        if (texts.FirstOrDefault(each => each.Text?.Length > LongestText) is ({ } key, { } text))
        {
            throw ApiException.BadRequest($"{key} has {text.Length} characters; the limit is {LongestText}.");
        }

        return command.Id.Length > 0 ? command : throw ApiException.BadRequest("id must not be empty; leave it out to get one.");
    }

    private static JsonObject ParseObject(ReadOnlySpan<byte> json)
    {
        try
        {
            var withoutMark = json.StartsWith("\uFEFF"u8) ? json[3..] : json;
            var node = JsonNode.Parse(withoutMark, documentOptions: new() { AllowDuplicateProperties = false });
            // Text that is not valid Unicode only fails when it is used.
            _ = node?.ToJsonString();
            return node as JsonObject ?? throw new JsonException("It is not an object.");
        }
        catch (Exception failure) when (failure is JsonException or InvalidOperationException or ArgumentException)
        {
            throw ApiException.BadRequest(
                $$"""The body must be JSON like {"action": "mask", "monitor": …}. {{failure.Message}}""");
        }
    }

    private static void CheckKeys(JsonObject fields, string action, Type type)
    {
        var properties = Strict.GetTypeInfo(type).Properties;
        var keys = properties.Select(property => property.Name).Where(name => name != "time").ToList();
        if (fields.Select(field => field.Key).Except([.. keys, "time"]).FirstOrDefault() is { } unknown)
        {
            throw ApiException.BadRequest($"{action} has no key {Names.Quote(unknown)}; {Suggestions.Hint(unknown, keys)}");
        }

        if (properties.FirstOrDefault(property => property.IsRequired && fields[property.Name] is null) is { } missing)
        {
            throw ApiException.BadRequest($"{action} needs {missing.Name}: {Describe(missing.PropertyType)}.");
        }
    }

    private static string Describe(Type? type) => (type is null ? null : Nullable.GetUnderlyingType(type) ?? type) switch
    {
        var t when t == typeof(string) => "a text",
        var t when t == typeof(int) => "a whole number",
        var t when t == typeof(DateTimeOffset) => "a time such as \"2026-03-01T12:00:00Z\"",
        var t when t == typeof(AlertKind) => "shape, trend, rate or no-data",
        var t when t == typeof(IReadOnlyList<int>) => "the first and the last bin, such as [55, 59]",
        _ => "as /openapi/v1.json describes it",
    };
}
