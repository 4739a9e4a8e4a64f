using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Schema;
using System.Xml.Linq;
using GofStream.Contracts;

namespace GofStream.Deploy.Tests.Schemas;

/// <summary>Describes a message as the serializer writes it, in the words of its XML documentation.</summary>
internal static class MessageSchema
{
    private static readonly Dictionary<string, string> Summaries = XDocument
        .Load(Path.ChangeExtension(typeof(Batch).Assembly.Location, ".xml"))
        .Descendants("member")
        .Where(member => member.Element("summary") is not null)
        .ToDictionary(member => member.Attribute("name")!.Value[2..], member => PlainText(member.Element("summary")!));

    public static JsonObject Generate(Type message) => Messages.Json
        .GetJsonSchemaAsNode(message, new() { TreatNullObliviousAsNonNullable = true, TransformSchemaNode = Describe })
        .AsObject();

    /// <summary>Adds what the decoder asks and allows beyond the record's types.</summary>
    public static JsonObject OfBatch()
    {
        const string Count = """{"type": "integer", "minimum": 0}""";
        var schema = Generate(typeof(Batch));
        var properties = schema["properties"]!;
        void Cells(string key, string cell) => properties[key] = new JsonObject
        {
            ["description"] = (string?)properties[key]!["description"],
            ["type"] = new JsonArray("array", "null"),
            ["items"] = JsonNode.Parse($$"""{"anyOf": [{"type": "array", "items": {{cell}}}, {{cell}}]}"""),
        };
        Array.ForEach(["counts", "passed"], key => Cells(key, Count));
        Array.ForEach(["sum", "sumOfSquares", "weights", "variances"], key => Cells(key, """{"type": "number"}"""));
        properties["events"]!["additionalProperties"] = JsonNode.Parse("""{"type": "array", "items": {"type": ["number", "null"]}}""");
        properties["run"]!["type"]!.AsArray().Add("integer");
        schema["oneOf"] = JsonNode.Parse("""
            [{"anyOf": [{"required": ["counts"]}, {"required": ["weights", "variances"]}]}, {"required": ["events"]}]
            """);
        return schema;
    }

    private static JsonNode Describe(JsonSchemaExporterContext context, JsonNode node)
    {
        var member = context.PropertyInfo?.AttributeProvider as MemberInfo;
        var name = member is not null ? $"{member.DeclaringType}.{member.Name}" : context.Path.IsEmpty ? $"{context.TypeInfo.Type}" : "";
        if (node is JsonObject schema && Summaries.TryGetValue(name, out var summary))
        {
            schema.Insert(0, "description", summary);
        }

        return node;
    }

    private static string PlainText(XElement summary)
    {
        foreach (var link in summary.Descendants("see").ToList())
        {
            var target = link.Attribute("cref")?.Value ?? link.Attribute("langword")!.Value;
            link.ReplaceWith(JsonNamingPolicy.CamelCase.ConvertName(target.Split('.')[^1]));
        }

        return string.Join(' ', summary.Value.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
    }
}
