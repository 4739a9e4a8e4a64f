using GofStream.Contracts;
using GofStream.Ingest.Tests;
using GofStream.Service.Tests.Harness;

namespace GofStream.Service.Tests.Ingestion;

[Trait("Kind", "Process")]
public sealed class NeutronEventTests
{
    private const int Width = 32;
    private const int Height = 16;

    [Fact]
    public async Task Ev44_on_a_shared_topic_raises_an_alert_that_names_a_dead_block_of_pixels()
    {
        using var installation = await Installation.CreateAsync(
            $$"""
            monitors:
              - name: bank
                source: bank0
                pixels: { width: {{Width}}, height: {{Height}} }
                window: { batches: 2 }
                reference: { learn: 5 }
            """,
            "inputTopics: [PREFIX.detector]");
        var topic = $"{installation.Topics.Prefix}.detector";
        var random = new Random(7);
        installation.Send(topic, EssMessages.RunStart("r42", milliseconds: 0), partition: 0);
        for (var pulse = 0; pulse < 24; pulse++)
        {
            var isFaulty = pulse >= 16;
            var ids = Enumerable.Range(0, 5_000).Select(_ => (X: random.Next(Width), Y: random.Next(Height)))
                .Where(pixel => !(isFaulty && pixel is { X: >= 20 and <= 23, Y: >= 4 and <= 6 }))
                .Select(pixel => 1 + pixel.X + (Width * pixel.Y));
            installation.Send(topic, EssMessages.Ev44("bank0", [.. ids]), partition: 0);
            installation.Send(topic, EssMessages.Build("f144", ["temperature", 1L]), partition: 0);
        }

        await installation.FlushAsync();
        var service = await installation.ServeAsync();
        var alert = await installation.Alerts.WaitForAsync<Alert>(_ => true);
        Assert.Contains("x 20–23, y 4–6", alert.Summary);

        await installation.Results.WaitForAsync(12);
        var results = installation.Results.Read<Result>();
        Assert.Equal(alert.Result, results[8].Id);
        Assert.All(results, result => Assert.Equal("r42", result.Run));
        var metrics = await service.MetricsAsync();
        Assert.InRange(metrics.Single(metric => metric.Key.Contains("other-schema")).Value, 23, 24);
        Assert.Equal(
            0,
            metrics.Where(metric => metric.Key.StartsWith("gofstream_rejected_messages_total", StringComparison.Ordinal))
                .Sum(metric => metric.Value));
    }
}
