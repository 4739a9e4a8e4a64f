using System.Globalization;
using GofStream.Ingest;
using GofStream.Ingest.Tests;
using GofStream.Stats;

namespace GofStream.Bench.Ingest;

/// <summary>What large and oversized input costs.</summary>
internal static class InputBench
{
    private const int Rows = 500_000;

    public static void Measure(RatioTable table)
    {
        var small = PeakMemory(Rows);
        var large = PeakMemory(10 * Rows);
        table.Limit(
            $"CSV of {10 * Rows:N0} rows ({large / 1e6:0.0} MB live) over one of {Rows:N0} ({small / 1e6:0.0} MB)",
            large / small,
            "×",
            atMost: 1.1);

        var binner = new MessageBinner([new Subscription("m", "s", new Binning())]);
        var (seconds, limit) = Oversized.Messages.Max(oversized =>
        {
            var message = oversized.Value();
            void Refuse() =>
                _ = binner.Bin(message, "s", default).Rejections.Single(rejection => rejection.Reason == Reasons.Limit);
            return (Timing.Best(Refuse, runs: 1, seconds: 0), oversized.Key);
        });
        table.Limit(
            $"The slowest refusal of {Oversized.Messages.Count} messages past a limit ({limit})", seconds, "s", atMost: 1);
    }

    /// <summary>
    /// The most live memory at any of ten moments while a file is cut into messages and binned, as a replay does it.
    /// </summary>
    private static double PeakMemory(int rows)
    {
        var path = Path.GetTempFileName();
        try
        {
            var random = new Random(1);
            var lines = Enumerable.Range(0, rows)
                .Select(i => string.Create(CultureInfo.InvariantCulture, $"{i},{random.NextSingle()},{random.NextSingle()}"));
            File.WriteAllLines(path, lines.Prepend("event,x,y"));
            Subscription[] monitors =
            [
                new("m", "s", new Binning { Grid = new Grid(Axis.Regular(10, 0, 1), Axis.Regular(10, 0, 1)) }),
            ];
            var binner = new MessageBinner(monitors);
            var peak = 0L;
            var entries = 0L;
            foreach (var message in FileMessages.Read(path, new BatchOptions { Subscriptions = monitors }))
            {
                entries += binner.Bin(message.Value, message.Key, default).Batches[0].Counts.ToArray().Sum();
                peak = entries % (rows / 10) == 0 ? Math.Max(peak, GC.GetTotalMemory(forceFullCollection: true)) : peak;
            }

            return entries == rows ? peak : throw new InvalidOperationException($"{entries} of {rows} rows were binned.");
        }
        finally
        {
            File.Delete(path);
        }
    }
}
