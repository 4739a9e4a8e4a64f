using GofStream.Stats.Calibration;

namespace GofStream.Stats.Binned.Keeping;

/// <summary>
/// Finds a window's p-values among the replicates of a typical window of its size. They come in stages as in
/// <see cref="MonteCarlo"/>, and each stage is simulated when a window first needs it. docs/methods.md has the method.
/// </summary>
/// <param name="keeping">Which nulls, and where they are kept.</param>
/// <param name="compare">Holds other data against the same reference.</param>
internal sealed class KeptNullTest(NullKeeping keeping, Func<Histogram, TestOptions, Comparison> compare)
{
    /// <summary>Smaller maps are quick to simulate, and their nulls depend more on single cells.</summary>
    public const int FewestCells = 500;

    private const int FirstStageRows = 400;
    private const int Growth = 5;
    private const int RowsToStop = 10;
    private const int SizeClassesInOctave = 4;

    /// <summary>Null where a test must draw replicates of its own.</summary>
    public static KeptNullTest? For(Histogram data, TestOptions options, Func<Histogram, TestOptions, Comparison> compare) =>
        options is { Keeping: { } keeping, Replicates: null, SampleSize: not SampleSize.PoissonUnconditional }
        && data.Grid.Cells >= FewestCells
            ? new(keeping, compare)
            : null;

    /// <summary>The part of a p-value's noise that is the kept null's, and so the same for the windows that share it.</summary>
    public static double SharedNoise(TestOptions options) => 1.0 / Math.Min(FirstStageRows, options.MaxReplicates + 1);

    /// <summary>Null where no kept null suits the window.</summary>
    public Calibrated? Run(
        Comparison window, IReadOnlyList<BinnedMethod> methods, TestOptions options, double scan, double? outsidePValue)
    {
        // A typical window may be a little larger than this one, and must stay within the limit on entries.
        if (window.Margins.Entries + window.ReferenceTotal > Histogram.MaxEntries / 2
            || StandardisedData.Of(window, methods, options.Resolutions, scan, outsidePValue) is not { } data)
        {
            return null;
        }

        var columns = data.Standardised();
        int[] all = [.. Enumerable.Range(0, columns.Length)];
        int[][] groups = [all, .. all.GroupBy(column => columns[column].Method, (_, own) => own.ToArray())];
        var sizeClass = (int)Math.Round(SizeClassesInOctave * Math.Log2(window.Margins.Entries));
        var mostRows = options.MaxReplicates + 1;
        var pValues = new double[groups.Length];
        var ceiling = 1.0;
        for (var rows = Math.Min(FirstStageRows, mostRows); ; rows = Math.Min(rows * Growth, mostRows))
        {
            var key = new NullKey(keeping.Key, window.Margins.IsTwoSample, outsidePValue is not null, sizeClass, rows, GenerationOf(rows));
            var kept = keeping.Store.GetOrAdd(key, () => Simulate(key, window.Grid, methods, ceiling));
            if (rows <= FirstStageRows && !kept.Suits(window, data))
            {
                return null;
            }

            // What is too large for a later stage to tell stays as the earlier one found it.
            pValues[0] = ceiling;
            foreach (var (group, pValue) in kept.Replicates.PValues(columns, groups).Index())
            {
                pValues[group] = pValue ?? pValues[group];
            }

            pValues[0] = Math.Min(pValues[0], ceiling);
            var threshold = (double)RowsToStop / rows;
            if (rows == mostRows || pValues[0] > threshold)
            {
                var tests = groups.Zip(pValues, (own, pValue) => data.Columns[own[0]].ResultAt(pValue)).Skip(1);
                return Calibrated.Of(pValues[0], rows - 1, [.. tests]);
            }

            ceiling = threshold;
        }
    }

    /// <summary>
    /// A null serves as many windows as it has rows, so that its own error averages out at the cost of one replicate a window.
    /// Monitors with different references renew theirs at different times.
    /// </summary>
    private long GenerationOf(int rows) => (keeping.Window + (long)((ulong)keeping.Key % (ulong)rows)) / rows;

    private KeptNull Simulate(NullKey key, Grid grid, IReadOnlyList<BinnedMethod> methods, double largestPValue)
    {
        var entries = Math.Pow(2, (double)key.SizeClass / SizeClassesInOctave);
        var random = new SeededRandom(new SeededRandom(key.Test, key.Generation).NextInt64(), ((long)key.SizeClass << 32) + key.Rows);
        var options = keeping.OptionsAt(entries) with { Seed = random.NextInt64() };
        var expected = compare(new Histogram(grid, new long[grid.Cells]), options).Reference;
        var typical = new Histogram(grid, Draw.Multinomial(random, (long)Math.Round(entries), expected));
        return new KeptNull(compare(typical, options), methods, options, key, largestPValue);
    }
}
