using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using GofStream.Bench.Binned;
using GofStream.Stats;
using GofStream.Support;

namespace GofStream.Bench.Release;

/// <summary><c>test</c> on a large map and on many points, with one thread and the reading of the files.</summary>
internal static class LargeDataRows
{
    private const int Side = 1024;
    private const int EntriesPerCell = 100;
    private const int ManyPoints = 200_000;
    private const int FewPoints = 5_000;

    public static void Map(Builds builds, RatioTable table)
    {
        using var folder = new ScratchFolder();
        var workload = new Workload(Side, (long)Side * Side * EntriesPerCell);
        var data = WriteMap(folder, "data", CellsOf(workload.Data));
        (string Name, string Flag, string File)[] problems =
        [
            ("against a model", "--model", WriteMap(folder, "model", workload.Model.Probabilities)),
            ("against a reference", "--reference", WriteMap(folder, "reference", CellsOf(workload.Reference))),
        ];
        foreach (var (name, flag, file) in problems)
        {
            string[] test = ["test", data, flag, file, "--replicates", "999", "--threads", "1"];
            table.Speedup($"{Side}×{Side}, 999 replicates, {name}", builds.SecondsNow(test), builds.SecondsBefore(test), atLeast: 2);
        }
    }

    /// <summary>The earlier build does not see the shift in so few points, and stops early, which is the least time it can take.</summary>
    public static void ManyAgainstFewPoints(Builds builds, RatioTable table)
    {
        using var folder = new ScratchFolder();
        foreach (var (name, shift) in new[] { ("a good pair", 0), ("a shift of 0.03 sd", 0.03) })
        {
            string[] Test(int points) =>
            [
                "test", WritePoints(folder, "data", points, shift, seed: 1),
                "--reference", WritePoints(folder, "reference", points, shift: 0, seed: 2), "--unbinned", "--threads", "1",
            ];
            table.Cost(
                $"2 × {ManyPoints:N0} points in 3D against 2 × {FewPoints:N0} before, {name}",
                builds.SecondsNow(Test(ManyPoints)),
                builds.SecondsBefore(Test(FewPoints)),
                atMost: 1);
        }
    }

    /// <summary>As a NumPy array of doubles, which takes next to no time to read.</summary>
    private static string WriteMap(ScratchFolder folder, string name, ReadOnlySpan<double> cells)
    {
        const byte HeaderLength = 118;
        var header = $"{{'descr': '<f8', 'fortran_order': False, 'shape': ({Side}, {Side}), }}".PadRight(HeaderLength - 1) + '\n';
        var path = folder.PathOf($"{name}.npy");
        byte[] start = [0x93, .. "NUMPY"u8, 1, 0, HeaderLength, 0];
        File.WriteAllBytes(path, [.. start, .. Encoding.ASCII.GetBytes(header), .. MemoryMarshal.AsBytes(cells)]);
        return path;
    }

    private static double[] CellsOf(Histogram histogram) => Array.ConvertAll(histogram.Counts.ToArray(), count => (double)count);

    private static string WritePoints(ScratchFolder folder, string name, int count, double shift, long seed)
    {
        var points = Points.Draw(Model.Normal([shift, 0, 0], [1, 1, 1]), count, new SeededRandom(seed));
        var values = points.Values.ToArray().Select(value => value.ToString("F6", CultureInfo.InvariantCulture));
        return folder.Write($"{name}.csv", "x,y,z\n" + string.Join('\n', values.Chunk(3).Select(row => string.Join(',', row))));
    }
}
