using System.Net;
using System.Text.Json.Nodes;
using GofStream.Contracts;
using Microsoft.OpenApi;
using static GofStream.Page.Tests.Samples;

namespace GofStream.Page.Tests.Api;

[Trait("Kind", "Process")]
public sealed class ReadRoutesTests : IAsyncLifetime
{
    private StagedService service = null!;

    public async ValueTask InitializeAsync() => service = await StagedService.StartAsync();

    public ValueTask DisposeAsync() => service.DisposeAsync();

    [Fact]
    public async Task Any_name_leads_to_its_monitor()
    {
        foreach (var name in new[] { "ecal/eb03", "a%2Fb", "../<b>η</b>?x=1&y#z", " + " })
        {
            await service.CloseWindowAsync(name, 0, Firing(name, 0));
            var query = $"?monitor={Uri.EscapeDataString(name)}";

            Assert.Equal(name, (await service.Http.StatusAsync(name)).Name);
            Assert.Equal($"{name}-0", (await service.Http.ReadAsync<WindowMaps>($"/api/maps{query}")).Result);
            Assert.Equal(name, Assert.Single(await service.Http.ReadAsync<Alert[]>($"/api/alerts{query}&state=firing")).Monitor);
        }
    }

    [Fact]
    public async Task A_bad_request_is_explained()
    {
        await service.CloseWindowAsync("ecal/eb03", 0);
        await service.Http.StatusAsync("ecal/eb03");

        foreach (var (route, expectedStatus, expectedText) in new[]
        {
            ("/api/results?monitor=ecal/eb3", HttpStatusCode.NotFound, "Did you mean 'ecal/eb03'?"),
            ("/api/audit?monitor=nothing", HttpStatusCode.NotFound, "There is no monitor 'nothing'"),
            ("/api/results", HttpStatusCode.BadRequest, "monitor"),
            ("/api/results?monitor=ecal/eb03&limit=many", HttpStatusCode.BadRequest, "limit"),
            ("/api/alerts?limit=0", HttpStatusCode.BadRequest, "limit (0) must be 1 or more"),
            ("/api/alerts?state=on", HttpStatusCode.BadRequest, "'firing' or 'resolved'"),
        })
        {
            var (status, body) = await service.Http.AskAsync(route);
            Assert.Equal(expectedStatus, status);
            Assert.Contains(expectedText, (string?)body!["detail"]);
        }
    }

    [Fact]
    public async Task A_record_that_cannot_be_read_stops_nothing()
    {
        var topics = service.Topics;
        foreach (var topic in new[] { topics.Views, topics.Results, topics.Alerts, topics.Audit })
        {
            await service.WriteAsync(topic, "a", "not JSON"u8.ToArray());
            await service.WriteAsync(topic, "a", """{"id": null, "monitor": null}"""u8.ToArray());
        }

        await service.CloseWindowAsync("a", 0);

        await service.Http.StatusAsync("a");
        await Eventually.TrueAsync(
            async () => (await service.Http.ReadAsync<Result[]>("/api/results?monitor=a")).Length == 1, () => "no result");
        Assert.Empty(await service.Http.ReadAsync<AuditRecord[]>("/api/audit"));
    }

    [Fact]
    public async Task The_OpenAPI_document_is_valid_and_has_every_public_route()
    {
        var text = await service.Http.GetStringAsync("/openapi/v1.json", TestContext.Current.CancellationToken);
        var (document, findings) = OpenApiDocument.Parse(text);

        Assert.Empty(findings!.Errors);
        Assert.Equal(
            "/api/alerts /api/audit /api/batches /api/commands /api/maps /api/masks /api/monitors "
                + "/api/references /api/results /api/status",
            string.Join(' ', document!.Paths.Keys.Where(path => path.StartsWith("/api", StringComparison.Ordinal)).Order()));
        Assert.DoesNotContain(document.Paths.Keys, path => path.StartsWith("/page", StringComparison.Ordinal));
        Assert.All(References(JsonNode.Parse(text)), name => Assert.Contains(name, document.Components!.Schemas!.Keys));
        Assert.Contains("\"adopt-reference\"", text);
        Assert.NotEmpty(document.Components!.Schemas!["Result"].Properties!["pValue"].Description ?? "");
    }

    [Fact]
    public async Task The_page_comes_with_a_strict_policy_and_nothing_but_its_own_files()
    {
        using var page = await service.Http.GetAsync("/", TestContext.Current.CancellationToken);
        var policy = Assert.Single(page.Headers.GetValues("Content-Security-Policy"));

        Assert.StartsWith("default-src 'none';", policy);
        Assert.DoesNotContain("unsafe", policy);
        Assert.Equal(HttpStatusCode.NotFound, (await service.Http.AskAsync("/page/package.json")).Status);
    }

    private static IEnumerable<string> References(JsonNode? node) => node switch
    {
        JsonObject members => members.SelectMany(each =>
            each.Key == "$ref" ? [((string)each.Value!).Split('/')[^1]] : References(each.Value)),
        JsonArray items => items.SelectMany(References),
        _ => [],
    };
}
