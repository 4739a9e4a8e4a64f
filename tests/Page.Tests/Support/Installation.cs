using GofStream.Contracts;
using GofStream.Service.Kafka;

namespace GofStream.Page.Tests;

/// <summary>A real <c>serve</c> with a token and one small monitor, on a broker that outlives it.</summary>
internal sealed class Installation : IDisposable
{
    public const string Monitor = "ecal/eb03";
    public const string Token = "the-token-of-this-test";

    private readonly EmbeddedBroker? broker = Environment.GetEnvironmentVariable("GOFSTREAM_TEST_KAFKA") is null ? new() : null;
    private readonly Dictionary<string, string> overrides = [];
    private readonly string config;
    private ServeProcess? serve;
    private int windows;

    private Installation() => config = Folder.Write("gofstream.yaml", $$"""
        kafka:
          bootstrapServers: {{broker?.BootstrapServers ?? Environment.GetEnvironmentVariable("GOFSTREAM_TEST_KAFKA")}}
          topicPrefix: page-{{Guid.NewGuid():N}}
        http: { token: {{Token}} }
        monitors:
          - name: {{Monitor}}
            source: eb03
            x: { bins: 8, min: 0, max: 8 }
            y: { bins: 4, min: 0, max: 4 }
            window: { batches: 1 }
            reference: { model: uniform }
        """);

    public ScratchFolder Folder { get; } = new();

    public ServeProcess Serve => serve!;

    public static async Task<Installation> StartAsync(bool willCrash = false)
    {
        var installation = new Installation();
        if (willCrash)
        {
            installation.overrides[PatientSettings.SessionTimeout] = "6000";
        }

        await installation.RestartAsync();
        return installation;
    }

    /// <summary>Kills the service, so that it can save nothing more, and starts another.</summary>
    public async Task RestartAsync()
    {
        serve?.Dispose();
        serve = await ServeProcess.StartAsync(config, overrides);
        serve.Http.DefaultRequestHeaders.Authorization = new("Bearer", Token);
        await serve.Http.StatusAsync(Monitor);
    }

    /// <summary>Sends a window with 200 entries in each cell but the dead ones, and waits for its result.</summary>
    public async Task<MonitorStatus> CloseWindowAsync(params (int X, int Y)[] dead)
    {
        var counts = Enumerable.Range(0, 8)
            .Select(x => Enumerable.Range(0, 4).Select(y => dead.Contains((x, y)) ? 0L : 200).ToArray());
        await Serve.WaitUntilReadyAsync();
        await Serve.SendAsync(new Batch { Source = "eb03", Counts = [.. counts] });
        var wanted = ++windows;
        return await Serve.Http.StatusAsync(Monitor, status => status.Windows == wanted);
    }

    /// <summary>Runs <c>gofstream</c> against the service.</summary>
    public async Task<(int Status, string Text)> RunAsync(string[] arguments, string token = Token)
    {
        var environment = new Dictionary<string, string>
        {
            ["GOFSTREAM_URL"] = Serve.Url.ToString(),
            ["GOFSTREAM_HTTP__TOKEN"] = token,
        };
        using var command = ChildProcess.GofStream(arguments, environment);
        return (await command.ExitCodeAsync(), command.Output + command.Errors);
    }

    /// <summary>Asserts that the command succeeds, and returns what it prints.</summary>
    public async Task<string> DoAsync(params string[] arguments)
    {
        var (status, text) = await RunAsync(arguments);
        Assert.True(status == 0, text);
        return text;
    }

    public void Dispose()
    {
        serve?.Dispose();
        broker?.Dispose();
        Folder.Dispose();
    }
}
