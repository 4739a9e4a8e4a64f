using System.Text.Json;
using GofStream.Contracts;
using GofStream.Service.Batches;
using GofStream.Service.Kafka;

namespace GofStream.Cli.Demo;

/// <summary>Runs the simulated detector in real time.</summary>
internal static class DetectorFeed
{
    /// <summary>Sends until cancelled, and says when each fault begins and ends.</summary>
    public static async Task RunAsync(BatchSender sender, TextWriter narration, long seed, CancellationToken cancellation)
    {
        using var clock = new PeriodicTimer(TimeSpan.FromSeconds(1));
        try
        {
            for (long second = 0; ; second++)
            {
                var now = DateTimeOffset.UtcNow;
                foreach (var fault in Fault.All.Where(fault => fault.IsActive(second) != fault.IsActive(second - 1)))
                {
                    var change = fault.IsActive(second) ? "begins" : "ends";
                    await narration.WriteLineAsync($"{now:s}Z simulated fault {change}: {fault.Description} in {fault.Source}");
                }

                foreach (var batch in SimulatedDetector.BatchesOf(second, now, seed))
                {
                    await SendAsync(sender, batch, narration, cancellation);
                }

                await clock.WaitForNextTickAsync(cancellation);
            }
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // Being stopped is the only way for it to end well.
        }
    }

    // A write times out when the machine stalls or sleeps. A detector would go on, and so does this one.
    private static async Task SendAsync(BatchSender sender, Batch batch, TextWriter narration, CancellationToken cancellation)
    {
        var message = JsonSerializer.SerializeToUtf8Bytes(batch, Messages.Json);
        while (true)
        {
            try
            {
                await sender.SendAsync(message, batch.Source, cancellation);
                return;
            }
            catch (BrokerUnavailableException earlier)
            {
                await narration.WriteLineAsync($"warning: a simulated batch may be lost. {earlier.Message}");
            }
        }
    }
}
