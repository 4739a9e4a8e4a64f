using MathNet.Numerics;

namespace GofStream.Stats.Tests.Binned;

/// <summary>On tiny tables every possible replicate can be listed with its probability, which gives the exact p-values.</summary>
public sealed class EnumerationTests
{
    private const int Replicates = 39_999;

    private static readonly Grid Cells = Grid.Unit(2, 3);

    [Theory]
    [InlineData(new long[] { 3, 0, 1, 0, 2, 1 })]
    [InlineData(new long[] { 0, 0, 4, 0, 0, 1 })]
    public void Goodness_of_fit_p_values_agree_with_enumeration(long[] counts)
    {
        double[] probabilities = [0.1, 0.1, 0.2, 0.2, 0.15, 0.25];
        var (model, entries) = (new BinnedModel(Cells, probabilities), (int)counts.Sum());

        AssertAgreement(
            counts,
            Tables([.. counts.Select(_ => (long)entries)], entries),
            table => table.Index().Aggregate(
                SpecialFunctions.Factorial(entries),
                (product, cell) => product * Math.Pow(probabilities[cell.Index], cell.Item) / SpecialFunctions.Factorial((int)cell.Item)),
            (table, options) => GoodnessOfFit.Test(new Histogram(Cells, table), model, options));
    }

    [Theory]
    [InlineData(new long[] { 4, 0, 1, 0, 2, 1 }, new long[] { 0, 2, 2, 3, 1, 0 })]
    [InlineData(new long[] { 5, 3, 0, 1, 4, 2 }, new long[] { 0, 1, 0, 3, 0, 1 })]
    public void Two_sample_p_values_agree_with_enumeration(long[] x, long[] y)
    {
        long[] pool = [.. x.Zip(y, (first, second) => first + second)];

        AssertAgreement(
            x,
            Tables(pool, x.Sum()),
            table => table.Zip(pool).Aggregate(
                1 / SpecialFunctions.Binomial((int)pool.Sum(), (int)x.Sum()),
                (product, cell) => product * SpecialFunctions.Binomial((int)cell.Second, (int)cell.First)),
            (table, options) =>
                TwoSample.Test(new Histogram(Cells, table), new Histogram(Cells, [.. pool.Zip(table, (z, first) => z - first)]), options));
    }

    private static void AssertAgreement(
        long[] data, IEnumerable<long[]> tables, Func<long[], double> probability, Func<long[], TestOptions, TestResult> test)
    {
        // Smooth and MMD have several bandwidths each, and only one is reported.
        string[] methods =
            [.. test(data, new() { Methods = ["all"], Replicates = 1 }).Tests.Select(result => result.Method).Except(["Smooth", "MMD"])];
        double[] StatisticsOf(long[] table) =>
            [.. test(table, new() { Methods = methods, Replicates = 1 }).Tests.Select(result => result.Statistic)];
        var all = tables.Select(table => (Probability: probability(table), Statistics: StatisticsOf(table))).ToArray();
        double[] ExactOf(double[] statistics) =>
            [.. statistics.Select((value, i) => all.Where(row => row.Statistics[i] >= value * (1 - 1e-9)).Sum(row => row.Probability))];
        Assert.Equal(1, all.Sum(row => row.Probability), 1e-12);

        var exact = ExactOf(StatisticsOf(data));
        var result = test(data, new() { Methods = methods, Replicates = Replicates, Seed = 3 });

        static double Error(double pValue) => (4 * Math.Sqrt(Math.Max(0, pValue * (1 - pValue)) / Replicates)) + (1.0 / Replicates);
        Assert.All(exact.Zip(result.Tests), pair => Assert.Equal(pair.First, pair.Second.PValue, Error(pair.First)));

        // Simulated ranks may order two nearly equal smallest p-values either way.
        var smallest = all.Select(row => (row.Probability, PValue: ExactOf(row.Statistics).Min())).ToArray();
        double Combined(double limit) => smallest.Where(row => row.PValue <= limit).Sum(row => row.Probability);
        var (low, high) = (Combined(exact.Min() - Error(exact.Min())), Combined(exact.Min() + Error(exact.Min())));
        Assert.InRange(result.PValue, Math.Max(low, exact.Min()) - Error(high), high + Error(high));
    }

    private static IEnumerable<long[]> Tables(long[] limits, long total) => limits.Length == 0
        ? total == 0 ? [[]] : []
        : from first in Enumerable.Range(0, (int)Math.Min(limits[0], total) + 1)
          from rest in Tables(limits[1..], total - first)
          select (long[])[first, .. rest];
}
