using System.Runtime.InteropServices;
using GofStream.Monitor.Storage;

namespace GofStream.Monitor.Windows;

/// <summary>
/// A simple random sample of a stream of points. Each point gets a pseudo-random rank and the lowest ranks stay, so the sample
/// is the same in whatever order the batches come.
/// </summary>
internal sealed class PointSample
{
    public required int Dimensions { get; init; }

    public required int Limit { get; init; }

    public List<long> Ranks { get; set; } = [];

    public List<double> Coordinates { get; set; } = [];

    /// <summary>The rank above which no point can be in the sample any more.</summary>
    public long Cut { get; set; } = long.MaxValue;

    /// <summary>At most so many of some points, chosen by a seed.</summary>
    public static double[] Draw(ReadOnlySpan<double> points, int dimensions, int limit, long seed)
    {
        if (points.Length / dimensions <= limit)
        {
            return points.ToArray();
        }

        var sample = new PointSample { Dimensions = dimensions, Limit = limit };
        sample.Add(points, new Digest(seed).With("draw").Value);
        return sample.ToArray();
    }

    /// <summary>Offers points, which are numbered from <paramref name="firstNumber"/>. No two may get the same number.</summary>
    public void Add(ReadOnlySpan<double> points, long firstNumber)
    {
        for (var i = 0; i < points.Length / Dimensions; i++)
        {
            var rank = default(Digest).With(unchecked(firstNumber + i)).Value;
            if (rank <= Cut)
            {
                Ranks.Add(rank);
                Coordinates.AddRange(points.Slice(i * Dimensions, Dimensions));
                if (Ranks.Count >= 2 * Limit)
                {
                    Trim();
                }
            }
        }
    }

    /// <summary>The coordinates of one point after another, in the order of their ranks.</summary>
    public double[] ToArray()
    {
        Trim();
        return [.. Coordinates];
    }

    private void Trim()
    {
        var kept = Enumerable.Range(0, Ranks.Count).OrderBy(i => Ranks[i]).Take(Limit).ToArray();
        var coordinates = new List<double>(kept.Length * Dimensions);
        foreach (var i in kept)
        {
            coordinates.AddRange(CollectionsMarshal.AsSpan(Coordinates).Slice(i * Dimensions, Dimensions));
        }

        Ranks = [.. kept.Select(i => Ranks[i])];
        Coordinates = coordinates;
        Cut = kept.Length == Limit ? Ranks[^1] : Cut;
    }
}
