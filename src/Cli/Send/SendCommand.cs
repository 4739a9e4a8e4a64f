using System.CommandLine;
using GofStream.Configuration;
using GofStream.Ingest;
using GofStream.Service.Batches;
using GofStream.Service.Hosting;
using GofStream.Service.Kafka;

namespace GofStream.Cli.Send;

internal static class SendCommand
{
    public static Command Create(Terminal terminal)
    {
        var config = new ConfigOption();
        var files = new BatchFileOptions();
        var url = new Option<string>("--url")
        {
            Description = $"Send through this running service, not to the broker "
                + $"[default with no broker configured: {ServiceOptions.DefaultUrl}]",
            HelpName = "url",
        };
        var command = new Command("send", "Put files on the batch topic, as batches.") { config, url };
        files.AddTo(command);
        command.SetAction((parsed, cancellation) =>
        {
            var settings = config.Load(parsed, terminal);
            var messages = files.Read(parsed, terminal, settings.Subscriptions);
            var address = parsed.GetValue(url) ?? (settings.Kafka.BootstrapServers is null ? DefaultAddress(terminal) : null);
            return address is null
                ? ToBrokerAsync(messages, settings.Kafka, terminal, cancellation)
                : ToServiceAsync(messages, address, settings.Http.Token, terminal, cancellation);
        });
        return command.WithExamples(
            ("Batches, one a line", "gofstream send --config gofstream.yaml batches.jsonl"),
            ("An event table", "gofstream send --config gofstream.yaml --source zmumu --run-column Run events.csv"),
            ("Through a remote service", "gofstream send --config gofstream.yaml --url http://dqm:8080 batches.jsonl"));
    }

    private static string DefaultAddress(Terminal terminal) =>
        terminal.Environment.GetValueOrDefault("GOFSTREAM_URL", ServiceOptions.DefaultUrl);

    private static async Task<int> ToBrokerAsync(
        IEnumerable<FileMessage> messages, KafkaSettings kafka, Terminal terminal, CancellationToken cancellation)
    {
        using var sender = await BatchSender.ConnectAsync(kafka, cancellation);
        var sent = 0;
        try
        {
            foreach (var message in messages)
            {
                await sender.SendAsync(message.Value.ToArray(), message.Key, cancellation);
                sent++;
            }
        }
        finally
        {
            // Also when a file turns out to be bad halfway, so that it is known what was sent.
            await sender.FlushAsync(cancellation);
            terminal.Error.WriteLine($"Sent {Count(sent)} to {new TopicNames(kafka.TopicPrefix).Batches}.");
        }

        return ExitCode.Done;
    }

    private static async Task<int> ToServiceAsync(
        IEnumerable<FileMessage> messages, string address, string? token, Terminal terminal, CancellationToken cancellation)
    {
        using var poster = new BatchPoster(address, token);
        var sent = 0;
        var refused = 0;
        var unread = 0;
        foreach (var message in messages)
        {
            var (refusal, isRead) = await poster.PostAsync(message, cancellation);
            (sent, refused, unread) = refusal is null
                ? (sent + 1, refused, unread + (isRead ? 0 : 1))
                : (sent, refused + 1, unread);
            if (refusal is not null)
            {
                terminal.Error.WriteLine($"error: {message.Origin}: {refusal}");
            }
        }

        terminal.Error.WriteLine($"Sent {Count(sent)} to {address}{(refused > 0 ? $"; {refused} more refused" : "")}.");
        if (sent > 0 && unread == sent)
        {
            terminal.Warn("no monitor reads their source; --source sets it for data that name none");
        }

        return refused > 0 ? ExitCode.BadInput : ExitCode.Done;
    }

    private static string Count(int batches) => batches == 1 ? "1 batch" : $"{batches:N0} batches";
}
