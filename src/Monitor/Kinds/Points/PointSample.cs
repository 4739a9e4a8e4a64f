using System.Runtime.InteropServices;
using GofStream.Monitor.Storage;
using GofStream.Monitor.Windows;

namespace GofStream.Monitor.Kinds;

/// <summary>
/// A simple random sample of a stream of points. Each point gets a pseudo-random rank and the lowest ranks stay, so the sample
/// is the same in whatever order the batches come.
/// </summary>
internal sealed class PointSample(int dimensions, int limit) : IWindowContent
{
    private List<long> ranks = [];
    private List<double> coordinates = [];

    /// <summary>The rank above which no point can be in the sample any more.</summary>
    private long cut = long.MaxValue;

    public long Size => 2L * limit * (dimensions + 1);

    public int? Limit => limit;

    /// <summary>At most so many of some points, chosen by a seed.</summary>
    public static double[] Draw(ReadOnlySpan<double> points, int dimensions, int limit, long seed)
    {
        if (points.Length / dimensions <= limit)
        {
            return points.ToArray();
        }

        var sample = new PointSample(dimensions, limit);
        sample.Add(points, new Digest(seed).With("draw").Value);
        return sample.ToArray();
    }

    public static PointSample Restore(ReadOnlySpan<byte> saved)
    {
        var stored = StoredJson.Read<StoredSample>(saved);
        return new(stored.Dimensions, stored.Limit) { ranks = stored.Ranks, coordinates = stored.Coordinates, cut = stored.Cut };
    }

    public byte[] Save() => StoredJson.Write(new StoredSample(dimensions, limit, ranks, coordinates, cut));

    public void Add(BatchPart part, Window window)
    {
        // Events in sequence are told apart by their number, so that the sample does not depend on how they were batched.
        var points = ((PointsPart)part).Coordinates.Span;
        Add(points, window.Interval is null ? window.Entries : new Digest(part.Time.UtcTicks).With(points).Value);
    }

    public IReadOnlyDictionary<string, double[]> Close() => new Dictionary<string, double[]> { [PointKind.Coordinates] = ToArray() };

    /// <summary>Offers points, which are numbered from <paramref name="firstNumber"/>. No two may get the same number.</summary>
    private void Add(ReadOnlySpan<double> points, long firstNumber)
    {
        for (var i = 0; i < points.Length / dimensions; i++)
        {
            var rank = default(Digest).With(unchecked(firstNumber + i)).Value;
            if (rank <= cut)
            {
                ranks.Add(rank);
                coordinates.AddRange(points.Slice(i * dimensions, dimensions));
                if (ranks.Count >= 2 * limit)
                {
                    Trim();
                }
            }
        }
    }

    /// <summary>The coordinates of one point after another, in the order of their ranks.</summary>
    private double[] ToArray()
    {
        Trim();
        return [.. coordinates];
    }

    private void Trim()
    {
        var kept = Enumerable.Range(0, ranks.Count).OrderBy(i => ranks[i]).Take(limit).ToArray();
        var keptCoordinates = new List<double>(kept.Length * dimensions);
        foreach (var i in kept)
        {
            keptCoordinates.AddRange(CollectionsMarshal.AsSpan(coordinates).Slice(i * dimensions, dimensions));
        }

        ranks = [.. kept.Select(i => ranks[i])];
        coordinates = keptCoordinates;
        cut = kept.Length == limit ? ranks[^1] : cut;
    }

    private sealed record StoredSample(int Dimensions, int Limit, List<long> Ranks, List<double> Coordinates, long Cut);
}
