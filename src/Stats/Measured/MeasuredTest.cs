using GofStream.Stats.Calibration;
using GofStream.Stats.Kernels;
using GofStream.Stats.Tracking;

namespace GofStream.Stats.Measured;

/// <summary>The two-sample test of efficiencies, profiles and weighted histograms. docs/kinds.md has the method.</summary>
public static class MeasuredTest
{
    private const int MostRegions = 10;

    /// <summary>A bound at or below this needs no simulation to confirm it.</summary>
    private const double GrossFault = 1e-7;

    private const int ReplicatesForGrossFault = 399;

    /// <summary>The methods, all of which the default test combines.</summary>
    public static IReadOnlyList<string> Methods { get; } =
        [ExcessExperiment.Smooth, ExcessExperiment.Scan, ExcessExperiment.Chisquare, ExcessExperiment.Overall];

    /// <summary>Tests data against a reference of the same kind, on the same grid.</summary>
    /// <exception cref="RefusalException">The two have no cell with entries in common, or an option is wrong.</exception>
    public static TestResult Run(MeasuredHistogram data, MeasuredHistogram reference, TestOptions? options = null) =>
        Run(data, reference, options ?? new(), minEffect: null);

    /// <summary>Counts only regions that differ by a fraction. Their bound is the p-value, which needs no replicates.</summary>
    internal static TestResult Scan(MeasuredHistogram data, MeasuredHistogram reference, TestOptions options, double minEffect) =>
        Run(data, reference, options with { Methods = null }, minEffect);

    /// <summary>Some blocks as one region, and the standard error of its change; null where they say nothing.</summary>
    internal static (Region Region, double Error)? Measure(
        MeasuredHistogram data,
        MeasuredHistogram reference,
        IReadOnlyList<CellBlock> blocks,
        IReadOnlyList<CellBlock> faulty,
        TestOptions options)
    {
        var grid = data.Grid;
        var unmasked = grid.Unmasked(options.Mask);
        var sound = grid.Without(unmasked, [.. blocks, .. faulty]);
        int[] cells = [.. blocks.SelectMany(grid.In).Distinct().Where(cell => unmasked[cell] && IsCompared(data, reference, cell))];
        bool[] live = [.. sound];
        Array.ForEach(cells, cell => live[cell] = true);
        var all = data.Against(reference, live);
        var (change, error) = new ExcessScan(new ExcessNull(all, options.Tolerance)).ChangeOf(blocks);
        if (cells.Length == 0 || !double.IsFinite(error))
        {
            return null;
        }

        var expected = data is WeightedHistogram ? data.Against(reference, sound).Expected : all.Expected;
        return (RegionOf(data, expected, new(blocks[0], cells, PValue: 1, change)), error);
    }

    /// <summary>The part of a test's noise that is the reference's own, in the cell of a typical entry.</summary>
    internal static double NoiseOfReference(MeasuredHistogram data, MeasuredHistogram reference)
    {
        var own = data.Entries.Counts;
        var theirs = reference.Entries.Counts;
        var weighted = 0.0;
        var weights = 0.0;
        for (var cell = 0; cell < own.Length; cell++)
        {
            var share = own[cell] / Math.Max((double)own[cell] + theirs[cell], 1);
            weighted += share * theirs[cell] * share;
            weights += share * theirs[cell];
        }

        return weights > 0 ? weighted / weights : 0;
    }

