using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GofStream.Stats.Binned;
using GofStream.Stats.Distributions;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Tracking;

/// <summary>Puts a verdict into the form of any other test's result.</summary>
internal static class WindowReport
{
    private const int MostRegions = 10;

    public static TrackedWindow Complete(
        TrackedWindow window, LearntState state, Verdict verdict, bool[] cells, double chance, TestOptions? tests)
    {
        var residuals = verdict.Forecast.Residuals;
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
            Expected = residuals.Expected.Within(cells),
            StandardDeviations = StandardDeviations(state, residuals, cells),
            IsAccepted = showing.Length == 0,
        };
    }

    [MethodImpl(Lane.Hot)]
    private static double[] StandardDeviations(LearntState state, Residuals residuals, bool[] cells)
    {
        var noise = new OwnSideNoise(state.Noise, state.Trust, residuals.Size);
        var deviations = new double[cells.Length];
        for (var cell = 0; cell < cells.Length; cell += Lane.Count)
        {
            var isExcess = Vector512.GreaterThan(residuals.Observed.From(cell), residuals.Expected.From(cell));
            var mean = Vector512.MaxNative(residuals.Expected.From(cell), Lane.Of(0.5 * residuals.ReferenceNoise));
            var variance = mean * (1 + residuals.ReferenceNoise) / noise.Weight(cell, isExcess, mean);
            deviations.Put(cell, Vector512.Sqrt(variance) & cells.From(cell));
        }

        return deviations;
    }

    /// <summary>The total variation distance, less its mean under the learnt noise.</summary>
    [MethodImpl(Lane.Hot)]
    private static double EffectSize(Residuals residuals, Dispersion dispersion, bool[] cells)
    {
        var entries = residuals.Observed.SumOver(cells);
        var predicted = residuals.Expected.SumOver(cells);
        var scale = predicted > 0 ? entries / predicted : 0;
        var excess = Lanes.Zero;
        for (var cell = 0; cell < cells.Length; cell += Lane.Count)
        {
            var mean = residuals.Expected.From(cell) * scale;
            var ofFew = mean * 2 * Lane.Exp(-Vector512.MinNative(mean, Lanes.One));
            var ofMany = Vector512.Sqrt(mean * dispersion.At(mean) * (2 * (1 + residuals.ReferenceNoise) / Math.PI));
            var noise = Vector512.ConditionalSelect(Vector512.LessThan(mean, Lanes.One), ofFew, ofMany);
            excess += (Vector512.Abs(residuals.Observed.From(cell) - mean) - noise) & cells.From(cell);
        }

        return Math.Max(0, excess.Total() / (2 * entries));
    }
}
