using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using GofStream.Ingest;

namespace GofStream.Cli.Operators;

/// <summary>Calls a running service. Every failure becomes an <see cref="InputException"/> that can be shown as it is.</summary>
internal sealed class ServiceClient(Uri address, string? token) : IDisposable
{
    public const string UrlVariable = "GOFSTREAM_URL";
    public const string TokenVariable = "GOFSTREAM_HTTP__TOKEN";

    // A redirect would turn a command into a GET, whose answer could pass for success.
    private readonly HttpClient http = new(new SocketsHttpHandler
    {
        AllowAutoRedirect = false,
        AutomaticDecompression = DecompressionMethods.All,
        ConnectTimeout = TimeSpan.FromSeconds(15),
    });

    /// <summary>A route with a query, from which parameters without a value are left out.</summary>
    public static string Route(string path, params (string Name, object? Value)[] query) => $"api/{path}?" + string.Join('&',
        query.Where(parameter => parameter.Value is not null).Select(p => $"{p.Name}={Uri.EscapeDataString($"{p.Value}")}"));

    /// <summary>A GET, or a POST where there is a body.</summary>
    public async Task<JsonElement> CallAsync(string route, HttpContent? body, CancellationToken cancellation)
    {
        using var request = new HttpRequestMessage(body is null ? HttpMethod.Get : HttpMethod.Post, new Uri(address, route));
        request.Content = body;
        if (body is not null)
        {
            // Lets the service refuse a large file before it is sent, instead of closing the connection on it.
            request.Headers.ExpectContinue = true;
            request.Headers.Authorization = token is null ? null : new("Bearer", token);
        }

        try
        {
            using var response = await http.SendAsync(request, cancellation);
            var answer = await AnswerOf(response, cancellation);
            return response.IsSuccessStatusCode && answer is { } json
                ? json
                : throw new InputException(Explain(response, answer));
        }
        catch (Exception failure) when (
            failure is HttpRequestException || (failure is OperationCanceledException && !cancellation.IsCancellationRequested))
        {
            throw new InputException(
                $"no answer from {address}: {failure.Message.TrimEnd('.')}. --url or {UrlVariable} gives the service's address.");
        }
    }

    public void Dispose() => http.Dispose();

    private static async Task<JsonElement?> AnswerOf(HttpResponseMessage response, CancellationToken cancellation)
    {
        try
        {
            return await response.Content.ReadFromJsonAsync<JsonElement>(cancellation);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private string Explain(HttpResponseMessage response, JsonElement? answer) => answer switch
    {
        _ when response.StatusCode == HttpStatusCode.Unauthorized =>
            token is null ? $"the service needs its token; set {TokenVariable}"
                : $"the service refused the token in {TokenVariable}",
        { ValueKind: JsonValueKind.Object } problem when problem.TryGetProperty("detail", out var detail) => detail.ToString(),
        _ => $"{address} does not answer as GofStream does (status {(int)response.StatusCode}); check --url",
    };
}
