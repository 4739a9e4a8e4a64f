using System.Text.Json;
using GofStream.Configuration;
using GofStream.Contracts;
using GofStream.Service.Board;
using GofStream.Service.Hosting;
using GofStream.Service.Kafka;
using Microsoft.Extensions.DependencyInjection;

namespace GofStream.Page.Tests;

/// <summary>A service in this process, onto whose output topics a test writes what other replicas would.</summary>
internal sealed class StagedService(RunningService service) : IAsyncDisposable
{
    // A pattern has no monitors until data come.
    private const string Idle = "monitors: [{ name: all, source: '*', window: { batches: 1 }, reference: { model: uniform } }]";

    public Uri Url => new(service.Url);

    public IServiceProvider Services => service.Services;

    public TopicNames Topics => service.Topics;

    public HttpClient Http { get; } = new() { BaseAddress = new(service.Url), Timeout = Eventually.Deadline };

    public static async Task<StagedService> StartAsync(string moreSections = "") => new(await RunningService.StartAsync(
        ConfigLoader.Parse($"{Idle}\n{moreSections}", environment: PatientSettings.With()),
        new() { Urls = "http://127.0.0.1:0" },
        TestContext.Current.CancellationToken));

    public Task ShowAsync(MonitorStatus status, WindowMaps? maps = null) =>
        WriteAsync(Topics.Views, status.Name, ViewCodec.Encode(status, maps));

    /// <summary>A whole window: its result, and then the view. Returns when the service shows both.</summary>
    public async Task CloseWindowAsync(string monitor, int window, Alert? firing = null)
    {
        var status = Samples.Status(monitor, window, firing);
        await WriteAsync(Topics.Results, monitor, JsonSerializer.SerializeToUtf8Bytes(status.LastResult, Messages.Json));
        await ShowAsync(status, Samples.Maps(monitor, window));
        await Http.StatusAsync(monitor, shown => shown.LastResult?.Id == status.LastResult!.Id);
        await Eventually.TrueAsync(
            async () => (await Http.ReadAsync<Result[]>($"/api/results?monitor={Uri.EscapeDataString(monitor)}"))
                .Any(result => result.Id == status.LastResult!.Id),
            () => $"the result of window {window} is not shown.");
    }

    public async Task WriteAsync(string topic, string key, byte[] value)
    {
        var writer = Services.GetRequiredService<RequestWriter>();
        await Eventually.TrueAsync(() => !writer.IsBusy(topic, key), () => $"{topic} is not being read.");
        await Eventually.TrueAsync(IsWrittenAsync, () => $"the broker takes nothing on {topic}.");

        async Task<bool> IsWrittenAsync()
        {
            try
            {
                await writer.WriteAsync(topic, key, value, TestContext.Current.CancellationToken);
                return true;
            }
            catch (BrokerUnavailableException)
            {
                return false;
            }
        }
    }

    public async ValueTask DisposeAsync()
    {
        Http.Dispose();
        await service.DisposeAsync();
    }
}
