using System.CommandLine;
using GofStream.Ingest;
using GofStream.Service.Batches;

namespace GofStream.Cli.Demo;

internal static class SimulateCommand
{
    public static Command Create(Terminal terminal)
    {
        var config = new ConfigOption();
        var command = new Command("simulate", "Send the demo's simulated detector to a broker, until stopped.") { config };
        command.SetAction(async (parsed, cancellation) =>
        {
            var kafka = config.Load(parsed, terminal).Kafka;
            if (kafka.BootstrapServers is null)
            {
                throw new InputException(
                    "simulate needs a broker: set kafka.bootstrapServers or Kafka__BootstrapServers. 'demo' needs none.");
            }

            using var sender = await BatchSender.ConnectAsync(kafka, cancellation);
            terminal.Error.WriteLine($"Sending a simulated detector to {kafka.BootstrapServers}. Ctrl+C stops it.");

            // After a restart it must not repeat the very data that the monitors learnt from.
            await DetectorFeed.RunAsync(sender, terminal.Error, Random.Shared.NextInt64(), cancellation);
            await sender.FlushAsync(CancellationToken.None);
            return ExitCode.Done;
        });
        return command.WithExamples((
            "Feed the monitors of samples/demo.yaml through your broker",
            "Kafka__BootstrapServers=localhost:9092 gofstream simulate --config samples/demo.yaml"));
    }
}
