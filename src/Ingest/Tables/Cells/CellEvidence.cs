namespace GofStream.Ingest;

/// <summary>How much the first rows of a table with a header look like a list of cells.</summary>
internal enum Likeness
{
    Events,

    /// <summary>Events, though someone may have meant cells.</summary>
    LikelyEvents,

    /// <summary>Only the user can tell.</summary>
    Either,
    LikelyCells,

    /// <summary>The rows fill a grid, and a heading speaks of counts.</summary>
    PlainlyCells,
    Cells,
}

/// <summary>Weighs the headings and the rows. Cells are listed once each, at even steps and mostly in order; events are not.</summary>
internal sealed class CellEvidence(CellColumns columns)
{
    private const int FewRows = 4;
    private const int RowsToSeeScatter = 9;
    private const int FewNames = 100;

    private readonly SampledColumn contents = columns.Contents[0];
    private readonly SampledColumn[] places = [.. columns.Axes.Select(axis => axis.First)];

    private int Rows => contents.Fields.Length;

    private bool IsEachListedOnce => CellColumns.DistinctRows([.. columns.Keys, .. places], Rows) == Rows;

    private bool HasEdges => columns.Axes.Any(axis => axis.HasEdges);

    private bool IsDiscrete => columns.Axes.All(axis => axis.IsDiscrete);

    private bool FillsAMap => places is [var x, var y] && x.Distinct > 1 && y.Distinct > 1 && Rows >= FewRows
        && x.Distinct * y.Distinct <= 2 * Rows;

    private bool FillsALine => places is [var x] && Rows >= FewRows - 1
        && (!x.IsNumeric || SampledColumn.IsProgression([.. x.Finite.Distinct().Order()]));

    private bool IsInOrder => IsSortedBy(places) || IsSortedBy([.. places.Reverse()]);

    private bool IsNumberedByEvent => places.Any(column => column.Role.Purpose == Purpose.EventNumber);

    public Likeness Weigh() => contents.Role.Purpose switch
    {
        Purpose.Counts or Purpose.Probability => WithCertainName(),
        _ when places[0].Heading.EndsWith(" LOW", StringComparison.Ordinal) && HasEdges => Likeness.PlainlyCells,
        _ when IsNumberedByEvent || contents.Finite.Count(value => value < 0) > Rows / 4 => Likeness.Events,
        _ when HasEdges && IsEachListedOnce && Rows > 1 => Likeness.PlainlyCells,
        Purpose.MaybeCounts or Purpose.Density => WithLikelyName(),
        _ => WithoutName(),
    };

    private Likeness WithCertainName()
    {
        var isNamedMap = places is [{ Role.Stem: "x" }, { Role.Stem: "y" }];
        var hasMoreColumns = places.Length + columns.Unexplained.Length > 2;
        if (hasMoreColumns && !isNamedMap && !HasEdges && !(FillsAMap && IsEachListedOnce))
        {
            return Likeness.Events;
        }

        var isScattered = Rows >= RowsToSeeScatter && !IsDiscrete && places.All(column => column.Distinct > 0.9 * Rows)
            && (places.Length == 2 || (!IsInOrder && columns.Unexplained.Length > 0));
        if (isScattered)
        {
            return Likeness.Either;
        }

        return columns.Unexplained.Length > 0 && !isNamedMap ? Likeness.LikelyCells : Likeness.Cells;
    }

    private Likeness WithLikelyName()
    {
        var isAlone = columns.Unexplained.Length == 0;
        if (!IsEachListedOnce)
        {
            return IsDiscrete && isAlone && places.Length == 2 && !contents.IsRising ? Likeness.LikelyEvents : Likeness.Events;
        }

        if (FillsAMap || (FillsALine && isAlone && places[0].Role.Purpose != Purpose.Time))
        {
            return Likeness.PlainlyCells;
        }

        if (!isAlone)
        {
            return FillsALine && places[0].IsNumeric ? Likeness.LikelyEvents : Likeness.Events;
        }

        if (IsDiscrete && IsInOrder && Rows >= FewRows && places[0].Role.Purpose != Purpose.Time)
        {
            return Likeness.LikelyCells;
        }

        return IsDiscrete || IsInOrder ? Likeness.Either : Likeness.Events;
    }

    private Likeness WithoutName()
    {
        var isByName = places is [{ IsNumeric: false, Role.Purpose: not Purpose.Time }] && Rows <= FewNames;
        if (isByName && IsEachListedOnce && contents.HoldsCounts)
        {
            return Likeness.LikelyEvents;
        }

        if (!IsEachListedOnce || columns.Unexplained.Length > 0)
        {
            return Likeness.Events;
        }

        if (FillsAMap && IsDiscrete)
        {
            return Rows > FewRows || contents.HoldsCounts ? Likeness.Either : Likeness.Events;
        }

        if (!FillsALine || !contents.HoldsCounts || places[0].Role.Purpose == Purpose.Time)
        {
            return Likeness.Events;
        }

        // Before version 2, pandas gave the counts of value_counts() the name of what was counted.
        var isByFrequency = contents.Values.Zip(contents.Values.Skip(1)).All(pair => pair.First >= pair.Second) && contents.Distinct > 2;
        if (columns.IsByIndex && isByFrequency)
        {
            return Likeness.LikelyCells;
        }

        var isNamedForBins = places[0].Role is { Purpose: Purpose.BinNumber or Purpose.Centre or Purpose.LowerEdge } or { Stem: "channel" };
        if (isNamedForBins && places[0].Role.Stem is not ("i" or "index" or "idx" or "unnamed:0"))
        {
            return Likeness.LikelyCells;
        }

        return IsInOrder && Rows > FewRows ? Likeness.LikelyEvents : Likeness.Events;
    }

    // A series starts again with each of its histograms.
    private bool IsSortedBy(SampledColumn[] order)
    {
        bool StartsAnew(int row) => columns.Keys.Any(key => key.Fields[row] != key.Fields[row - 1]);
        bool Follows(int row) =>
            order.Select(column => column.Values[row].CompareTo(column.Values[row - 1])).FirstOrDefault(step => step != 0) >= 0;
        return Enumerable.Range(1, Rows - 1).All(row => StartsAnew(row) || Follows(row));
    }
}
