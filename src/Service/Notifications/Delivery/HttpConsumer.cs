using System.Net.Http.Headers;
using System.Net.Sockets;
using System.Text;
using GofStream.Configuration;
using MassTransit;

namespace GofStream.Service.Notifications;

/// <summary>Posts notifications to one receiver.</summary>
internal sealed class HttpConsumer(Receiver receiver, HttpClient http) : IConsumer<Notification>
{
    public async Task Consume(ConsumeContext<Notification> context) =>
        await context.RespondAsync(await PostAsync(context.Message, context.CancellationToken));

    // The header gives either seconds or a date, which is on the receiver's clock.
    private static TimeSpan? WaitAskedBy(HttpResponseHeaders headers) =>
        headers.RetryAfter?.Delta ?? headers.RetryAfter?.Date - (headers.Date ?? DateTimeOffset.UtcNow);

    private async Task<Receipt> PostAsync(Notification notification, CancellationToken cancellation)
    {
        using var request = RequestFor(notification);
        try
        {
            using var response = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
            return response.IsSuccessStatusCode
                ? new(Problem: null)
                : new($"it answered {(int)response.StatusCode}", WaitAskedBy(response.Headers));
        }
        catch (HttpRequestException failure)
        {
            // The exception's own message names the host, which for some services is the secret.
            return new(failure.InnerException is SocketException socket ? $"{socket.SocketErrorCode}" : $"{failure.HttpRequestError}");
        }
        catch (OperationCanceledException)
        {
            return new($"no answer in {http.Timeout.TotalSeconds} s");
        }
    }

    private HttpRequestMessage RequestFor(Notification notification)
    {
        var request = new HttpRequestMessage(HttpMethod.Post, receiver.Url)
        {
            Content = new StringContent(notification.Body, new MediaTypeHeaderValue("application/json")),
        };
        foreach (var (name, value) in receiver.Headers)
        {
            request.Headers.TryAddWithoutValidation(name, value);
        }

        if (receiver.Url.UserInfo.Length > 0 && !request.Headers.NonValidated.Contains("Authorization"))
        {
            var (user, password) = Credentials.Of(receiver.Url);
            request.Headers.Authorization = new("Basic", Convert.ToBase64String(Encoding.UTF8.GetBytes($"{user}:{password}")));
        }

        if (notification.IdempotencyKey is { } key)
        {
            request.Headers.Add("Idempotency-Key", Uri.EscapeDataString(key));
        }

        return request;
    }
}
