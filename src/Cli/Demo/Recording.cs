using System.Text.Json;
using GofStream.Contracts;
using GofStream.Ingest;

namespace GofStream.Cli.Demo;

/// <summary>The simulated detector as a file, to try the other commands on.</summary>
internal static class Recording
{
    private static readonly DateTimeOffset Start = new(2026, 3, 1, 12, 0, 0, TimeSpan.Zero);

    /// <summary>Writes one fill of the calorimeter module that has the faults, as JSON Lines.</summary>
    public static void Write(string path, long seed)
    {
        var lines = Enumerable.Range(0, Fault.CycleSeconds)
            .SelectMany(second => SimulatedDetector.BatchesOf(second, Start.AddSeconds(second), seed))
            .Where(batch => batch.Source == Fault.DeadRegion.Source)
            .Select(batch => JsonSerializer.Serialize(batch, Messages.Json));
        try
        {
            File.WriteAllLines(path, lines);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"--record: cannot write {Names.Quote(path)}: {failure.Message}");
        }
    }
}
