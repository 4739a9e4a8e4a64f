using System.Collections;
using System.ComponentModel;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using GofStream.Configuration;
using GofStream.Configuration.Loading;

namespace GofStream.Deploy.Tests.Schemas;

/// <summary>Describes the configuration's document records as the loader reads them.</summary>
internal sealed class ConfigurationSchema
{
    private readonly JsonObject definitions = [];

    public static JsonObject Generate()
    {
        var generator = new ConfigurationSchema();
        var root = generator.OfRecord(typeof(RootDocument));
        root["patternProperties"] = new JsonObject { [@"^(\$schema$|x-)"] = true };
        root["$defs"] = generator.definitions;
        return root;
    }

    private static JsonObject OfTypes(params string[] types) =>
        new() { ["type"] = types is [var one] ? one : JsonSerializer.SerializeToNode(types) };

    private static JsonObject AnyOf(JsonObject first, JsonObject second) => new() { ["anyOf"] = new JsonArray(first, second) };

    private JsonObject Of(Type type) => (Nullable.GetUnderlyingType(type) ?? type) switch
    {
        // Keys that take a number or a word, such as rate, are strings in the code.
        var t when t == typeof(string) => OfTypes("string", "number"),
        var t when t == typeof(bool) => OfTypes("boolean"),
        var t when t == typeof(int) || t == typeof(long) => OfTypes("integer"),
        var t when t == typeof(double) => new() { ["type"] = new JsonArray("number", "string"), ["pattern"] = "^[-+0-9._eE]+ ?%?$" },
        var t when t == typeof(TimeSpan) => OfTypes("string"),
        { IsEnum: true } t => new()
        {
            ["enum"] = JsonSerializer.SerializeToNode(Enum.GetNames(t).Select(JsonNamingPolicy.KebabCaseLower.ConvertName)),
        },
        { GenericTypeArguments: [_, var value] } => new() { ["type"] = "object", ["additionalProperties"] = OfValue(value) },
        var t when t.IsAssignableTo(typeof(IEnumerable)) => OfList(t.GetElementType() ?? t.GenericTypeArguments[0]),
        var t => Reference(t),
    };

    // Free-form settings, such as librdkafka's, are often written as booleans.
    private JsonObject OfValue(Type type) => type == typeof(string) ? OfTypes("string", "number", "boolean") : Of(type);

    // One value stands for a list of one.
    private JsonObject OfList(Type item) => AnyOf(new() { ["type"] = "array", ["items"] = Of(item) }, Of(item));

    private JsonObject Reference(Type record)
    {
        var name = JsonNamingPolicy.CamelCase.ConvertName(record.Name.Replace("Document", "", StringComparison.Ordinal));

        // The entry comes before its contents, because a mixture of models refers to itself.
        if (definitions.TryAdd(name, null))
        {
            var shorthand = Array.Find(DocumentKey.Of(record), key => key.IsShorthand);
            definitions[name] = shorthand is null ? OfRecord(record) : AnyOf(OfRecord(record), Of(shorthand.Property.PropertyType));
        }

        return new() { ["$ref"] = $"#/$defs/{name}" };
    }

    private JsonObject OfRecord(Type record)
    {
        var keys = DocumentKey.Of(record);
        var properties = new JsonObject();
        foreach (var key in keys)
        {
            var property = Of(key.Property.PropertyType);
            var description = key.Property.GetCustomAttribute<DescriptionAttribute>()?.Description;
            property.Insert(0, "description", description ?? throw new InvalidOperationException($"Describe {record.Name}.{key.Name}."));
            properties[key.Name] = property;
        }

        var schema = new JsonObject { ["type"] = "object", ["additionalProperties"] = false, ["properties"] = properties };
        if (keys.Where(key => key.IsRequired).Select(key => key.Name).ToArray() is [_, ..] required)
        {
            schema["required"] = JsonSerializer.SerializeToNode(required);
        }

        return schema;
    }
}
