using System.Globalization;
using GofStream.Stats;

namespace GofStream.Ingest;

/// <summary>One column of several files taken together, which is all that automatic bins may depend on.</summary>
public sealed class PooledColumn
{
    // Among fewer different values, one that stands apart is as likely to be a category.
    private const int FewestValuesForSentinels = 8;

    // A sentinel is this many times the width of the bulk away from the nearest other value.
    private const double SentinelDistance = 2;

    private readonly List<(double Value, long Count)> lowest;
    private readonly List<(double Value, long Count)> highest;

    public PooledColumn(IReadOnlyList<ColumnSurvey> parts)
    {
        static List<(double Value, long Count)> Merged(IEnumerable<(double Value, long Count)> counts) =>
            [.. counts.GroupBy(count => count.Value, (value, same) => (value, same.Sum(count => count.Count))).Order()];
        parts = [.. parts.Where(part => part.Count > 0)];
        lowest = [.. Merged(parts.SelectMany(part => part.Lowest)).Take(LowestValues.Kept)];
        highest = [.. Merged(parts.SelectMany(part => part.Highest)).TakeLast(LowestValues.Kept).Reverse()];
        var all = parts
            .SelectMany(part => part.RandomSample.Select(value => (Value: value, Weight: (double)part.Count / part.RandomSample.Count)))
            .GroupBy(entry => entry.Value, (value, same) => (Value: value, Weight: same.Sum(entry => entry.Weight)))
            .Order().ToList();
        var bulk = all.Count < FewestValuesForSentinels ? double.PositiveInfinity : WidthOfBulk(all);
        Below = SentinelsAmong(lowest, bulk);
        Above = SentinelsAmong(highest, bulk);
        Min = lowest.Count == 0 ? 0 : lowest[Below.Count].Value;
        Max = highest.Count == 0 ? 0 : highest[Above.Count].Value;
        Values = [.. all.Where(entry => entry.Value >= Min && entry.Value <= Max)];
        IsWhole = parts.All(part => part.IsWhole);
        Step = Rounding.StepOf([.. parts.SelectMany(part => part.RandomSample).Where(value => value >= Min && value <= Max)]);
    }

    /// <summary>A random sample without the sentinels, rising, each value with the number of events that it stands for.</summary>
    public IReadOnlyList<(double Value, double Weight)> Values { get; }

    /// <summary>The sentinels below all other values, such as -9999, the outermost first.</summary>
    public IReadOnlyList<double> Below { get; }

    /// <summary>The sentinels above all other values, the outermost first.</summary>
    public IReadOnlyList<double> Above { get; }

    /// <summary>The least value that is no sentinel.</summary>
    public double Min { get; }

    /// <summary>The greatest value that is no sentinel.</summary>
    public double Max { get; }

    public bool IsWhole { get; }

    /// <summary>What the values are rounded to, where that shows.</summary>
    public double? Step { get; }

    // Each value counts once, so that a sentinel in half the events does not widen it.
    private static double WidthOfBulk(List<(double Value, double Weight)> values)
    {
        var margin = Math.Max(values.Count / 20, Math.Min(LowestValues.Kept - 1, values.Count / 4));
        return values[^(margin + 1)].Value - values[margin].Value;
    }

    // The far end of a long tail stands apart too, but is not a number that anyone would choose, and does not repeat.
    private static List<double> SentinelsAmong(List<(double Value, long Count)> outermost, double bulk)
    {
        var suspects = outermost.SkipLast(1).TakeWhile(entry => entry.Count > 2 || IsChosen(entry.Value)).Count();
        while (suspects > 0 && !(Math.Abs(outermost[suspects].Value - outermost[suspects - 1].Value) > SentinelDistance * bulk))
        {
            suspects--;
        }

        return [.. outermost.Take(suspects).Select(entry => entry.Value)];
    }

    // Nines, a power of ten, or the end of a number type's range.
    private static bool IsChosen(double value)
    {
        var size = Math.Abs(value);
        var digits = size.ToString("E5", CultureInfo.InvariantCulture)[..7].Replace(".", "", StringComparison.Ordinal).TrimEnd('0');
        return size >= 1e30 || digits is "" or "1" || digits.Trim('9') == "" || digits.StartsWith("999", StringComparison.Ordinal)
            || (size >= 127 && (double.IsPow2(size) || double.IsPow2(size + 1)));
    }
}
