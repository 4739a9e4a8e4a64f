using System.Text.Json.Nodes;
using GofStream.Cli.Demo;

namespace GofStream.Page.Tests.Demo;

[Trait("Kind", "Process")]
public sealed class DemoCommandTests
{
    [Fact]
    public async Task The_demo_serves_its_page_names_the_dead_region_and_stops_cleanly()
    {
        using var demo = await ServeProcess.StartAsync(["demo"]);
        Assert.Contains("<title>", await demo.Http.GetStringAsync("/", TestContext.Current.CancellationToken));
        await demo.Http.StatusAsync(Fault.DeadRegion.Source);

        // An incident stays on this list after it has resolved, so it does not matter how far the demo has got.
        JsonArray incidents = [];
        await Eventually.TrueAsync(
            async () =>
            {
                incidents = await demo.Http.ReadAsync<JsonArray>($"/api/alerts?monitor={Fault.DeadRegion.Source}");
                return incidents.Select(incident => $"{incident!["cause"] ?? incident["summary"]}")
                    .Any(text => text.Contains("x 55–59, y 10–14", StringComparison.Ordinal));
            },
            () => $"no incident names the dead region: {incidents}\n{demo.Log}");

        var broker = (await demo.StatusAsync()).GetProperty("bootstrapServers").GetString()!;
        demo.Process.Signal("TERM");
        Assert.Equal(0, await demo.Process.ExitCodeAsync());
        Assert.Contains(broker, demo.Process.Output);
    }
}