    private static TestResult Run(MeasuredHistogram data, MeasuredHistogram reference, TestOptions options, double? minEffect)
    {
        var methods = Choose(options);
        var live = data.Grid.Unmasked(options.Mask);
        var model = ModelOf(data, reference, live, options);
        var scan = new ExcessScan(model);
        var surprise = scan.Best(minEffect ?? 0).Surprise;
        var bound = methods.Contains(ExcessExperiment.Scan) ? scan.PValue(surprise) : 1;
        var calibrated = minEffect is null
            ? Simulate(new ExcessExperiment(model, scan, surprise, methods, options.Resolutions), bound, options)
            : new Calibrated(bound, 0, [new MethodResult(ExcessExperiment.Scan, surprise, bound)]);
        var firstPValue = calibrated.Tests.FirstOrDefault(test => test.Method == ExcessExperiment.Scan)?.PValue ?? 1;
        var level = calibrated.PValue <= 0.05 ? 0.05 : 0.001;
        var entries = Enumerable.Range(0, live.Length).Sum(cell => live[cell] ? data.Entries.Counts[cell] : 0);
        return new TestResult
        {
            Entries = entries,
            PValue = calibrated.PValue,
            EffectSize = EffectSize(model.Differences),
            Replicates = calibrated.Replicates,
            Seed = options.Seed,
            Tests = calibrated.Tests,
            Regions = FindRegions(data, reference, scan, options, minEffect ?? 0, firstPValue, level),
            Rate = RateTest.Of(entries, options),
            Notes = [.. NotesOn(data, reference, model.Differences, live)],
        };
    }

    /// <summary>Each cell's expected value, and its difference in standard deviations.</summary>
    internal static (double[] Expected, double[] Pulls) Compare(MeasuredHistogram data, MeasuredHistogram reference, TestOptions options)
    {
        var grid = data.Grid;
        var model = ModelOf(data, reference, grid.Unmasked(options.Mask), options);
        var scan = new ExcessScan(model);
        return (model.Differences.Expected, [.. Enumerable.Range(0, grid.Cells).Select(cell => scan.Pull(cell / grid.Ny, cell % grid.Ny))]);
    }

    private static ExcessNull ModelOf(MeasuredHistogram data, MeasuredHistogram reference, bool[] live, TestOptions options)
    {
        if (data.Quantity != reference.Quantity)
        {
            throw new RefusalException($"a {data.Quantity} cannot be tested against a {reference.Quantity}");
        }

        if (data.Grid.Nx != reference.Grid.Nx || data.Grid.Ny != reference.Grid.Ny)
        {
            throw new RefusalException($"the data ({data.Grid}) and the reference ({reference.Grid}) must have the same bins");
        }

        var differences = data.Against(reference, live);
        return InOrder.Sum(differences.Entries) > 0 || ShareCells(data, reference, live)
            ? new ExcessNull(differences, options.Tolerance)
            : throw new RefusalException(
                data is WeightedHistogram
                ? "the weights of the data or of the reference do not sum to more than 0 outside the mask, so they have no shape"
                : "no cell outside the mask has entries in both the data and the reference, so nothing can be tested");
    }

    private static bool ShareCells(MeasuredHistogram data, MeasuredHistogram reference, bool[] live) => data is not WeightedHistogram
        && Enumerable.Range(0, live.Length).Any(cell => live[cell] && data.Entries.Counts[cell] > 0 && reference.Entries.Counts[cell] > 0);

