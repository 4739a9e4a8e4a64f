using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using System.Text.RegularExpressions;
using Xunit;

namespace GofStream.Support;

/// <summary>A real <c>gofstream serve</c> or <c>gofstream demo</c> on a free loopback port.</summary>
public sealed partial class ServeProcess : IDisposable
{
    private ServeProcess(ChildProcess process, Uri url)
    {
        Process = process;
        Http = new() { BaseAddress = url, Timeout = Eventually.Deadline };
    }

    public ChildProcess Process { get; }

    public HttpClient Http { get; }

    public Uri Url => Http.BaseAddress!;

    public string Log => Process.Errors;

    /// <summary>Serves a configuration with <see cref="PatientSettings"/>.</summary>
    public static Task<ServeProcess> StartAsync(string configPath, IReadOnlyDictionary<string, string>? environment = null) =>
        StartAsync(["serve", "--config", configPath], PatientSettings.With(environment));

    /// <summary>Returns once it listens. <c>--urls</c> is added to the arguments.</summary>
    public static async Task<ServeProcess> StartAsync(
        string[] arguments, IReadOnlyDictionary<string, string>? environment = null, string? build = null)
    {
        var process = ChildProcess.GofStream([.. arguments, "--urls", "http://127.0.0.1:0"], environment, build);
        try
        {
            await Eventually.TrueAsync(
                () => Announced().Success || process.HasExited, () => $"it does not listen.\n{process.Errors}");
            Assert.True(Announced().Success, $"It ended before it listened.\n{process.Errors}");
            return new(process, new(Announced().Value));
        }
        catch
        {
            process.Dispose();
            throw;
        }

        Match Announced() => Address().Match(process.Errors + process.Output);
    }

    public Task WaitUntilReadyAsync() => Eventually.TrueAsync(
        async () => (await StatusAsync()).GetProperty("ready").GetBoolean(), () => $"it is not ready.\n{Log}");

    /// <summary>Posts a batch until the service takes it, as a producer would. It needs an id, so that a repeat counts once.</summary>
    public async Task SendAsync(string batch)
    {
        Assert.True(JsonElement.Parse(batch).TryGetProperty("id", out _));
        await Eventually.TrueAsync(IsTakenAsync, () => $"it does not take the batch.\n{Log}");

        async Task<bool> IsTakenAsync()
        {
            using var answer = await Http.PostAsync("/api/batches", new StringContent(batch));
            var isBusy = answer.StatusCode is HttpStatusCode.TooManyRequests or HttpStatusCode.ServiceUnavailable;
            Assert.True(isBusy || answer.StatusCode == HttpStatusCode.Accepted, await answer.Content.ReadAsStringAsync());
            return !isBusy;
        }
    }

    public Task<JsonElement> StatusAsync() => Http.GetFromJsonAsync<JsonElement>("/api/status");

    /// <summary>Each sample of <c>/metrics</c>, by its name and labels as they are written there.</summary>
    public async Task<Dictionary<string, double>> MetricsAsync() => MetricsText.Parse(await Http.GetStringAsync("/metrics"));

    public void Dispose()
    {
        Http.Dispose();
        Process.Dispose();
    }

    [GeneratedRegex(@"http://127\.0\.0\.1:[1-9]\d*")]
    private static partial Regex Address();
}
