using System.Globalization;
using GofStream.Cli.Testing;
using GofStream.Ingest;
using GofStream.Stats;

namespace GofStream.Cli.Init;

/// <summary>Chooses an axis for a column as a person would: round limits around the bulk of the values, and uneven
/// bins where equal ones would leave most of them in one.</summary>
internal static class AxisGuess
{
    private const double Tail = 0.01;

    public static Axis For(ColumnSurvey column, int bins)
    {
        if (column.Count == 0)
        {
            throw new InputException("the column holds no numbers");
        }

        // A long tail would leave most bins empty. What it holds is still counted, as entries off the axes; and so are sentinels.
        var pooled = new PooledColumn([column]);
        double[] sorted = [.. column.Sample.Where(value => value >= pooled.Min && value <= pooled.Max).DefaultIfEmpty(pooled.Min).Order()];
        var equal = EqualBins(sorted, pooled, bins);
        var automatic = new AutomaticAxis(pooled, Opponent.Sample);
        return automatic.Resolves(equal) ? equal : Axis.FromEdges([equal.Min, .. RoundEdges(automatic.Quantiles(bins), equal), equal.Max]);
    }

    // Each edge moves by at most a tenth of the way to its neighbours.
    private static IEnumerable<double> RoundEdges(List<double> edges, Axis limits)
    {
        double[] all = [limits.Min, .. edges.Where(edge => edge > limits.Min && edge < limits.Max), limits.Max];
        return Enumerable.Range(1, all.Length - 2).Select(i =>
        {
            var step = Math.Pow(10, Math.Floor(Math.Log10(Math.Min(all[i] - all[i - 1], all[i + 1] - all[i]) / 5)));
            return Tidy(Math.Round(all[i] / step) * step);
        }).Distinct().Where(edge => edge > limits.Min && edge < limits.Max);
    }

    private static Axis EqualBins(double[] sorted, PooledColumn column, int bins)
    {
        var low = sorted[(int)(Tail * sorted.Length)];
        var high = sorted[^(1 + (int)(Tail * sorted.Length))];
        var reach = high > low ? (high - low) / 4 : double.PositiveInfinity;
        var min = low - column.Min <= reach ? column.Min : low;
        var max = column.Max - high <= reach ? column.Max : high;
        if (column.IsWhole || min == max)
        {
            // Each bin takes the same number of whole values.
            var values = Math.Floor(max) - Math.Floor(min) + 1;
            var width = values <= 2 * bins ? 1 : Math.Ceiling(values / bins);
            var count = (int)Math.Ceiling(values / width);
            return Axis.Regular(count, Math.Floor(min), Math.Floor(min) + (count * width));
        }

        var step = Round((max - min) / 40);
        return Axis.Regular(bins, Tidy(Math.Floor(min / step) * step), Tidy(Math.Ceiling(max / step) * step));
    }

    /// <summary>The nearest 1, 2 or 5 times a power of ten that is not above the value.</summary>
    public static double Round(double value)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(value)));
        return power * (value >= 5 * power ? 5 : value >= 2 * power ? 2 : 1);
    }

    // 32 × 0.1 is 3.2000000000000006.
    private static double Tidy(double value) => double.Parse($"{value:G14}", CultureInfo.InvariantCulture) + 0;
}
