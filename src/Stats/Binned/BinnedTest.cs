using GofStream.Stats.Binned.Keeping;
using GofStream.Stats.Binned.Regions;
using GofStream.Stats.Calibration;
using GofStream.Stats.Distributions;

namespace GofStream.Stats.Binned;

/// <summary>Runs a comparison to its result: p-values, regions, effect size and rate.</summary>
internal static class BinnedTest
{
    /// <summary>A bound at or below this needs no simulation to confirm it.</summary>
    private const double GrossFault = 1e-7;

    /// <summary>Enough to show which methods see a gross fault.</summary>
    private const int ReplicatesForGrossFault = 399;

    private const int SharesRemembered = 900;

    /// <param name="data">The data.</param>
    /// <param name="compare">Holds data against the model or the reference.</param>
    /// <param name="reference">What that side knows of its entries off the axes.</param>
    /// <param name="options">How to test.</param>
    /// <param name="family">What the model was fitted from, if it was.</param>
    public static TestResult Run(
        Histogram data,
        Func<Histogram, TestOptions, Comparison> compare,
        OffAxes reference,
        TestOptions options,
        IBinnedFamily? family = null)
    {
        var comparison = compare(data, options);
        var keptNull = family is null ? KeptNullTest.For(data, options, compare) : null;
        var methods = BinnedMethodCatalog.Choose(comparison, options);
        if (!(comparison.ReferenceTotal > 0))
        {
            var other = comparison.Margins.IsTwoSample ? "the reference has no entries" : "the model has no probability";
            throw new RefusalException(other + (options.Mask.Count > 0 ? " outside the mask; mask less" : "; give one that has"));
        }

        var testsOffAxes = options.Methods is null || BinnedMethodCatalog.AsksForAll(options);
        var shares = new ShareTest(
            comparison.Margins.IsTwoSample || reference.SimulatedEntries is not null,
            testsOffAxes ? OutsideCell.RelativeVariance(comparison, options.Tolerance) : 0);
        var outside = testsOffAxes ? OutsideCell.Of(comparison, data.Outside, reference, shares) : null;
        var rate = RateTest.Of((long)comparison.Margins.Entries, options);
        var where = data.Total > 0 ? " outside the mask" : "";
        var result = comparison.IsTestable ? TestShape(comparison, methods, outside, options, family, keptNull)
            : outside is { Observed: > 0 } ? TestOutsideAlone(outside, options)
            : throw new RefusalException($"the data have no entries{where}, so there is nothing to test");
        result = result with
        {
            Rate = rate,
            Notes = outside is { PValue: <= FurtherTests.NoteLevel } ? [outside.ToString(), .. result.Notes] : result.Notes,
        };
        if (testsOffAxes)
        {
            result = FlowSides.Join(result, data.Flow, reference, shares);
        }

        if (testsOffAxes && MissingShare.Of(data) is { } missing && reference.Missing is { } usual)
        {
            result = missing.Join(result, usual, Math.Sqrt(shares.RelativeVariance));
        }

        return comparison.IsTestable && result.PValue > FurtherTests.NoteLevel && EmptyVerdicts.Explain(comparison) is { } why
            ? result with { RestsOnNothing = true, Notes = [$"This rests on nothing: {why}.", .. result.Notes] }
            : result;
    }

    private static TestResult TestShape(
        Comparison comparison,
        IReadOnlyList<BinnedMethod> methods,
        OutsideCell? outside,
        TestOptions options,
        IBinnedFamily? family,
        KeptNullTest? keptNull)
    {
        var search = new RectangleSearch(comparison);
        var impossible = HasImpossibleEntry(comparison);
        var scanBound = methods.Any(method => method.Name == BinnedMethodCatalog.Scan) ? search.PValue : 1;
        var bound = impossible ? Tails.SmallestPValue : outside is null ? scanBound : 2 * Math.Min(scanBound, outside.PValue);

        // With a stated number of replicates the p-values come from those alone.
        var usesBounds = options.Replicates is null;
        var gross = usesBounds && bound <= GrossFault;
        var fewer = Math.Min(options.MaxReplicates, ReplicatesForGrossFault);
        var kept = keptNull?.Run(
            comparison, methods, gross ? options with { MaxReplicates = fewer } : options, search.Statistic, outside?.PValue);
        using var experiment = kept is null ? new BinnedExperiment(comparison, methods, options, family, outside?.PValue) : null;
        var calibrated = kept ?? MonteCarlo.Run(experiment!, gross ? options with { Replicates = fewer } : options);
        var notes = experiment?.Notes ?? [];

        // Below the smallest p-value that simulation can give, a bound takes over at no cost to the level.
        var floor = 1.0 / (calibrated.Replicates + 1);
        double Extend(double simulated, double exact) => usesBounds && simulated <= floor ? Math.Min(simulated, exact) : simulated;
        var pValue = gross ? bound : impossible ? floor : Extend(calibrated.PValue, bound);
        var tests = calibrated.Tests.Select(test => test.Method switch
        {
            BinnedMethodCatalog.Scan => test with { PValue = Extend(test.PValue, scanBound) },
            OutsideCell.Method when outside is not null => ResultOf(outside),
            _ => test,
        }).ToArray();

        var firstPValue = Math.Min(search.PValue, Array.Find(tests, test => test.Method == BinnedMethodCatalog.Scan)?.PValue ?? 1);
        return new TestResult
        {
            Entries = (long)comparison.Margins.Entries,
            PValue = pValue,
            EffectSize = EffectSize(comparison),
            Replicates = calibrated.Replicates,
            Seed = options.Seed,
            Tests = [.. DefaultTest.InReportedOrder(tests, options)],
            Regions = RegionFinder.Find(comparison, search, firstPValue, level: pValue <= 0.05 ? 0.05 : 0.001),
            Notes = impossible ? ["There are entries where the model's probability is 0.", .. notes] : notes,
            SharedNoise = kept is null ? 0 : KeptNullTest.SharedNoise(options),
        };
    }

    private static TestResult TestOutsideAlone(OutsideCell outside, TestOptions options) =>
        new() { Entries = 0, PValue = outside.PValue, Replicates = 0, Seed = options.Seed, Tests = [ResultOf(outside)] };

    private static MethodResult ResultOf(OutsideCell outside) => new(OutsideCell.Method, outside.Observed, outside.PValue);

    private static bool HasImpossibleEntry(Comparison comparison)
    {
        for (var cell = 0; cell < comparison.Counts.Length; cell++)
        {
            if (comparison.Counts[cell] > 0 && comparison.Shares[cell] == 0)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The total variation distance, ½ Σ |d|, less its mean under counting noise alone.</summary>
    private static double EffectSize(Comparison comparison)
    {
        var margins = comparison.Margins;
        var excess = 0.0;

        // Against a reference the shares are counts over a total, so many cells have the same.
        var noiseOfShare = new Dictionary<double, double>();
        for (var cell = 0; cell < comparison.Counts.Length; cell++)
        {
            var share = comparison.Shares[cell];
            if (!noiseOfShare.TryGetValue(share, out var noise))
            {
                noise = margins.MeanDeviation(share);
                if (noiseOfShare.Count < SharesRemembered)
                {
                    noiseOfShare[share] = noise;
                }
            }

            excess += Math.Abs(comparison.Counts[cell] - (margins.Entries * share)) - noise;
        }

        return Math.Max(0, excess * margins.Gain / (2 * margins.Entries));
    }
}
