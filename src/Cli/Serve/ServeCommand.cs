using System.CommandLine;
using GofStream.Service.Hosting;

namespace GofStream.Cli.Serve;

internal static class ServeCommand
{
    public static Command Create(Terminal terminal)
    {
        var config = new ConfigOption();
        var urls = new UrlsOption();
        var command = new Command("serve", "Run the service: batches in from Kafka; results, alerts, metrics and the page out.")
        {
            config,
            urls,
        };
        command.SetAction(async (parsed, cancellation) =>
        {
            await using var service = await RunningService.StartAsync(
                config.Load(parsed, terminal), urls.Read(parsed, terminal), cancellation);
            await service.RunAsync(cancellation);
            return ExitCode.Done;
        });
        return command.WithExamples(
            ("On this machine only; with no broker configured, on the embedded one", "gofstream serve --config gofstream.yaml"),
            ("For the whole control room", "GOFSTREAM_HTTP__TOKEN=... gofstream serve -c gofstream.yaml --urls 'http://*:8080'"));
    }
}
