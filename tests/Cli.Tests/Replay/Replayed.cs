using System.Text.Json;
using GofStream.Contracts;

namespace GofStream.Cli.Tests.Replay;

/// <summary>What <c>replay</c> makes of some batches under one monitor, <c>m</c>, of the source <c>s</c>.</summary>
internal sealed record Replayed(IReadOnlyList<Result> Results, IReadOnlyList<Alert> Alerts, string Warnings)
{
    private static readonly DateTimeOffset Start = new(2026, 3, 1, 12, 0, 0, TimeSpan.Zero);

    public static Batch At(double second) => new() { Source = "s", Time = Start.AddSeconds(second) };

    public static string Lines(IEnumerable<Batch> batches) =>
        string.Join('\n', batches.Select(batch => JsonSerializer.Serialize(batch, Messages.Json)));

    /// <param name="keys">The monitor's further keys, as YAML on one line.</param>
    public static Task<Replayed> OfAsync(string keys, IEnumerable<Batch> batches) => OfAsync(keys, Lines(batches));

    public static async Task<Replayed> OfAsync(string keys, string lines)
    {
        using var folder = new ScratchFolder();
        var config = folder.Write("gofstream.yaml", $"monitors: [{{ name: m, source: s, {keys} }}]");
        var run = (await CliRun.Of("replay", "--config", config, folder.Write("batches.jsonl", lines))).Succeeded();
        T[] All<T>(string type) =>
        [
            .. run.OutLines.Where(line => line.StartsWith($"{{\"type\":\"{type}\"", StringComparison.Ordinal))
                .Select(line => JsonSerializer.Deserialize<T>(line, Messages.Json)!),
        ];
        return new(All<Result>("result"), All<Alert>("alert"), run.Error);
    }
}
