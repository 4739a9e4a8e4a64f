namespace GofStream.Stats.Calibration;

/// <summary>The p-values of an experiment.</summary>
/// <param name="PValue">That of all methods together.</param>
/// <param name="Replicates">The replicates drawn.</param>
/// <param name="Tests">Each method's own, in the order of the columns.</param>
internal sealed record Calibrated(double PValue, int Replicates, IReadOnlyList<MethodResult> Tests)
{
    /// <summary>A method that stands alone has the combined p-value, with what stopping early has done to it.</summary>
    public static Calibrated Of(double pValue, int replicates, MethodResult[] tests) =>
        new(pValue, replicates, tests is [var only] ? [only with { PValue = pValue }] : tests);
}

/// <summary>
/// Finds p-values by simulation, stopping early where the data are plainly compatible.
/// </summary>
/// <remarks>
/// Stopping follows Besag and Clifford in stages, so that a minimum of ranks needs no pilot batch. Stage k is a complete test
/// on 100 · 2^k rows. It is final if its p-value is above t(k) = 25 / rows, and is then reported as at most t(k − 1). For a
/// level a with t(k) ≤ a &lt; t(k − 1), a reported p ≤ a implies that stage k's own p is ≤ a, which has probability at most a.
/// </remarks>
internal static class MonteCarlo
{
    private const int ReplicateLimit = 10_000_000;

    public static Calibrated Run(IExperiment experiment, TestOptions options)
    {
        var most = options.Replicates ?? options.MaxReplicates;
        if (most is < 1 or > ReplicateLimit)
        {
            throw new RefusalException($"replicates ({most}) must be between 1 and {ReplicateLimit:N0}");
        }

        if (options.Threads < 1)
        {
            throw new RefusalException($"threads ({options.Threads}) must be 1 or more");
        }

        var columns = experiment.Columns;
        var all = Enumerable.Range(0, columns.Count).ToArray();
        var combined = Array.FindAll(all, column => columns[column].Weight > 0);
        using var table = new ReplicateTable(experiment, options, most);
        var ceiling = 1.0;
        for (var rows = options.Replicates is null ? 4 * options.RowsToStop : most + 1; ; rows *= 2)
        {
            // A last stage that adds less than half is not worth ranking twice.
            rows = rows * 3L > (most + 1) * 2L ? most + 1 : rows;
            table.Extend(rows);
            using var ranks = new RankCombination(table, columns);
            var pValue = ranks.PValue(combined);
            var threshold = (double)options.RowsToStop / rows;
            if (rows > most || pValue > threshold)
            {
                var tests = all.GroupBy(column => columns[column].Method)
                    .Select(own => columns[own.First()].ResultAt(ranks.PValue([.. own])));
                return Calibrated.Of(Math.Min(pValue, ceiling), rows - 1, [.. tests]);
            }

            ceiling = threshold;
        }
    }
}
