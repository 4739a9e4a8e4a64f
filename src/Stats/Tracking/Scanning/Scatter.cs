namespace GofStream.Stats.Tracking;

/// <summary>Pearson's statistic over the cells, in units of the learnt noise. It sees a change that no block gathers.</summary>
/// <param name="Score">Near standard normal for good data, by Wilson and Hilferty's cube root.</param>
/// <param name="Effect">The root mean square of the cells' relative changes, beyond noise.</param>
internal readonly record struct Scatter(double Score, double Effect)
{
    private const int FewestCells = 16;
    private const double FewestEntries = 2;

    /// <summary>A few cells that are far off are the scan's to find.</summary>
    private const double LargestSquare = 16;

    public static Scatter Of(Residuals residuals, NoiseModel noise, CellTrust trust, bool[] live)
    {
        Dispersion[] dispersions = [.. Residuals.Sides.Select(side => noise.OfCells(side, residuals.Size))];
        double[][] weights = [.. Residuals.Sides.Select(trust.Weights)];
        double cells = 0, squares = 0, variance = 0, information = 0;
        for (var cell = 0; cell < live.Length; cell++)
        {
            var side = residuals.Observed[cell] > residuals.Expected[cell] ? Side.Excess : Side.Deficit;
            var sums = WeightedSums.Of(cell, residuals, dispersions[(int)side], weights[(int)side]);
            if (live[cell] && residuals.Expected[cell] >= FewestEntries * Math.Max(1, residuals.ReferenceNoise))
            {
                var difference = Math.Max(0, Residuals.Sign(side) * (sums.Observed - sums.Bound(side)));
                cells++;
                squares += Math.Min(difference * difference / (sums.Expected * (1 + residuals.ReferenceNoise)), LargestSquare);
                variance += 2 + (1 / residuals.Expected[cell]);
                information += sums.Expected / (1 + residuals.ReferenceNoise);
            }
        }

        if (cells < FewestCells)
        {
            return default;
        }

        var spread = Math.Sqrt(variance) / (3 * cells);
        var score = (Math.Cbrt(squares / cells) - 1 + (spread * spread)) / spread;
        return new Scatter(Math.Max(score, 0), Math.Sqrt(Math.Max(squares - cells, 0) / information));
    }
}
