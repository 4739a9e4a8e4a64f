using System.IO.Compression;
using System.Text.Json;

namespace GofStream.Stats.Tests.Tracking;

/// <summary>Windows of one histogram, the oldest first. Immutable.</summary>
internal sealed record Series(Grid Grid, long[][] Windows)
{
    /// <summary>Reads gzipped JSON lines, each with <c>counts</c> as a list or a list of lists.</summary>
    public static Series Read(string path)
    {
        using var reader = new StreamReader(new GZipStream(File.OpenRead(path), CompressionMode.Decompress));
        var windows = new List<long[]>();
        var bins = 0;
        while (reader.ReadLine() is { } line)
        {
            var counts = JsonElement.Parse(line).GetProperty("counts");
            bins = counts.GetArrayLength();
            windows.Add(counts[0].ValueKind == JsonValueKind.Array
                ? [.. counts.Deserialize<long[][]>()!.SelectMany(row => row)]
                : counts.Deserialize<long[]>()!);
        }

        return new Series(Grid.Unit(bins, windows[0].Length > bins ? windows[0].Length / bins : null), [.. windows]);
    }

    /// <summary>With a block at another efficiency for some windows.</summary>
    public Series With(CellBlock block, double factor, int from, int length = int.MaxValue) =>
        With(from, (age, ix, iy) => age < length && block.Contains(ix, iy) ? factor : 1);

    /// <summary>With a block that loses half a percent of its entries in each window.</summary>
    public Series Fading(CellBlock block, int from) =>
        With(from, (age, ix, iy) => block.Contains(ix, iy) ? Math.Max(1 - (0.005 * age), 0) : 1);

    /// <summary>With one end of x above the other by a fraction of the middle.</summary>
    public Series Tilted(int from, Func<int, double> tiltAtAge) =>
        With(from, (age, ix, _) => (1 + (tiltAtAge(age) * (((ix + 0.5) / Grid.Nx) - 0.5))) / (1 + (tiltAtAge(age) / 2)));

    /// <summary>With each count thinned or multiplied by a factor of the windows since the start and of the cell.</summary>
    public Series With(int from, Func<int, int, int, double> factorOf)
    {
        var random = new SeededRandom(from, stream: 1);
        long Changed(long count, double factor) => factor < 1 ? Draw.Binomial(random, count, factor) : (long)Math.Round(count * factor);
        long[] WindowAt(int age) =>
            [.. Windows[from + age].Select((count, cell) => Changed(count, factorOf(age, cell / Grid.Ny, cell % Grid.Ny)))];
        return this with { Windows = [.. Windows[..from], .. Enumerable.Range(0, Windows.Length - from).Select(WindowAt)] };
    }
}
