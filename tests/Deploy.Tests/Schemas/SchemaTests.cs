using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using GofStream.Contracts;
using Json.Schema;

namespace GofStream.Deploy.Tests.Schemas;

public sealed class SchemaTests
{
    private static readonly JsonSerializerOptions Readable =
        new() { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private static readonly Dictionary<string, Func<JsonObject>> Generators = new()
    {
        ["configuration"] = ConfigurationSchema.Generate,
        ["batch"] = MessageSchema.OfBatch,
        ["result"] = () => MessageSchema.Generate(typeof(Result)),
        ["alert"] = () => MessageSchema.Generate(typeof(Alert)),
        ["audit"] = () => MessageSchema.Generate(typeof(AuditRecord)),
        ["dead-letter"] = () => MessageSchema.Generate(typeof(DeadLetter)),
    };

    public static TheoryData<string> Names => [.. Generators.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_committed_schema_is_that_of_the_code(string name)
    {
        var schema = Generators[name]();
        schema.Insert(0, "$schema", "https://json-schema.org/draft/2020-12/schema");
        schema.Insert(1, "title", $"GofStream {name}");
        var text = schema.ToJsonString(Readable) + "\n";
        if (Environment.GetEnvironmentVariable("GOFSTREAM_UPDATE_SCHEMAS") is not null)
        {
            File.WriteAllText(PathOf(name), text);
        }

        Assert.True(text == File.ReadAllText(PathOf(name)), $"{PathOf(name)} is out of date; run .ci/regenerate.");
    }

    [Fact]
    public void Every_sample_configuration_fits_the_schema()
    {
        var samples = Directory.GetFiles(Repository.PathOf("samples"), "*.yaml", SearchOption.AllDirectories)
            .Select(path => Yaml.Parse(File.ReadAllText(path)))
            .Where(sample => sample["monitors"] is not null)
            .Append(Yaml.Parse(Helm.Chart.Example)["config"]!);

        Assert.All(samples, sample => Assert.True(Fits("configuration", sample), sample.ToJsonString()));
    }

    [Theory]
    [InlineData("configuration", """{"monitor": []}""")]
    [InlineData("configuration", """{"monitors": [{"name": "a", "source": "a", "window": {"entries": "many"}}]}""")]
    [InlineData("configuration", """{"notifications": {"webhooks": {"chat": {"format": "text"}}}}""")]
    [InlineData("batch", """{"counts": [[1]]}""")]
    [InlineData("batch", """{"source": "a"}""")]
    [InlineData("batch", """{"source": "a", "counts": [[-1]]}""")]
    [InlineData("batch", """{"source": "a", "counts": [1.5]}""")]
    public void A_mistake_does_not_fit(string name, string json) => Assert.False(Fits(name, JsonNode.Parse(json)!));

    [Fact]
    [Trait("Kind", "Process")]
    public async Task The_manuals_batches_and_what_replay_makes_of_them_fit_their_schemas()
    {
        var manual = File.ReadAllText(Repository.PathOf("docs/messages.md"));
        var batches = Regex.Matches(manual, """^\{"source".*""", RegexOptions.Multiline).Select(match => match.Value).ToList();
        using var folder = new ScratchFolder();
        var config = folder.Write(
            "gofstream.yaml", "monitors: [{ name: a, source: ecal/eb03, window: { batches: 1 }, reference: { model: uniform } }]");
        var input = folder.Write("batches.jsonl", string.Join('\n', batches));
        using var replay = ChildProcess.GofStream(["replay", "--config", config, input]);
        Assert.True(await replay.ExitCodeAsync() == 0, replay.Errors);

        var outputs = replay.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        var messages = outputs.Concat(batches).Select(line => JsonNode.Parse(line)!).ToList();
        Assert.Equal(["alert", "batch", "result"], messages.Select(TypeOf).Distinct().Order());
        Assert.All(messages, message => Assert.True(Fits(TypeOf(message), message), message.ToJsonString()));

        static string TypeOf(JsonNode message) => $"{message["type"] ?? "batch"}";
    }

    private static string PathOf(string name) => Repository.PathOf($"schemas/{name}.schema.json");

    private static bool Fits(string name, JsonNode json) =>
        JsonSchema.FromText(File.ReadAllText(PathOf(name))).Evaluate(JsonSerializer.SerializeToElement(json)).IsValid;
}
