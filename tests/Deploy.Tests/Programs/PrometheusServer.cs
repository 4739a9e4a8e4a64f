using System.Net.Http.Json;
using System.Text.Json;

namespace GofStream.Deploy.Tests.Programs;

/// <summary>Prometheus or Alertmanager, on a free loopback port and with a scratch folder.</summary>
internal sealed class PrometheusServer : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly ChildProcess process;

    private PrometheusServer(string program, string config, Func<string, string[]> arguments, int port)
    {
        Http = new() { BaseAddress = new($"http://127.0.0.1:{port}"), Timeout = Eventually.Deadline };
        process = new(
            program,
            [$"--config.file={folder.Write("config.yml", config)}", $"--web.listen-address=127.0.0.1:{port}", .. arguments(folder.Root)]);
    }

    public HttpClient Http { get; }

    public static Task<PrometheusServer> StartAsync(Uri target) => StartAsync(
        "prometheus",
        $$"""
        global: { scrape_interval: 1s }
        scrape_configs: [{ job_name: gofstream, static_configs: [{ targets: ["{{target.Authority}}"] }] }]
        """,
        storage => [$"--storage.tsdb.path={storage}/data"]);

    /// <summary>With the configuration that Compose uses, and without the port on which it would look for peers.</summary>
    public static Task<PrometheusServer> StartAlertmanagerAsync() => StartAsync(
        "prometheus-alertmanager",
        File.ReadAllText(Repository.PathOf("deploy/alertmanager/alertmanager.yml")),
        storage => [$"--storage.path={storage}/data", "--cluster.listen-address="]);

    public Task<JsonElement> GetAsync(string path) => Http.GetFromJsonAsync<JsonElement>(path);

    public void Dispose()
    {
        Http.Dispose();
        process.Dispose();
        folder.Dispose();
    }

    private static async Task<PrometheusServer> StartAsync(string program, string config, Func<string, string[]> arguments)
    {
        var server = new PrometheusServer(ExternalProgram.PathOf(program), config, arguments, Loopback.FreePort());
        try
        {
            await Loopback.AnswersAsync(server.Http, "/-/ready", server.process);
            return server;
        }
        catch
        {
            server.Dispose();
            throw;
        }
    }
}
