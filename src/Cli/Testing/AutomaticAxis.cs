using GofStream.Ingest;
using GofStream.Stats;

namespace GofStream.Cli.Testing;

/// <summary>What events are tested against, which decides what their bins must allow for.</summary>
internal enum Opponent
{
    Sample,
    Uniform,

    /// <summary>A model that may be thin at the limits of the events' range.</summary>
    CurvedModel,
}

/// <summary>
/// Chooses bins that cannot hide a change: equal ones where those resolve the events, and else ones with equal shares of them. They
/// depend on the pooled events alone, and not on which is in which sample, so a permutation test stays exact.
/// </summary>
internal sealed class AutomaticAxis(PooledColumn column, Opponent opponent)
{
    public const int DefaultBins = 10;

    private const int MostBins = 64;
    private const int LeastEntriesInBin = 10;

    // Equal bins resolve the events if none holds more than this many times its due, which a normal distribution does not reach,
    // and if spreading each bin's events evenly moves their distribution function by no more than this, beyond noise.
    private const double MostTimesDue = 4;
    private const double MostMoved = 0.025;

    // An outer bin that is this many times as wide as all the others is left without an end, so that a plot shows them.
    private const double FarOut = 3;

    // With more possible values than this in a bin, one more or less does not matter.
    private const double FineRounding = 1000;

    private readonly double entries = column.Values.Sum(entry => entry.Weight);

    /// <summary>Whether the outermost events are left off the axis.</summary>
    public bool LeavesOutLimits => opponent == Opponent.CurvedModel && Margin == 0;

    /// <summary>Half the step between possible values, by which the axis reaches beyond the outermost.</summary>
    private double Margin => column.Min == column.Max ? Math.Max(0.5, Math.Abs(column.Min) * 1e-6) : (Step ?? 0) / 2;

    // Only a model minds where an edge lies between two rounded values.
    private double? Step => column switch
    {
        { Step: { } step } when opponent != Opponent.Sample && (column.Max - column.Min) / step < FineRounding * DefaultBins => step,
        { IsWhole: true } => 1,
        _ => null,
    };

    /// <param name="asked">The number of bins, where the user gave one.</param>
    /// <param name="isAlone">Whether it is the only axis, and so can afford more bins.</param>
    public Axis Choose(int? asked, bool isAlone)
    {
        var equal = EqualBins(asked);
        var hasOwnBins = opponent == Opponent.Sample && column.Below.Count + column.Above.Count > 0;
        var isResolved = opponent == Opponent.Uniform || Resolves(equal);
        if (isResolved && !hasOwnBins)
        {
            return equal;
        }

        var bins = asked ?? (isAlone ? (int)Math.Clamp(Math.Sqrt(entries) / 2, DefaultBins, MostBins) : DefaultBins);
        List<double> edges = isResolved ? [.. equal.Edges] : [equal.Min, .. Quantiles(bins), equal.Max];
        return Axis.FromEdges([.. opponent == Opponent.Sample ? WithOpenEnds(edges) : edges]);
    }

    private Axis EqualBins(int? asked)
    {
        // An edge bin that holds an event by construction looks like an excess to a model with thin tails. Given the
        // outermost events, the others are a fair sample of the model between them.
        var min = LeavesOutLimits ? Math.BitIncrement(column.Min) : column.Min - Margin;
        var max = LeavesOutLimits ? Math.BitDecrement(column.Max) : column.Max + Margin;
        var values = Margin > 0 ? Math.Round((max - min) / (2 * Margin)) : double.PositiveInfinity;
        var bins = asked ?? (values <= 4 * DefaultBins ? (int)values : DefaultBins);
        if (opponent == Opponent.Sample || values > FineRounding * bins || values % bins == 0)
        {
            return Axis.Regular(bins, min, max);
        }

        // Each bin takes whole steps.
        return Axis.FromEdges(
            [.. Enumerable.Range(0, bins + 1).Select(i => Math.Round(values * i / bins)).Distinct().Select(n => min + (n * 2 * Margin))]);
    }

    /// <summary>Whether some bins are fine enough wherever the events on them are.</summary>
    public bool Resolves(Axis axis)
    {
        var bins = column.Values.GroupBy(entry => axis.IndexOf(entry.Value)).Where(bin => bin.Key >= 0).ToList();
        var allowed = MostMoved + (0.6 / Math.Sqrt(entries));
        return entries < 2 * LeastEntriesInBin || bins.Where(bin => bin.Count() > 1).All(
            bin => bin.Sum(entry => entry.Weight) <= Math.Min(MostTimesDue / axis.Bins, 0.9) * entries + Math.Sqrt(entries)
                && Moved(bin, axis.Edges[bin.Key], axis.Edges[bin.Key + 1]) <= allowed * entries);
    }

    private static double Moved(IEnumerable<(double Value, double Weight)> bin, double low, double high)
    {
        var total = bin.Sum(entry => entry.Weight);
        var below = 0.0;
        var most = 0.0;
        foreach (var (value, weight) in bin)
        {
            most = Math.Max(most, Math.Abs(below + (weight / 2) - (total * (value - low) / (high - low))));
            below += weight;
        }

        return most;
    }

    /// <summary>The inner edges of bins with equal shares. A value that many events share gets a bin of its own.</summary>
    public List<double> Quantiles(int bins)
    {
        var values = column.Values;
        var common = values.Where(entry => entry.Weight >= entries / bins).ToList();
        var due = Math.Max((entries - common.Sum(entry => entry.Weight)) / Math.Max(bins - common.Count, 1), LeastEntriesInBin);
        var edges = new List<double>();
        var filled = 0.0;
        var left = entries;
        for (var i = 0; i < values.Count - 1; i++)
        {
            filled += values[i].Weight;
            left -= values[i].Weight;
            var isFull = filled + (values[i + 1].Weight / 2) > due && left >= due / 2;
            var isBesideCommon = values[i].Weight >= due || values[i + 1].Weight >= due;
            if ((isFull || isBesideCommon) && Between(values[i].Value, values[i + 1].Value) is { } edge)
            {
                edges.Add(edge);
                filled = 0;
            }
        }

        return edges;
    }

    private double? Between(double low, double high)
    {
        var middle = (low / 2) + (high / 2);
        var edge = Step is { } step ? low + (step * (Math.Floor((middle - low) / step) + 0.5)) : middle;
        return edge > Math.BitIncrement(low) && edge < Math.BitDecrement(high) ? edge : null;
    }

    // Sentinels get the open bin on their side to themselves.
    private List<double> WithOpenEnds(List<double> edges)
    {
        var inner = edges.Count > 3 ? edges[^2] - edges[1] : double.PositiveInfinity;
        if (column.Below.Count > 0)
        {
            edges.Insert(0, double.NegativeInfinity);
        }
        else if (edges[1] - edges[0] > FarOut * inner)
        {
            edges[0] = double.NegativeInfinity;
        }

        if (column.Above.Count > 0)
        {
            edges[^1] = Math.BitIncrement(edges[^1]);
            edges.Add(double.PositiveInfinity);
        }
        else if (edges[^1] - edges[^2] > FarOut * inner)
        {
            edges[^1] = double.PositiveInfinity;
        }

        return edges;
    }
}
