using System.Collections.Concurrent;
using System.Net.Http.Json;
using System.Text;
using GofStream.Configuration;
using GofStream.Contracts;
using GofStream.Service.Health;
using GofStream.Service.Hosting;
using GofStream.Service.Kafka;
using GofStream.Service.Topics;
using Microsoft.Extensions.DependencyInjection;

namespace GofStream.Service.Tests.Harness;

/// <summary>The service in the test's own process, on a free loopback port.</summary>
internal sealed class LocalReplica : IAsyncDisposable
{
    private readonly LineCollector log;

    private LocalReplica(RunningService service, LineCollector log)
    {
        this.log = log;
        Service = service;
        Http = new() { BaseAddress = new($"http://127.0.0.1:{new Uri(service.Url).Port}"), Timeout = Eventually.Deadline };
    }

    public RunningService Service { get; }

    public HttpClient Http { get; }

    public string Log => string.Join('\n', log.Lines);

    public static Task<LocalReplica> StartAsync(string configuration, QueueLimits? queues = null) =>
        StartAsync(ConfigLoader.Parse(configuration, environment: PatientSettings.With()), queues);

    public static async Task<LocalReplica> StartAsync(Settings settings, QueueLimits? queues = null)
    {
        var log = new LineCollector();
        var options = new ServiceOptions { Urls = "http://127.0.0.1:0", Log = log, Queues = queues ?? new() };
        return new(await RunningService.StartAsync(settings, options, CancellationToken.None), log);
    }

    public T Get<T>()
        where T : notnull => Service.Services.GetRequiredService<T>();

    public async Task<ServiceStatus> StatusAsync() => (await Http.GetFromJsonAsync<ServiceStatus>("/api/status", Messages.Json))!;

    public async Task<Dictionary<string, double>> MetricsAsync() => MetricsText.Parse(await Http.GetStringAsync("/metrics"));

    public async Task<HttpResponseMessage> PostAsync(string batch)
    {
        // The service itself would wait only a few seconds for its topics.
        await Get<TopicSetup>().Ready.WaitAsync(Eventually.Deadline);
        return await Http.PostAsync("/api/batches", new StringContent(batch));
    }

    public Task WaitUntilReadyAsync() =>
        Eventually.TrueAsync(async () => (await StatusAsync()).Ready, () => $"it is not ready.\n{Log}");

    public Task WaitForProblemAsync(string part) => Eventually.TrueAsync(
        async () => (await StatusAsync()).Problems.Any(problem => problem.Contains(part, StringComparison.Ordinal)),
        () => $"no problem says '{part}'.\n{Log}");

    /// <summary>Waits until the samples that begin like this add up to a value.</summary>
    public async Task WaitForMetricAsync(string start, double value)
    {
        var found = 0.0;
        await Eventually.TrueAsync(
            async () => (found = (await MetricsAsync()).Total(start)) == value, () => $"{start} is {found}.\n{Log}");
    }

    public async Task<string> WaitForNoticeAsync(string part)
    {
        await Eventually.TrueAsync(async () => await FindAsync() is not null, () => $"no notice says '{part}'.\n{Log}");
        return (await FindAsync())!;

        async Task<string?> FindAsync() =>
            (await StatusAsync()).Notices.Select(notice => notice.Text)
                .FirstOrDefault(text => text.Contains(part, StringComparison.Ordinal));
    }

    public async ValueTask DisposeAsync()
    {
        Http.Dispose();
        await Service.DisposeAsync();
    }

    private sealed class LineCollector : TextWriter
    {
        public ConcurrentQueue<string?> Lines { get; } = [];

        public override Encoding Encoding => Encoding.UTF8;

        public override void WriteLine(string? value) => Lines.Enqueue(value);
    }
}
