using GofStream.Stats.Binned;
using GofStream.Stats.Distributions;

namespace GofStream.Stats.Tracking;

/// <summary>Puts a verdict into the form of any other test's result.</summary>
internal static class WindowReport
{
    private const int MostRegions = 10;

    public static TrackedWindow Complete(
        TrackedWindow window, LearntState state, Verdict verdict, bool[] cells, double chance, TestOptions? tests)
    {
        var residuals = verdict.Forecast.Residuals;
        double[] expected = [.. residuals.Expected.Select((mean, cell) => cells[cell] ? mean : 0)];
        var simulated = tests is null ? null : SimulatedTests.Run(state, residuals, cells, tests);
        var showing = window.Faults.Where(fault => fault is { IsShowing: true, Kind: not FaultKind.Trend }).ToArray();
        var scan = new MethodResult(
            BinnedMethodCatalog.Scan, Math.Pow(verdict.Scan.Strongest?.Score ?? 0, 2) / 2, Tails.PValue(verdict.LogPValue));

        // The scan's p-value already has its part of the budget in it. Below its replicates, the simulated null is not to be trusted.
        var broad = simulated is null ? 1 : Math.Max(simulated.PValue, 1.0 / (simulated.Replicates + 1));
        var threshold = -Math.Log10(chance);
        var level = -Math.Log10(Tails.PValue(verdict.LogEvidence)) + 0.0;

        // A slow change that was followed has had its evidence spent.
        level = showing.Length > 0 ? level : Math.Min(level, 0.99 * threshold);
        return window with
        {
            Result = new TestResult
            {
                Entries = (long)residuals.Observed.SumOver(cells),
                PValue = Math.Min(scan.PValue, broad / (1 - LearntState.WindowShare - LearntState.ScatterShare)),
                EffectSize = EffectSize(residuals, state.Noise.OfCells(residuals.Size), cells),
                Replicates = simulated?.Replicates ?? 0,
                Seed = tests?.Seed ?? 0,
                Tests = [.. simulated?.Tests ?? [], scan],
                Regions = [.. showing.SelectMany(fault => fault.Regions).OrderBy(region => region.PValue).Take(MostRegions)],
            },
            Evidence = new TrackedEvidence(level, threshold, threshold + Watch.CriticalMargin, verdict.Windows),
            Expected = expected,
            StandardDeviations = StandardDeviations(state, residuals, cells),
            IsAccepted = showing.Length == 0,
        };
    }

    private static double[] StandardDeviations(LearntState state, Residuals residuals, bool[] cells)
    {
        Dispersion[] dispersions = [.. Residuals.Sides.Select(side => state.Noise.OfCells(side, residuals.Size))];
        var deviations = new double[cells.Length];
        for (var cell = 0; cell < cells.Length; cell++)
        {
            var side = residuals.Observed[cell] > residuals.Expected[cell] ? Side.Excess : Side.Deficit;
            var mean = Math.Max(residuals.Expected[cell], 0.5 * residuals.ReferenceNoise);
            var variance = mean * (1 + residuals.ReferenceNoise) * dispersions[(int)side].At(mean) / state.Trust.Weights(side)[cell];
            deviations[cell] = cells[cell] ? Math.Sqrt(variance) : 0;
        }

        return deviations;
    }

    /// <summary>The total variation distance, less its mean under the learnt noise.</summary>
    private static double EffectSize(Residuals residuals, Dispersion dispersion, bool[] cells)
    {
        var entries = residuals.Observed.SumOver(cells);
        var predicted = residuals.Expected.SumOver(cells);
        var excess = 0.0;
        for (var cell = 0; cell < cells.Length; cell++)
        {
            var mean = predicted > 0 ? residuals.Expected[cell] * entries / predicted : 0;
            var variance = mean * dispersion.At(mean) * (1 + residuals.ReferenceNoise);
            var noise = mean < 1 ? 2 * mean * Math.Exp(-mean) : Math.Sqrt(2 * variance / Math.PI);
            excess += cells[cell] ? Math.Abs(residuals.Observed[cell] - mean) - noise : 0;
        }

        return Math.Max(0, excess / (2 * entries));
    }
}
