using GofStream.Stats;

namespace GofStream.Ingest;

/// <summary>Sees where a list names every cell of a grid in order, and then stops early.</summary>
internal static class CutLists
{
    private const string Start = "it seems cut short";

    /// <summary>The warnings, with the one for a cut list brought up to date for this grid.</summary>
    /// <param name="warnings">Those that the list had on another grid.</param>
    /// <param name="xs">Each row's bin along x.</param>
    /// <param name="ys">Each row's bin along y.</param>
    /// <param name="grid">The grid that it is placed on.</param>
    public static IReadOnlyList<string> Check(IReadOnlyList<string> warnings, int[] xs, int[] ys, Grid grid)
    {
        int[] onAxes = [.. Enumerable.Range(0, xs.Length).Where(row => xs[row] >= 0 && ys[row] >= 0)];
        xs = Array.ConvertAll(onAxes, row => xs[row]);
        ys = Array.ConvertAll(onAxes, row => ys[row]);
        var stopsEarly = xs.Length > 0 && xs.Length < grid.Cells
            && (Sweeps(xs, ys, grid.Nx, grid.Ny) || Sweeps(ys, xs, grid.Ny, grid.Nx));
        if (!stopsEarly)
        {
            return warnings;
        }

        var warning = $"{Start}: it lists every cell in order, but ends after {xs.Length:N0} of {grid.Cells:N0}, so the rest look "
            + "dead; copy it again, or list them with 0 if they are empty";
        return [.. warnings.Where(earlier => !earlier.StartsWith(Start, StringComparison.Ordinal)), warning];
    }

    // Along a single axis a falling order is more often that of the counts than of the bins.
    private static bool Sweeps(int[] outer, int[] inner, int outerBins, int innerBins)
    {
        var mayFall = outerBins > 1 && innerBins > 1 && outer.Length > innerBins;
        var outerFalls = mayFall && outer[0] > 0;
        var innerFalls = mayFall && inner[0] > 0;
        for (var row = 0; row < outer.Length; row++)
        {
            var (slow, fast) = Math.DivRem(row, innerBins);
            if (outer[row] != (outerFalls ? outerBins - 1 - slow : slow) || inner[row] != (innerFalls ? innerBins - 1 - fast : fast))
            {
                return false;
            }
        }

        return true;
    }
}
