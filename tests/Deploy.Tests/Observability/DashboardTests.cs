using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace GofStream.Deploy.Tests.Observability;

[Trait("Kind", "Process")]
public sealed partial class DashboardTests
{
    [Fact]
    public async Task Every_query_of_every_dashboard_returns_data_from_the_demo()
    {
        using var demo = await ServeProcess.StartAsync(["demo"]);
        using var prometheus = await PrometheusServer.StartAsync(demo.Url);
        var dashboards = Directory.GetFiles(Repository.PathOf("deploy/grafana/dashboards")).Select(File.ReadAllText).ToList();
        var queries = from dashboard in dashboards
                      from panel in JsonNode.Parse(dashboard)!["panels"]!.AsArray()
                      from target in panel["targets"]!.AsArray()
                      select $"{target["expr"]}";
        Assert.Equal(3, dashboards.Count);

        var monitor = (await DataAsync("gofstream_p_value"))[0]!["metric"]!["monitor"];
        foreach (var query in queries)
        {
            await DataAsync(query.Replace("${monitor:doublequote}", $"\"{monitor}\"")
                .Replace("$__rate_interval", "1m").Replace("$__range", "30m"));
        }

        // Grafana fills the list of monitors from this.
        await DataAsync($"{LabelValues().Match(string.Concat(dashboards)).Groups[1]}{{monitor=\"{monitor}\"}}");

        // The rules and the manual must not drift from the metrics either.
        var text = await demo.Http.GetStringAsync("/metrics", TestContext.Current.CancellationToken);
        var exported = NamesIn(string.Join('\n', text.Split('\n').Where(line => line.StartsWith("# TYPE", StringComparison.Ordinal))));
        var rules = Directory.GetFiles(Repository.PathOf("deploy/prometheus/rules")).Select(File.ReadAllText);
        Assert.Subset(exported, NamesIn(string.Concat(rules)));
        Assert.Equal(exported, NamesIn(File.ReadAllText(Repository.PathOf("docs/metrics.md"))));

        async Task<JsonArray> DataAsync(string query)
        {
            JsonArray series = [];
            await Eventually.TrueAsync(
                async () =>
                {
                    var answer = await prometheus.GetAsync($"/api/v1/query?query={Uri.EscapeDataString(query)}");
                    series = JsonArray.Create(answer.GetProperty("data").GetProperty("result"))!;
                    return series.Any(each => $"{each!["value"]![1]}" != "NaN");
                },
                () => $"no data for {query}");
            return series;
        }
    }

    private static SortedSet<string> NamesIn(string text) => [.. MetricName().Matches(text).Select(match => match.Value)];

    [GeneratedRegex(@"gofstream_\w+")]
    private static partial Regex MetricName();

    [GeneratedRegex(@"label_values\((\w+), monitor\)")]
    private static partial Regex LabelValues();
}
