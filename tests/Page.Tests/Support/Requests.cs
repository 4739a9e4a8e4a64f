using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using System.Text.Json.Nodes;
using GofStream.Contracts;

namespace GofStream.Page.Tests;

internal static class Requests
{
    public static async Task<T> ReadAsync<T>(this HttpClient http, string route) =>
        (await http.GetFromJsonAsync<T>(route, Messages.Json, TestContext.Current.CancellationToken))!;

    /// <summary>A GET, or a POST where there is a body.</summary>
    public static async Task<(HttpStatusCode Status, JsonNode? Body)> AskAsync(
        this HttpClient http, string route, string? body = null)
    {
        using var request = new HttpRequestMessage(body is null ? HttpMethod.Get : HttpMethod.Post, route);
        request.Content = body is null ? null : new StringContent(body);
        using var response = await http.SendAsync(request, TestContext.Current.CancellationToken);
        var text = await response.Content.ReadAsStringAsync(TestContext.Current.CancellationToken);
        return (response.StatusCode, text.Length == 0 ? null : JsonNode.Parse(text));
    }

    /// <summary>Waits until a monitor exists and stands as asked.</summary>
    public static async Task<MonitorStatus> StatusAsync(
        this HttpClient http, string monitor, Func<MonitorStatus, bool>? condition = null)
    {
        JsonNode? seen = null;
        MonitorStatus? status = null;
        await Eventually.TrueAsync(
            async () =>
            {
                (var code, seen) = await http.AskAsync($"/api/monitors?monitor={Uri.EscapeDataString(monitor)}");
                status = code == HttpStatusCode.OK ? seen![0].Deserialize<MonitorStatus>(Messages.Json) : null;
                return status is not null && condition?.Invoke(status) != false;
            },
            () => $"{monitor} does not stand as expected: {seen}");
        return status!;
    }

    public static Task SendAsync(this ServeProcess service, Batch batch) =>
        service.SendAsync(JsonSerializer.Serialize(batch with { Id = $"{Guid.NewGuid()}" }, Messages.Json));
}
