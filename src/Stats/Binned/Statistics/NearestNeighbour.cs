using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GofStream.Stats.Binned.Statistics;

/// <summary>
/// 1/(4N) Σ over cells c and their four neighbours c′ of X_c |X_c′ − nZ_c′/N| + Y_c |Y_c′ − mZ_c′/N|. Both absolute values are
/// n |d′|, so each cell's is weighted by the pooled share of its neighbours.
/// </summary>
/// <remarks>Source: Rolke, <i>Power Studies</i>, "Two-sample Problem - discrete data" (NN).</remarks>
internal readonly struct NearestNeighbour : ICellTerm
{
    public static double[] Weights(Level level)
    {
        double At(int ix, int iy) => ix >= 0 && ix < level.Nx && iy >= 0 && iy < level.Ny ? level.Shares[(ix * level.Ny) + iy] : 0;

        var weights = new double[level.Cells];
        for (var cell = 0; cell < weights.Length; cell++)
        {
            var (ix, iy) = Math.DivRem(cell, level.Ny);
            weights[cell] = At(ix - 1, iy) + At(ix + 1, iy) + At(ix, iy - 1) + At(ix, iy + 1);
        }

        return weights;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Term(Lanes observed, Lanes share, Lanes weight) => Vector512.Abs(observed - share) * weight;

    public static Lanes Scale(in Block block) => block.Totals * 0.25;
}
