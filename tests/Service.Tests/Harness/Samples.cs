using System.Text.Json;
using GofStream.Contracts;

namespace GofStream.Service.Tests.Harness;

/// <summary>Small batches and monitors.</summary>
internal static class Samples
{
    public static DateTimeOffset Start { get; } = new(2026, 3, 1, 12, 0, 0, TimeSpan.Zero);

    /// <summary>A configuration of one monitor, <c>flat</c>, of 2×2 cells.</summary>
    public static string OneMonitor(string window = "{ batches: 1 }", string source = "det", string more = "noDataAfter: 1h") =>
        $$"""
        monitors:
          - name: flat
            source: {{source}}
            x: { column: x, bins: 2, min: 0, max: 2 }
            y: { column: y, bins: 2, min: 0, max: 2 }
            window: {{window}}
            reference: { model: uniform }
            {{more}}
        """;

    /// <summary>A batch of 2×2 cells with the same count in each.</summary>
    public static string Flat(long each = 25, double second = 0, string source = "det") =>
        Json(new Batch { Source = source, Time = Start.AddSeconds(second), Counts = [[each, each], [each, each]] });

    public static string Json(Batch batch) => JsonSerializer.Serialize(batch, Messages.Json);

    public static long[][] Counts(int nx, int ny, Func<int, int, long> count) =>
        [.. Enumerable.Range(0, nx).Select(ix => Enumerable.Range(0, ny).Select(iy => count(ix, iy)).ToArray())];
}
