using GofStream.Stats;

namespace GofStream.Ingest;

/// <summary>Bins listed by both of their edges. The outer ones may be infinite.</summary>
internal sealed record ListedIntervals(double[] Lows, double[] Highs) : ListedAxis
{
    // Edges are often printed with few digits. As a share of a bin's width.
    private const double Slack = 0.02;
    private const string What = "the edges";

    /// <summary>Whether each has a width, and no two overlap unless they are the same.</summary>
    public bool AreBins
    {
        get
        {
            var bins = Bins;
            return bins.All(bin => bin.Low < bin.High)
                && bins.Zip(bins.Skip(1)).All(pair => pair.First.High <= pair.Second.Low + SlackOf(pair.First, pair.Second));
        }
    }

    private (double Low, double High)[] Bins => [.. Lows.Zip(Highs).Distinct().Order()];

    public override ListedAxis Slice(Range rows) => new ListedIntervals(Lows[rows], Highs[rows]);

    public override Axis OwnAxis()
    {
        if (!AreBins)
        {
            throw new InputException("its bins overlap or have no width; if each row is an event, pass --layout events");
        }

        var bins = Bins;
        var width = bins[0].High - bins[0].Low;
        var steps = Math.Round((bins[^1].High - bins[0].Low) / width);
        if (steps <= Math.Max(4096, 16.0 * bins.Length) && Axes.Regular((long)steps, bins[0].Low, bins[^1].High, What) is var even
            && bins.All(bin => Math.Abs(bin.High - bin.Low - width) <= 2 * Slack * width) && BinsOn(even) is not null)
        {
            return even;
        }

        List<double> edges = [bins[0].Low, bins[0].High];
        foreach (var (before, bin) in bins.Zip(bins.Skip(1)))
        {
            if (bin.Low > before.High + SlackOf(before, bin))
            {
                edges.Add(bin.Low);
            }

            edges.Add(bin.High);
        }

        return Axes.FromEdges([.. edges], What);
    }

    public override Axis AxisWith(ListedAxis other)
    {
        if (other is not ListedIntervals intervals)
        {
            return OwnAxis();
        }

        var both = new ListedIntervals([.. Lows, .. intervals.Lows], [.. Highs, .. intervals.Highs]);
        return both.AreBins ? both.OwnAxis() : new[] { OwnAxis(), other.OwnAxis() }.MinBy(axis => axis.Bins)!;
    }

    public override int[]? BinsOn(Axis axis)
    {
        var bins = new int[Lows.Length];
        for (var row = 0; row < bins.Length; row++)
        {
            var width = Highs[row] - Lows[row];
            var slack = double.IsFinite(width) ? Slack * width : 0;
            var first = SideOrBin(axis, Math.BitIncrement(Lows[row] + slack));
            if (first != SideOrBin(axis, Math.BitDecrement(Highs[row] - slack)))
            {
                return null;
            }

            bins[row] = first;
        }

        return bins.Any(bin => bin >= 0) ? bins : null;
    }

    private static int SideOrBin(Axis axis, double value) => value switch
    {
        _ when value < axis.Min => Below,
        _ when value > axis.Max => Above,
        _ => axis.IndexOf(value),
    };

    private static double SlackOf((double Low, double High) first, (double Low, double High) second) =>
        Math.Min(first.High - first.Low, second.High - second.Low) is var width && double.IsFinite(width) ? Slack * width : 0;
}
