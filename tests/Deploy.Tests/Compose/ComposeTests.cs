using System.Text.Json.Nodes;

namespace GofStream.Deploy.Tests.Compose;

/// <summary>What can be known of <c>docker-compose.yml</c> without a Docker engine.</summary>
[Trait("Kind", "Process")]
public sealed class ComposeTests
{
    [Fact]
    public async Task Versions_are_pinned_ports_are_on_loopback_and_servers_have_health_checks()
    {
        var services = await ServicesAsync();

        Assert.Equal(["alertmanager", "detector", "gofstream", "grafana", "kafka", "prometheus"], services.Select(s => s.Key).Order());
        foreach (var service in services.Select(pair => pair.Value!))
        {
            if (service["build"] is null)
            {
                Assert.Matches(@":v?\d+\.\d+\.\d+$", $"{service["image"]}");
            }

            if (service["ports"] is JsonArray ports)
            {
                Assert.All(ports, port => Assert.Contains("127.0.0.1", port!.ToJsonString(), StringComparison.Ordinal));
                Assert.NotNull(service["healthcheck"]?["test"]);
            }

            Assert.All(MountsOf(service), mount => Assert.True(Path.Exists(mount.Source), mount.Source));
        }
    }

    [Theory]
    [InlineData("gofstream")]
    [InlineData("detector")]
    public async Task The_configuration_that_a_container_sees_is_valid(string name)
    {
        var service = (await ServicesAsync())[name]!;
        var command = service["command"]!.AsArray().Select(word => $"{word}").ToList();
        var (source, target) = Assert.Single(MountsOf(service));
        var environment = service["environment"]!.AsObject().ToDictionary(pair => pair.Key, pair => $"{pair.Value}");

        await Shell.ValidateAsync(command[command.IndexOf("--config") + 1].Replace(target, source), environment);

        using var help = ChildProcess.GofStream([command[0], "--help"]);
        await help.ExitCodeAsync();
        Assert.Contains($"gofstream {command[0]} [options]", help.Output, StringComparison.Ordinal);
    }

    private static IEnumerable<(string Source, string Target)> MountsOf(JsonNode service) =>
        from volume in service["volumes"]?.AsArray() ?? []
        let parts = volume is JsonObject mount ? [$"{mount["source"]}", $"{mount["target"]}"] : $"{volume}".Split(':')
        where Path.IsPathRooted(parts[0])
        select (parts[0], parts[1]);

    private static async Task<JsonObject> ServicesAsync()
    {
        var compose = ExternalProgram.PathOf("docker-compose");
        var text = await Shell.OutputAsync(compose, ["-f", Repository.PathOf("docker-compose.yml"), "config"]);
        return Yaml.Parse(text)["services"]!.AsObject();
    }
}
