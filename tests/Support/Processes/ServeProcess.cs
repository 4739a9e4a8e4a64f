using System.Net.Http.Json;
using System.Text.Json;
using System.Text.RegularExpressions;
using Xunit;

namespace GofStream.Support;

/// <summary>A real <c>gofstream serve</c> or <c>gofstream demo</c> on a free loopback port.</summary>
public sealed partial class ServeProcess : IDisposable
{
    private ServeProcess(ChildProcess process, Uri url) => (Process, Http) = (process, new() { BaseAddress = url });

    public ChildProcess Process { get; }

    public HttpClient Http { get; }

    public Uri Url => Http.BaseAddress!;

    public string Log => Process.Errors;

    public static Task<ServeProcess> StartAsync(string configPath, IReadOnlyDictionary<string, string>? environment = null) =>
        StartAsync(["serve", "--config", configPath], environment);

    /// <summary>Returns once it listens. <c>--urls</c> is added to the arguments.</summary>
    public static async Task<ServeProcess> StartAsync(string[] arguments, IReadOnlyDictionary<string, string>? environment = null)
    {
        var process = ChildProcess.GofStream([.. arguments, "--urls", "http://127.0.0.1:0"], environment);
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
