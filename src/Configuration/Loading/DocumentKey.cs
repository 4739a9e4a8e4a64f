using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace GofStream.Configuration.Loading;

/// <summary>A key of the configuration: a settable property of a document record.</summary>
internal sealed class DocumentKey(PropertyInfo property)
{
    private static readonly ConcurrentDictionary<Type, DocumentKey[]> Cache = new();

    public PropertyInfo Property => property;

    public string Name { get; } =
        property.GetCustomAttribute<JsonPropertyNameAttribute>()?.Name ?? JsonNamingPolicy.CamelCase.ConvertName(property.Name);

    public bool IsRequired { get; } = property.IsDefined(typeof(RequiredMemberAttribute));

    public bool IsSecret { get; } = property.IsDefined(typeof(SecretAttribute));

    public bool IsShorthand { get; } = property.IsDefined(typeof(ShorthandAttribute));

    public static DocumentKey[] Of(Type document) => Cache.GetOrAdd(
        document,
        type => [.. type.GetProperties().Where(p => p.SetMethod is { IsPublic: true }).Select(p => new DocumentKey(p))]);
}
