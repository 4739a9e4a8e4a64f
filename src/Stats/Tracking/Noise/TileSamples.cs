using System.Runtime.CompilerServices;
using GofStream.Stats.Binned.Regions;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Tracking;

/// <summary>One window's errors in tiles of every size, each of which covers the map once.</summary>
internal static class TileSamples
{
    /// <summary>One for each size. The other arguments are those of <see cref="DispersionSamples.Of"/>.</summary>
    [MethodImpl(Lane.Hot)]
    public static DispersionSamples[] Of(Rectangles rectangles, Side side, WeightedSums sums, double referenceNoise, Dispersion[] present)
    {
        var nx = rectangles.Grid.Nx;
        var ny = rectangles.Grid.Ny;
        var yLevels = rectangles.Ys.Length;
        var samples = new DispersionSamples[rectangles.Sizes];
        var strip = new Strip(ny);
        using var counts = new Scratch(nx * ((2 * ny) + yLevels));
        using var bounds = new Scratch(nx * ((2 * ny) + yLevels));
        for (var xLevel = 0; xLevel < rectangles.Xs.Length; xLevel++)
        {
            // The tiles of each height lie together, so that each strip is filled only once.
            var columns = Count(nx, xLevel);
            for (var column = 0; column < columns; column++)
            {
                sums.Fill(strip, Tile(nx, xLevel, column));
                for (int yLevel = 0, first = 0; yLevel < yLevels; yLevel++)
                {
                    var rows = Count(ny, yLevel);
                    var at = first + (column * rows);
                    Read(strip, side, ny, yLevel, counts.Span.Slice(at, rows), bounds.Span.Slice(at, rows));
                    first += columns * rows;
                }
            }

            for (int yLevel = 0, first = 0; yLevel < yLevels; yLevel++)
            {
                var size = (xLevel * yLevels) + yLevel;
                var own = first..(first + (columns * Count(ny, yLevel)));
                samples[size] = DispersionSamples.Of(side, counts.Span[own], bounds.Span[own], trust: null, referenceNoise, present[size]);
                first = own.End.Value;
            }
        }

        return samples;
    }

    private static int Count(int bins, int level) => ((bins - 1) >> level) + 1;

    /// <summary>The last tile of a row is moved back so that it has the full size.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Interval Tile(int bins, int level, int index)
    {
        var end = Math.Min((index + 1) << level, bins);
        return new Interval(Math.Max(end - (1 << level), 0), end);
    }

    [MethodImpl(Lane.Hot)]
    private static void Read(Strip strip, Side side, int bins, int level, Span<double> counts, Span<double> bounds)
    {
        if (level == 0)
        {
            for (var row = 0; row < counts.Length; row += Lane.Count)
            {
                var (observed, bound) = strip.Sliding(side, row, width: 1);
                counts.Put(row, observed);
                bounds.Put(row, bound);
            }

            return;
        }

        for (var row = 0; row < counts.Length; row++)
        {
            var tile = strip[Tile(bins, level, row)];
            counts[row] = tile.Observed;
            bounds[row] = tile.Bound(side);
        }
    }
}
