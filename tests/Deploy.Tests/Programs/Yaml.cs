using System.Text.Json;
using System.Text.Json.Nodes;
using YamlDotNet.Serialization;

namespace GofStream.Deploy.Tests.Programs;

internal static class Yaml
{
    public static JsonNode Parse(string text) => JsonSerializer.SerializeToNode(
        new DeserializerBuilder().WithAttemptingUnquotedStringTypeDeserialization().Build().Deserialize<object>(text))!;
}