    private static IReadOnlyList<string> Choose(TestOptions options)
    {
        if (options.Methods is null || (options.Methods is [var only] && only.Equals("all", StringComparison.OrdinalIgnoreCase)))
        {
            return Methods;
        }

        return [.. options.Methods.Select(name => Methods.FirstOrDefault(method => method.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw new RefusalException($"'{name}' is no method for this kind of data; choose from {string.Join(", ", Methods)}"))];
    }

    // Below the smallest p-value that simulation can give, the scan's bound takes over, as it does for counts.
    private static Calibrated Simulate(ExcessExperiment experiment, double bound, TestOptions options)
    {
        if (options.Replicates is not null)
        {
            return MonteCarlo.Run(experiment, options);
        }

        var isGross = bound <= GrossFault;
        var found = MonteCarlo.Run(
            experiment, isGross ? options with { Replicates = Math.Min(options.MaxReplicates, ReplicatesForGrossFault) } : options);
        double Extend(double pValue) => isGross || pValue <= 1.0 / (found.Replicates + 1) ? Math.Min(pValue, bound) : pValue;
        return found with
        {
            PValue = Extend(found.PValue),
            Tests =
                [.. found.Tests.Select(test => test.Method == ExcessExperiment.Scan ? test with { PValue = Extend(test.PValue) } : test)],
        };
    }

    private static List<Region> FindRegions(
        MeasuredHistogram data,
        MeasuredHistogram reference,
        ExcessScan scan,
        TestOptions options,
        double minEffect,
        double first,
        double level)
    {
        var grid = data.Grid;
        var live = grid.Unmasked(options.Mask);
        var found = new List<FoundBlock>();
        Differences? rest = null;
        while (found.Count < MostRegions && scan.Best(minEffect) is (var x, var y, > 0 and var surprise))
        {
            var pValue = Math.Min(scan.PValue(surprise), found.Count == 0 ? first : 1);
            if (pValue > level)
            {
                break;
            }

            options.Cancellation.ThrowIfCancellationRequested();
            var block = scan.Refine(x, y, minEffect);
            int[] cells = [.. grid.In(block).Where(cell => live[cell] && IsCompared(data, reference, cell))];
            found.Add(new(block, cells, pValue, scan.ChangeOf([block]).Change));
            live = grid.Without(live, [block]);
            rest = data.Against(reference, live);
            scan = new ExcessScan(new ExcessNull(rest, options.Tolerance));
        }

        // A weighted histogram's expectation is scaled to the healthy rest of the map, as long as some is left.
        var expected = found.Count == 0 ? [] : rest!.Expected;
        if (found.Count > 0 && expected.All(value => value == 0))
        {
            expected = data.Against(reference, grid.Unmasked(options.Mask)).Expected;
        }

        return [.. found.Where(
            region => region.Cells.Length > 0).Select(region => RegionOf(data, expected, region))];
    }

    private static bool IsCompared(MeasuredHistogram data, MeasuredHistogram reference, int cell) =>
        data is WeightedHistogram || (data.Entries.Counts[cell] > 0 && reference.Entries.Counts[cell] > 0);

    // Observed and expected are what passed in an efficiency, the entries in a profile, and the weight in a weighted histogram.
    private static Region RegionOf(MeasuredHistogram data, double[] expected, FoundBlock found)
    {
        var (block, cells, pValue, change) = found;
        var entries = cells.Sum(cell => data.Entries.Counts[cell]);
        var value = data.ValueOf(cells);
        var usual = data is WeightedHistogram
            ? cells.Sum(cell => expected[cell])
            : cells.Sum(cell => expected[cell] * data.Entries.Counts[cell]) / entries;
        var region = data switch
        {
            Efficiency => new Region(block, (long)Math.Round(value * entries), usual * entries, pValue),
            Profile => new Region(block, entries, entries, pValue),
            _ => new Region(block, long.CreateSaturating(Math.Round(value)), usual, pValue),
        };
        return region with { Value = new RegionValue(data.Quantity, value, usual, change) };
    }

    /// <summary>The mean size of the cells' relative changes, less its mean under noise alone. For a shape, half of it has moved.</summary>
    private static double? EffectSize(Differences differences)
    {
        var beyondNoise =
            differences.Excess.Zip(differences.Variance, (excess, variance) => Math.Abs(excess) - Math.Sqrt(2 * variance / Math.PI));
        var unit = InOrder.Sum(differences.Unit) * (differences.Shares.Length > 0 ? 2 : 1);
        return unit > 0 ? Math.Max(beyondNoise.Sum(), 0) / unit : 0;
    }

    private static IEnumerable<string> NotesOn(MeasuredHistogram data, MeasuredHistogram reference, Differences differences, bool[] live)
    {
        const double FewEntries = 30;
        var unmatched = Enumerable.Range(0, live.Length)
            .Count(cell => live[cell] && data.Entries.Counts[cell] > 0 && !IsCompared(data, reference, cell));
        if (unmatched > 0)
        {
            yield return $"Cells that are not tested, because the reference has no entries there: {unmatched:N0}.";
        }

        if (differences.NewExactSampler is null && InOrder.Sum(differences.Entries) < FewEntries)
        {
            yield return "There are few entries, so the p-value is only approximate.";
        }
    }

    private sealed record FoundBlock(CellBlock Block, int[] Cells, double PValue, double Change);
}
