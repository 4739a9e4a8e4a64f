using GofStream.Contracts;
using GofStream.Service.Metrics;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace GofStream.Service.Api;

/// <summary>What <c>/openapi/v1.json</c> cannot infer from the routes.</summary>
internal static class OpenApiDescription
{
    private const string Token = "token";

    public static void Configure(OpenApiOptions options) => options
        .AddDocumentTransformer(DescribeService).AddOperationTransformer(DescribeChange).AddSchemaTransformer(DescribeCommand);

    private static Task DescribeService(OpenApiDocument document, OpenApiDocumentTransformerContext context, CancellationToken _)
    {
        document.Info = new()
        {
            Title = "GofStream",
            Version = ServiceMetrics.Version,
            Description = "Goodness-of-fit monitoring for streaming detector data. Any replica answers for all monitors.",
        };
        document.Servers = [new() { Url = ".." }];
        document.AddComponent(Token, new OpenApiSecurityScheme
        {
            Type = SecuritySchemeType.Http,
            Scheme = "bearer",
            Description = "The configuration's http.token. A service that listens only on loopback may have none.",
        });
        return Task.CompletedTask;
    }

    private static async Task DescribeChange(
        OpenApiOperation operation, OpenApiOperationTransformerContext context, CancellationToken cancellation)
    {
        if (!HttpMethods.IsGet(context.Description.HttpMethod ?? ""))
        {
            operation.Security = [new() { [new OpenApiSecuritySchemeReference(Token, context.Document)] = [] }, []];
        }

        foreach (var body in context.Description.ActionDescriptor.EndpointMetadata.OfType<RequestBody>())
        {
            var schema = await context.GetOrCreateSchemaAsync(body.Type, null, cancellation);
            operation.RequestBody = new OpenApiRequestBody
            {
                Required = true,
                Content = new Dictionary<string, OpenApiMediaType> { [body.ContentType] = new() { Schema = schema } },
            };
        }
    }

    // The service gives a command its time, and an id unless the caller has.
    private static Task DescribeCommand(OpenApiSchema schema, OpenApiSchemaTransformerContext context, CancellationToken _)
    {
        if (context.JsonTypeInfo.Type.IsAssignableTo(typeof(OperatorCommand)))
        {
            schema.Properties?.Remove("time");
            schema.Required?.ExceptWith(["id", "time"]);
        }

        return Task.CompletedTask;
    }
}
