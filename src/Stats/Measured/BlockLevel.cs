namespace GofStream.Stats.Measured;

/// <summary>A grid's cells, or blocks of them that were made by halving its axes.</summary>
/// <param name="Nx">The blocks along x.</param>
/// <param name="Ny">The blocks along y.</param>
/// <param name="BlockOfFiner">For each block of the level before, the one here that takes it.</param>
internal sealed record BlockLevel(int Nx, int Ny, int[] BlockOfFiner)
{
    public BlockLevel(Grid grid)
        : this(grid.Nx, grid.Ny, [])
    {
    }

    public int Blocks => Nx * Ny;

    /// <summary>With each axis halved that has more than so many blocks; null where none has.</summary>
    public BlockLevel? Coarser(int fewest)
    {
        var shiftX = Nx > fewest ? 1 : 0;
        var shiftY = Ny > fewest ? 1 : 0;
        var ny = (Ny + shiftY) >> shiftY;
        return shiftX + shiftY == 0
            ? null
            : new(
                (Nx + shiftX) >> shiftX, ny, [.. Enumerable.Range(0, Blocks).Select(i => ((i / Ny >> shiftX) * ny) + (i % Ny >> shiftY))]);
    }

    public double[] Gather(double[] finer)
    {
        var sums = new double[Blocks];
        for (var block = 0; block < finer.Length; block++)
        {
            sums[BlockOfFiner[block]] += finer[block];
        }

        return sums;
    }
}
