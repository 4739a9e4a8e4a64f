using System.CommandLine;
using System.Text.Json.Nodes;
using GofStream.Cli;
using GofStream.Configuration;
using GofStream.Service.Hosting;
using GofStream.Service.Metrics;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Prometheus;

namespace GofStream.Deploy.Tests.Releases;

/// <summary>All that another program can depend on, one line for each thing. The packages' types have lists of their own.</summary>
internal static class PublicInterface
{
    private const string Idle = "monitors: [{ name: all, source: '*', window: { batches: 1 } }]";

    public static async Task<SortedSet<string>> ListAsync(CancellationToken cancellation)
    {
        await using var service = await RunningService.StartAsync(
            ConfigLoader.Parse(Idle), new() { Urls = "http://127.0.0.1:0" }, cancellation);
        using var http = new HttpClient { BaseAddress = new(service.Url) };
        using var terminal = Terminal.OfProcess();
        var openApi = JsonNode.Parse(await http.GetStringAsync("/openapi/v1.json", cancellation))!;
        IEnumerable<string> lines =
        [
            .. Cli.Program.Commands(terminal).SelectMany(command => Flags("command", command)),
            .. Directory.GetFiles(Repository.PathOf("schemas")).SelectMany(FieldsOfFile),
            .. Routes(service.Services),
            .. Parameters(openApi),
            .. openApi["components"]!["schemas"]!.AsObject().SelectMany(schema => Fields($"api {schema.Key}", schema.Value)),
            .. Metrics(await http.GetStringAsync("/metrics", cancellation)),
            .. Labels(service.Services.GetRequiredService<ServiceMetrics>()),
            .. Labels(service.Services.GetRequiredService<MonitorMetrics.Families>()),
        ];
        return new(lines, StringComparer.Ordinal);
    }

    private static IEnumerable<string> Flags(string parent, Command command)
    {
        var name = $"{parent} {command.Name}";
        return
        [
            name,
            .. command.Arguments.Select((_, place) => $"{name} argument {place + 1}"),
            .. command.Options.SelectMany(option => option.Aliases.Append(option.Name)).Select(flag => $"{name} {flag}"),
            .. command.Subcommands.SelectMany(subcommand => Flags(name, subcommand)),
        ];
    }

    // A test holds the schemas to the code, so they list every configuration key and every field of a message.
    private static IEnumerable<string> FieldsOfFile(string schemaFile) =>
        Fields($"schema {Path.GetFileName(schemaFile).Split('.')[0]}", JsonNode.Parse(File.ReadAllText(schemaFile)));

    private static IEnumerable<string> Fields(string path, JsonNode? schema) => schema switch
    {
        JsonArray choices => choices.SelectMany(choice => Fields(path, choice)),
        JsonObject keywords => keywords.SelectMany(keyword => keyword switch
        {
            { Key: "properties" or "$defs", Value: JsonObject fields } =>
                fields.SelectMany(field => Fields($"{path}.{field.Key}", field.Value).Append($"{path}.{field.Key}")),
            { Key: "enum", Value: JsonArray values } => values.Select(value => $"{path} = {value}".TrimEnd()),
            _ => Fields(path, keyword.Value),
        }),
        _ => [],
    };

    private static IEnumerable<string> Routes(IServiceProvider services) =>
        from endpoint in services.GetRequiredService<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>()
        from method in endpoint.Metadata.GetMetadata<HttpMethodMetadata>()?.HttpMethods ?? ["ANY"]
        select $"route {method} {endpoint.RoutePattern.RawText}";

    private static IEnumerable<string> Parameters(JsonNode openApi) =>
        from path in openApi["paths"]!.AsObject()
        from operation in path.Value!.AsObject()
        from parameter in operation.Value!["parameters"]?.AsArray() ?? []
        select $"route {operation.Key.ToUpperInvariant()} {path.Key} ?{parameter!["name"]}";

    private static IEnumerable<string> Metrics(string scraped) => scraped.Split('\n')
        .Where(line => line.StartsWith("# TYPE gofstream_", StringComparison.Ordinal))
        .Select(line => $"metric {line["# TYPE ".Length..]}");

    // A further label splits a series in two, which breaks a query as surely as a missing one.
    private static IEnumerable<string> Labels(object families) => families.GetType().GetProperties()
        .Select(property => property.GetValue(families))
        .OfType<Collector>()
        .Select(family => $"metric {family.Name}{{{string.Join(',', family.LabelNames)}}}");
}
