using System.Text.Json;
using GofStream.Contracts;
using GofStream.Stats;

namespace GofStream.Bench.Load;

/// <summary>
/// Maps of 64×64 cells with a broad peak. A window is three batches and 100,000 entries; every batch is drawn afresh.
/// </summary>
internal sealed class LoadDetector
{
    public const int BatchesInAWindow = 3;

    private const int Side = 64;
    private const double EntriesInAWindow = 100_000;

    private readonly SeededRandom random = new(1);

    public static string Source(int monitor) => $"det/{monitor}";

    /// <summary>A histogram file of twenty good windows.</summary>
    public string Reference() => JsonSerializer.Serialize(new { counts = Counts(20 * EntriesInAWindow, isFaulty: false) });

    /// <summary>A faulty one has a dead block of 5×5 cells.</summary>
    public byte[] Batch(int monitor, bool isFaulty) => Message(monitor, EntriesInAWindow / BatchesInAWindow, isFaulty);

    /// <summary>A good window in one batch.</summary>
    public byte[] Window(int monitor) => Message(monitor, EntriesInAWindow, isFaulty: false);

    private byte[] Message(int monitor, double entries, bool isFaulty) =>
        JsonSerializer.SerializeToUtf8Bytes(new Batch { Source = Source(monitor), Counts = Counts(entries, isFaulty) }, Messages.Json);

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
