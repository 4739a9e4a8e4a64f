namespace GofStream.Stats.Tracking;

/// <summary>A plane or a quadratic surface fitted to the relative residuals, as the rival of blocks in explaining them.</summary>
internal sealed class SmoothSurface
{
    /// <summary>What each term must add to the explained χ², since noise alone adds 1.</summary>
    private const double CostOfTerm = 2;

    private const int CellsForEachTerm = 3;

    private readonly Grid grid;
    private readonly Sums[] cells;
    private readonly int terms;
    private readonly double explained;
    private readonly double level;
    private readonly double[] coefficients = [];

    public SmoothSurface(LearntState state, Residuals residuals, NoiseModel noise, bool[] live, bool isCurved)
    {
        grid = state.Grid;
        var dispersion = noise.OfCells(residuals.Size);
        var trust = state.Trust.Least;
        cells = [.. live.Select((isLive, cell) => isLive ? WeightedSums.Of(cell, residuals, dispersion, trust) : default)];
        var total = cells.Aggregate((a, b) => a + b);
        level = total.Observed / total.Expected;
        var filled = cells.Count(cell => cell.Expected > 0);
        var isFlat = grid.Nx == 1 || grid.Ny == 1;
        var isAffordable = isCurved && filled >= CellsForEachTerm * (isFlat ? 3 : 6);
        terms = isAffordable ? (isFlat ? 3 : 6) : (isFlat ? 2 : 3);
        if (filled < CellsForEachTerm * terms)
        {
            return;
        }

        var fit = new LeastSquares(terms);
        foreach (var (cell, sums) in cells.Index().Where(cell => cell.Item.Expected > 0))
        {
            fit.Add(Regressors(cell), (sums.Observed / sums.Expected) - level, sums.Expected);
        }

        coefficients = fit.Solve(out explained);

        // The far ends of a spectrum say nothing of the surface there.
        LargestChange = Enumerable.Range(0, cells.Length)
            .Where(cell => cells[cell].Expected >= 0.1 * total.Expected / filled)
            .Max(cell => Math.Abs(At(cell))) / level;
    }

    /// <summary>The largest relative change on the surface.</summary>
    public double LargestChange { get; }

    /// <summary>Whether a block is only part of a tilt that reaches the least effect at its edges.</summary>
    public static bool IsTilt(LearntState state, Residuals residuals, NoiseModel noise, bool[] live, Finding finding)
    {
        var plane = new SmoothSurface(state, residuals, noise, live, isCurved: false);
        return plane.LargestChange >= state.Settings.MinEffect && plane.Explains([finding]);
    }

    /// <summary>Whether it gives the first block half of its difference, and accounts for more than a level for each block does.</summary>
    public bool Explains(IReadOnlyList<Finding> findings)
    {
        var first = grid.In(findings[0].Block).Aggregate(default(Sums), (sum, cell) => sum + cells[cell]);
        var given = grid.In(findings[0].Block).Sum(cell => cells[cell].Expected * At(cell));
        var difference = first.Observed - (level * first.Expected);
        if (!(given / difference > 0.5 && difference / (level * first.Expected) / (findings[0].Ratio - 1) > 0.5))
        {
            return false;
        }

        var groups = new Sums[findings.Count + 1];
        var groupOf = new int[cells.Length];
        foreach (var (index, finding) in findings.Index())
        {
            foreach (var cell in grid.In(finding.Block))
            {
                groupOf[cell] = index + 1;
            }
        }

        for (var cell = 0; cell < cells.Length; cell++)
        {
            groups[groupOf[cell]] += cells[cell];
        }

        var byBlocks =
            groups.Sum(sums => Math.Pow(sums.Observed - (level * sums.Expected), 2) / Math.Max(sums.Expected, Finding.LeastExpected));

        // A block was chosen from many for its noise too, which is worth about as much as the terms of a plane.
        return explained > 0 && explained - (CostOfTerm * (terms - 3)) > byBlocks - (CostOfTerm * findings.Count);
    }

    private double At(int cell) => Regressors(cell).Zip(coefficients, (regressor, coefficient) => regressor * coefficient).Sum();

    private double[] Regressors(int cell)
    {
        var x = ((cell / grid.Ny) + 0.5) / grid.Nx - 0.5;
        var y = ((cell % grid.Ny) + 0.5) / grid.Ny - 0.5;
        double[] all = grid.Nx == 1 || grid.Ny == 1 ? [1, x + y, (x * x) + (y * y)] : [1, x, y, x * x, x * y, y * y];
        return all[..terms];
    }
}
