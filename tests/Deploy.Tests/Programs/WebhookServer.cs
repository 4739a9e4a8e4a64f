using System.Collections.Concurrent;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace GofStream.Deploy.Tests.Programs;

/// <summary>Webhooks on a free loopback port, told apart by the first part of their path.</summary>
internal sealed class WebhookServer : IAsyncDisposable
{
    /// <summary>In place of a status: never answers.</summary>
    public const int Hangs = 0;

    private readonly WebApplication app;
    private readonly ConcurrentQueue<Post> posts = [];

    private WebhookServer()
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        app = builder.Build();
        app.Map("/{hook}/{*rest}", AnswerAsync);
    }

    /// <summary>What each webhook answers, where that is not 200. A redirect leads to the webhook <c>moved</c>.</summary>
    public ConcurrentDictionary<string, int> Statuses { get; } = [];

    public string Authority => new Uri(app.Urls.Single()).Authority;

    public static async Task<WebhookServer> StartAsync()
    {
        var server = new WebhookServer();
        await server.app.StartAsync();
        return server;
    }

    public IReadOnlyList<Post> Tried(string hook) => [.. posts.Where(post => post.Hook == hook)];

    /// <summary>Each once: a delivery whose answer comes late is repeated, with the same key.</summary>
    public IReadOnlyList<Post> Taken(string hook) =>
        [.. Tried(hook).Where(post => post.Status == 200).DistinctBy(post => post.Headers["Idempotency-Key"])];

    public ValueTask DisposeAsync() => app.DisposeAsync();

    private async Task AnswerAsync(string hook, HttpContext context)
    {
        var status = Statuses.GetValueOrDefault(hook, 200);
        using var reader = new StreamReader(context.Request.Body);
        var headers = context.Request.Headers.ToDictionary(header => header.Key, header => $"{header.Value}");
        posts.Enqueue(new(hook, status, await reader.ReadToEndAsync(), headers));
        if (status == Hangs)
        {
            await Task.Delay(Timeout.Infinite, context.RequestAborted);
        }

        context.Response.StatusCode = status;
        context.Response.Headers.RetryAfter = status == StatusCodes.Status429TooManyRequests ? "90" : null;
        context.Response.Headers.Location = "/moved";

        // As many servers do in their errors.
        await context.Response.WriteAsync(context.Request.Path);
    }

    public sealed record Post(string Hook, int Status, string Body, Dictionary<string, string> Headers)
    {
        public string? this[string property] => JsonElement.Parse(Body).GetProperty(property).GetString();
    }
}
