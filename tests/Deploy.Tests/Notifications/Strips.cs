using System.Net.Http.Json;
using System.Text.Json;
using GofStream.Contracts;

namespace GofStream.Deploy.Tests.Notifications;

/// <summary>A detector of four strips that a test can break and mend.</summary>
internal static class Strips
{
    public static string Config(string notifications, string kafka = "{}") => $$"""
        kafka: {{kafka}}
        notifications: {{notifications}}
        monitors:
          - name: strips
            source: strips
            window: { batches: 1 }
            reference: { model: uniform }
            noDataAfter: 1h
        """;

    public static Task BreakAsync(ServeProcess service) => SendAsync(service, [[1000], [1000], [0], [1000]]);

    /// <summary>Ten good windows, within which an alert must resolve.</summary>
    public static async Task MendAsync(ServeProcess service)
    {
        for (var window = 0; window < 10; window++)
        {
            await SendAsync(service, [[1000], [1000], [1000], [1000]]);
        }
    }

    public static async Task TellAsync(ServeProcess service, object command)
    {
        using var response = await service.Http.PostAsJsonAsync("/api/commands", command);
        Assert.True(response.IsSuccessStatusCode, await response.Content.ReadAsStringAsync());
    }

    private static Task SendAsync(ServeProcess service, long[][] counts) => service.SendAsync(
        JsonSerializer.Serialize(new Batch { Source = "strips", Id = $"{Guid.NewGuid()}", Counts = counts }, Messages.Json));
}
