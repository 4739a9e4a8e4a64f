using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using GofStream.Ingest;

namespace GofStream.Cli.Send;

/// <summary>
/// Sends through <c>POST /api/batches</c>, the one way into the embedded broker that waits until there is room.
/// </summary>
internal sealed class BatchPoster(string address, string? token) : IDisposable
{
    private readonly Uri route = Uri.TryCreate(address.TrimEnd('/') + "/api/batches", UriKind.Absolute, out var route)
        && route.Scheme is "http" or "https"
            ? route
            : throw new InputException($"--url: {Names.Quote(address)} is not an address such as http://dqm:8080");

    // A redirect would turn the POST into a GET, whose answer could pass for success.
    private readonly HttpClient http = new(new SocketsHttpHandler { AllowAutoRedirect = false })
    {
        DefaultRequestHeaders = { Authorization = token is null ? null : new("Bearer", token) },
    };

    /// <summary>Why the service refused the message, if it did; and whether a monitor reads it.</summary>
    /// <exception cref="InputException">There is no point in sending more.</exception>
    public async Task<(string? Refusal, bool IsRead)> PostAsync(FileMessage message, CancellationToken cancellation)
    {
        var target = new Uri(route, "?source=" + Uri.EscapeDataString(message.Key));
        try
        {
            while (true)
            {
                using var response = await http.PostAsync(target, new ReadOnlyMemoryContent(message.Value), cancellation);
                var answer = await response.Content.ReadFromJsonAsync<Answer>(cancellation);
                switch (response.StatusCode)
                {
                    case HttpStatusCode.Accepted:
                        return (null, answer?.Monitors is not []);
                    case HttpStatusCode.BadRequest or HttpStatusCode.RequestEntityTooLarge:
                        return (answer?.Detail ?? "refused", false);
                    case HttpStatusCode.TooManyRequests:
                        await Task.Delay(TimeSpan.FromMilliseconds(200), cancellation);
                        break;
                    default:
                        // After a 503 the broker may have the message, so sending it again is for the user to decide.
                        throw new InputException(
                            $"{message.Origin}: stopped here, with status {(int)response.StatusCode}. {answer?.Detail}");
                }
            }
        }
        catch (Exception failure) when (
            failure is HttpRequestException or JsonException
                || (failure is TaskCanceledException && !cancellation.IsCancellationRequested))
        {
            throw new InputException(
                $"{message.Origin}: stopped here; GofStream does not answer at {address} ({failure.Message.TrimEnd('.')}). "
                + "Start 'gofstream serve', give its address with --url, or set kafka.bootstrapServers.");
        }
    }

    public void Dispose() => http.Dispose();

    private sealed record Answer(string? Detail, string[]? Monitors);
}
