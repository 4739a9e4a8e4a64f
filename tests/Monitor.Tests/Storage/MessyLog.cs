using static GofStream.Monitor.Tests.Feed;

namespace GofStream.Monitor.Tests.Storage;

/// <summary>
/// A seeded log with everything in it: faults, runs, labels, retries, late and wild times, silences and commands.
/// </summary>
internal static class MessyLog
{
    public static MonitorSettings SettingsFor(int seed) => Usual with
    {
        Window = (seed % 4) switch
        {
            0 => new WindowRule.ByDuration(TimeSpan.FromSeconds(4)),
            1 => new WindowRule.ByBatches(3),
            2 => new WindowRule.ByEntries(5_000),
            _ => new WindowRule.ByRun(),
        },
        Reference = ReferenceRule.Learn(3),
        ReferenceLabel = "type",
        Rate = Learnable.Learn,
        Tolerance = seed % 3 == 0 ? Learnable.Learn : new(0.01),
        RateTolerance = Learnable.Learn,
        Mask = [new(0, 0, 0, 1)],
        MaxReplicates = 99,
    };

    /// <summary>Runs the log, and returns the entries that were sent.</summary>
    public static long Run(Feed feed, int seed, int steps = 250)
    {
        var random = new SeededRandom(seed, 77);
        var sent = 0L;
        for (var step = 0; step < steps; step++)
        {
            var batch = feed.Next(step % 100 is >= 70 and < 85 ? Dead : Good) with
            {
                Id = $"{step}",
                Run = $"{step / (seed % 4 == 3 ? 5 : 60)}",
                Labels = step / 20 == 5 ? new Dictionary<string, string> { ["type"] = "cosmics" } : null,
                Outside = 20 + random.Next(5),
                Invalid = random.Next(3),
            };
            batch = random.Next(40) switch
            {
                0 => batch with { Id = $"{step - 1}" },
                1 => batch with { Time = batch.Time.AddSeconds(-9) },
                2 => batch with { Time = batch.Time.AddYears(7) },
                3 => batch with { X = new() { Bins = 24, Min = 0, Max = 1 }, Y = null },
                _ => batch,
            };
            for (var attempt = 0; attempt < (step % 50 == 7 ? 2 : 1); attempt++)
            {
                sent += batch.Counts.ToArray().Sum() + batch.Outside!.Value + batch.Invalid;
                feed.Send(batch, partition: random.Next(2), arrival: feed.Now);
            }

            feed.Now += random.Next(120) == 0 ? 100 : 0;
            feed.Tick(feed.Now);
            _ = random.Next(150) switch
            {
                0 => feed.Order("mask", new { x = new[] { 2, 2 }, until = At(feed.Now + 20) }),
                1 => feed.Order("silence", new { until = At(feed.Now + 30) }),
                2 => feed.Order("adopt-reference"),
                3 => feed.Order("restore-reference"),
                4 => feed.Order("acknowledge"),
                5 => feed.Order("upload-reference", new { probabilities = Good.Weights }),
                _ => null,
            };
        }

        return sent;
    }
}
