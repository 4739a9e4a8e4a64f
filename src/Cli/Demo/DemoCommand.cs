using System.CommandLine;
using GofStream.Cli.Serve;
using GofStream.Configuration;
using GofStream.Service.Hosting;

namespace GofStream.Cli.Demo;

internal static class DemoCommand
{
    public const long Seed = 1;

    public static Command Create(Terminal terminal)
    {
        var urls = new UrlsOption();
        var record = new Option<string>("--record")
        {
            Description = "Write three minutes of one calorimeter module to this file, and serve nothing.",
            HelpName = "file",
        };
        var command = new Command("demo", "Watch a simulated detector whose faults come and go. Needs no broker.") { urls, record };
        command.SetAction(async (parsed, cancellation) =>
        {
            if (parsed.GetValue(record) is { } path)
            {
                Recording.Write(path, Seed);
                terminal.Out.WriteLine($"Wrote {Fault.CycleSeconds} histograms of {Fault.DeadRegion.Source} to {path}.");
                return ExitCode.Done;
            }

            await using var service = await RunningService.StartAsync(Load(terminal), urls.Read(parsed, terminal), cancellation);
            Introduce(service, terminal.Out);

            // Whichever ends first, by Ctrl+C or by a failure, ends the other.
            using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            Task[] halves =
                [service.RunAsync(stop.Token), DetectorFeed.RunAsync(service.Batches, terminal.Error, Seed, stop.Token)];
            await Task.WhenAny(halves);
            await stop.CancelAsync();
            await Task.WhenAll(halves);
            return ExitCode.Done;
        });
        return command.WithExamples(
            ("Start it, and open the address that it prints", "gofstream demo"),
            ("On a free port", "gofstream demo --urls http://127.0.0.1:0"),
            ("Make a file to try the other commands on", "gofstream demo --record fill.jsonl"));
    }

    private static Settings Load(Terminal terminal)
    {
        using var file = new StreamReader(typeof(DemoCommand).Assembly.GetManifestResourceStream("demo.yaml")!);
        // A shell that is set up for a real installation must not send simulated data into its topics.
        var overrides = terminal.Environment
            .Where(variable => !variable.Key.Contains("kafka__", StringComparison.OrdinalIgnoreCase));
        return ConfigLoader.Parse(file.ReadToEnd(), environment: overrides.ToDictionary());
    }

    private static void Introduce(RunningService service, TextWriter output)
    {
        output.WriteLine($"""

              Shift page  {service.Url}/
              Metrics     {service.Url}/metrics
              API         {service.Url}/openapi/v1.json
              Kafka       {service.BootstrapServers}
              Topics      {service.Topics.Batches} in; {service.Topics.Results} and {service.Topics.Alerts} out

            The monitors learn what good data look like; the first fault comes after {Fault.DeadRegion.From} s. Ctrl+C stops.

            """);
        output.Flush();
    }
}
