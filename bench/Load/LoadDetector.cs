using System.Text;
using System.Text.Json;
using GofStream.Stats;

namespace GofStream.Bench.Load;

/// <summary>Maps of 64×64 cells with a broad peak. A window is three batches and 100,000 entries.</summary>
internal sealed class LoadDetector
{
    public const int BatchesInAWindow = 3;

    private const int Side = 64;
    private const double EntriesInAWindow = 100_000;

    /// <summary>Drawing every batch afresh would take a fifth of the cores from the service.</summary>
    private const int BatchesDrawn = 600;

    private readonly SeededRandom random = new(1);
    private readonly Dictionary<(int Place, bool IsFaulty, int Number), byte[]> drawn = [];

    public static string Source(int monitor) => $"det/{monitor}";

    /// <summary>A histogram file of twenty good windows.</summary>
    public string Reference() => JsonSerializer.Serialize(new { counts = Counts(20 * EntriesInAWindow, isFaulty: false) });

    /// <param name="monitor">The number of its source.</param>
    /// <param name="place">Its place in the window. Each place has batches of its own, so that no window holds one twice.</param>
    /// <param name="isFaulty">Whether it has a dead block of 5×5 cells.</param>
    public byte[] Batch(int monitor, int place, bool isFaulty)
    {
        var key = (place, isFaulty, random.Next(BatchesDrawn));
        if (!drawn.TryGetValue(key, out var counts))
        {
            drawn[key] = counts = JsonSerializer.SerializeToUtf8Bytes(Counts(EntriesInAWindow / BatchesInAWindow, isFaulty));
        }

        return Message(monitor, counts);
    }

    /// <summary>A good window in one batch, drawn afresh.</summary>
    public byte[] Window(int monitor) => Message(monitor, JsonSerializer.SerializeToUtf8Bytes(Counts(EntriesInAWindow, isFaulty: false)));

    private static byte[] Message(int monitor, byte[] counts) =>
        [.. Encoding.UTF8.GetBytes($$"""{"source":"{{Source(monitor)}}","counts":"""), .. counts, (byte)'}'];

    // The mean of 1 + sin(πu) sin(πv) over the unit square is 1 + 4/π².
    private static double Share(int ix, int iy) =>
        (1 + (Math.Sin(Math.PI * (ix + 0.5) / Side) * Math.Sin(Math.PI * (iy + 0.5) / Side)))
        / (1 + (4 / (Math.PI * Math.PI))) / (Side * Side);

    private long[][] Counts(double entries, bool isFaulty) =>
    [
        .. Enumerable.Range(0, Side).Select(ix => Enumerable.Range(0, Side)
            .Select(iy =>
                isFaulty && ix is >= 20 and < 25 && iy is >= 30 and < 35 ? 0 : Draw.Poisson(random, entries * Share(ix, iy)))
            .ToArray()),
    ];
}
