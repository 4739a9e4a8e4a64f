using GofStream.Stats;

namespace GofStream.Ingest;

/// <summary>Bins listed by one number each: a centre, an edge or an index.</summary>
/// <param name="Coordinates">One for each row.</param>
/// <param name="Anchor">Where in its bin a coordinate lies, from 0 for the lower edge to 1, if the list says so.</param>
internal sealed record ListedPoints(double[] Coordinates, double? Anchor = null) : ListedAxis
{
    // Coordinates are often printed with few digits.
    private const double Slack = 0.05;
    private const string What = "the coordinates";

    /// <summary>Whether the coordinates only number the bins.</summary>
    public bool AreBinNumbers { get; init; }

    private double[] Distinct => [.. Coordinates.Distinct().Order()];

    /// <summary>The steps from the first of some rising values to the last, or null where they do not lie at even steps.</summary>
    public static double? EvenSteps(double[] sorted)
    {
        var gaps = GapsOf(sorted);
        var smallest = gaps.Min();
        var typical = gaps.Where(gap => gap <= smallest || gap < 1.5 * smallest).Average();
        var steps = gaps.Sum(gap => Math.Round(gap / typical));
        var step = (sorted[^1] - sorted[0]) / steps;
        return sorted.All(value => Math.Abs(Math.IEEERemainder(value - sorted[0], step)) <= Slack * step) ? steps : null;
    }

    /// <summary>The same bins numbered as another list numbers them, where one counts from 0 and the other from 1.</summary>
    public ListedPoints NumberedLike(ListedPoints other)
    {
        var mine = Distinct;
        var theirs = other.Distinct;
        var areAlike = (AreBinNumbers || other.AreBinNumbers) && mine.Length == theirs.Length
            && SampledColumn.IsNumbering(mine) && SampledColumn.IsNumbering(theirs);
        return areAlike ? this with { Coordinates = Array.ConvertAll(Coordinates, number => number - mine[0] + theirs[0]) } : this;
    }

    public override Axis OwnAxis() => AxisOf(Distinct, Anchor ?? 0.5);

    public override ListedAxis Slice(Range rows) => this with { Coordinates = Coordinates[rows] };

    public override Axis AxisWith(ListedAxis other)
    {
        if (other is not ListedPoints points)
        {
            return other.OwnAxis();
        }

        // One list may give centres and the other edges, which together would pass for twice as many bins, half of them empty.
        var mine = Distinct;
        var theirs = points.Distinct;
        var overlap = mine[0] < theirs[^1] && theirs[0] < mine[^1];
        if (overlap && mine.Length == theirs.Length && mine.Length > 2 && !mine.Intersect(theirs).Any())
        {
            Axis[] own = Anchor is null ? [points.OwnAxis(), OwnAxis()] : [OwnAxis(), points.OwnAxis()];
            if (Array.Find(own, axis => BinsOn(axis) is { } first && points.BinsOn(axis) is { } second
                && first.Min() >= 0 && second.Min() >= 0) is { } shared)
            {
                return shared;
            }
        }

        return AxisOf([.. mine.Union(theirs).Order()], Anchor ?? points.Anchor ?? 0.5);
    }

    // People list a bin by its centre, its lower edge, its upper edge or its index; the first reading that fits every row wins.
    public override int[]? BinsOn(Axis axis)
    {
        var distinct = Distinct;
        if (!AreBinNumbers && CategoryCodes.Of(axis) is { } codes && distinct.All(code => codes.BinOf(code) >= 0))
        {
            return Array.ConvertAll(Coordinates, codes.BinOf);
        }

        var own = OwnAxis();
        var isOwn = own.Equals(axis.WithLabels(null));
        var nested = own.NestIn(axis);
        var bounded = axis.Bounded();
        int OwnBin(double c) => Near(own, c, Anchor ?? 0.5) ?? own.IndexOf(c);
        Func<double, int?>[] readings =
        [
            c => isOwn ? OwnBin(c) : null,
            c => Near(bounded, c, Anchor ?? 0.5) ?? FlowSide(bounded, c, Anchor ?? 0.5),
            c => nested?[OwnBin(c)],
            c => Near(bounded, c, 0),
            c => Near(bounded, c, 1),
            c => distinct[0] == 0 && double.IsInteger(c) && c < axis.Bins ? (int)c : null,
            c => distinct[^1] == axis.Bins && double.IsInteger(c) && c >= 1 ? (int)c - 1 : null,
            c => distinct.Length == axis.Bins + 2 && distinct[0] == 0 && distinct[^1] == axis.Bins + 1 ? RootBin(c, axis) : null,
            c => axis.IsRegular || axis.IndexOf(c) < 0 ? null : axis.IndexOf(c),
        ];
        var fitting = Array.Find(readings, reading => Array.TrueForAll(distinct, c => reading(c) is not null));
        return fitting is null ? null : [.. Coordinates.Select(c => fitting(c)!.Value)];
    }

    private static double[] GapsOf(double[] sorted) => [.. sorted.Zip(sorted.Skip(1), (low, high) => high - low)];

    private static Axis AxisOf(double[] sorted, double anchor)
    {
        if (sorted.Length == 1)
        {
            return Axes.Regular(1, sorted[0] - anchor, sorted[0] + 1 - anchor, What);
        }

        if (EvenSteps(sorted) is { } steps && steps <= Math.Max(4096, 16.0 * sorted.Length))
        {
            var step = (sorted[^1] - sorted[0]) / steps;
            return Axes.Regular((long)steps + 1, sorted[0] - (anchor * step), sorted[^1] + ((1 - anchor) * step), What);
        }

        var gaps = GapsOf(sorted);
        var inner = sorted.Zip(gaps, (low, gap) => low + ((1 - anchor) * gap));
        return Axes.FromEdges([sorted[0] - (anchor * gaps[0]), .. inner, sorted[^1] + ((1 - anchor) * gaps[^1])], What);
    }

    /// <summary>The bin in which the coordinate lies at the given fraction of the width.</summary>
    private static int? Near(Axis axis, double coordinate, double fraction)
    {
        var guess = axis.IndexOf(Math.Clamp(coordinate, axis.Min, axis.Max));
        for (var bin = Math.Max(guess - 1, 0); bin <= Math.Min(guess + 1, axis.Bins - 1); bin++)
        {
            if (Math.Abs(((coordinate - axis.Edges[bin]) / (axis.Edges[bin + 1] - axis.Edges[bin])) - fraction) <= Slack)
            {
                return bin;
            }
        }

        return null;
    }

    // ROOT gives a flow bin the width of its neighbour.
    private static int? FlowSide(Axis axis, double coordinate, double fraction)
    {
        if (Math.Abs(((axis.Min - coordinate) / (axis.Edges[1] - axis.Min)) - (1 - fraction)) <= Slack)
        {
            return Below;
        }

        return Math.Abs(((coordinate - axis.Max) / (axis.Max - axis.Edges[^2])) - fraction) <= Slack ? Above : null;
    }

    private static int? RootBin(double number, Axis axis) => number switch
    {
        _ when !double.IsInteger(number) => null,
        0 => Below,
        _ => number > axis.Bins ? Above : (int)number - 1,
    };
}
