using GofStream.Contracts;
using GofStream.Ingest;
using GofStream.Monitor.Alerts;
using GofStream.Stats;

namespace GofStream.Monitor;

/// <summary>The results of the statistics as messages.</summary>
public static class Verdicts
{
    /// <summary>The p-value up to which a single window is called drift. Alerts do not use it.</summary>
    public const double DriftLevel = 0.001;

    /// <summary>While an alert fires, a window this unlikely is called drift too.</summary>
    private const double DriftLevelInAlarm = 0.05;

    public static Verdict From(TestResult result, Outcome outcome, Grid? grid = null) => new()
    {
        Entries = result.Entries,
        Outcome = outcome,
        PValue = result.PValue,
        EffectSize = result.EffectSize,
        Replicates = result.Replicates,
        Seed = result.Seed,
        Tests = [.. result.Tests.Select(test => new MethodVerdict(test.Method, Finite(test.Statistic), test.PValue))],
        Regions = [.. result.Regions.Select(region => Named(From(region), grid))],
        Rate = result.Rate is null ? null : From(result.Rate),
        Fitted = result.Fitted.Count == 0 ? null : result.Fitted.ToDictionary(pair => pair.Key, pair => Finite(pair.Value)),
        Notes = result.Notes.Count == 0 ? null : result.Notes,
    };

    /// <summary>Where data differ, in the words of an alert.</summary>
    public static string Describe(Verdict verdict, WindowData data) =>
        verdict.Regions.Count > 0 ? Summaries.Regions(verdict.Regions, data.Draw().Grid, []) : Summaries.Diffuse(verdict.EffectSize, data);

    internal static double LevelFor(bool isInAlarm) => isInAlarm ? DriftLevelInAlarm : DriftLevel;

    internal static RegionVerdict From(Region region) => new(
        [region.Block.X0, region.Block.X1], [region.Block.Y0, region.Block.Y1], region.Observed, Finite(region.Expected), region.PValue)
    {
        Value = region.Value is { } value ? new(value.Quantity, Finite(value.Observed), Finite(value.Expected)) : null,
    };

    /// <summary>A region with the names of its bins, where the grid has any.</summary>
    internal static RegionVerdict Named(RegionVerdict region, Grid? grid) => region with
    {
        XLabels = BinLabels.Between(grid?.X, region.X[0], region.X[1]),
        YLabels = BinLabels.Between(grid?.Y, region.Y[0], region.Y[1]),
    };

    internal static RateVerdict From(RateResult rate) => new(rate.Observed, Finite(rate.Expected), rate.PValue);

    // JSON has no infinity and no NaN, and one such statistic must not cost the whole result.
    private static double Finite(double value) => double.IsNaN(value) ? 0 : Math.Clamp(value, double.MinValue, double.MaxValue);
}
