using GofStream.Stats;

namespace GofStream.Cli.Plots;

/// <summary>Turns a grid of any size and any edges into the equal pixels of a heat map.</summary>
internal static class Raster
{
    /// <summary>Fewer than a map has on the image, so that scaling drops none.</summary>
    private const int MaxPixels = 360;

    /// <summary>
    /// Pixels indexed <c>[row from the top, column]</c>. Where several cells share a pixel it shows the one with the largest
    /// pull, so that a single bad cell among millions stays visible, and the same cell on every map.
    /// </summary>
    public static int[,] CellsOf(Grid grid, ReadOnlySpan<double> pulls)
    {
        var columns = BinsByPixel(grid.X);
        var rows = grid.Y is null ? [(0, 0)] : BinsByPixel(grid.Y);
        var cells = new int[rows.Length, columns.Length];
        for (var row = 0; row < rows.Length; row++)
        {
            for (var column = 0; column < columns.Length; column++)
            {
                var block = new CellBlock(columns[column].First, columns[column].Last, rows[row].First, rows[row].Last);
                cells[rows.Length - 1 - row, column] = WorstCell(block, grid.Ny, pulls);
            }
        }

        return cells;
    }

    private static int WorstCell(CellBlock block, int ny, ReadOnlySpan<double> pulls)
    {
        var worst = (block.X0 * ny) + block.Y0;
        var largest = -1.0;
        for (var ix = block.X0; ix <= block.X1; ix++)
        {
            for (var cell = (ix * ny) + block.Y0; cell <= (ix * ny) + block.Y1; cell++)
            {
                if (Math.Abs(pulls[cell]) > largest)
                {
                    worst = cell;
                    largest = Math.Abs(pulls[cell]);
                }
            }
        }

        return worst;
    }

    /// <summary>The bins whose centres lie in each pixel, or else the bin under the pixel's centre.</summary>
    private static (int First, int Last)[] BinsByPixel(Axis axis)
    {
        var pixels = Axis.Regular(axis.IsRegular ? Math.Min(axis.Bins, MaxPixels) : MaxPixels, axis.Min, axis.Max);
        var bins = new (int First, int Last)?[pixels.Bins];
        for (var bin = 0; bin < axis.Bins; bin++)
        {
            ref var range = ref bins[pixels.IndexOf(axis.Centre(bin))];
            range = (range?.First ?? bin, bin);
        }

        return [.. bins.Select((range, pixel) => range ?? Only(axis.IndexOf(pixels.Centre(pixel))))];

        static (int, int) Only(int bin) => (bin, bin);
    }
}
