using GofStream.Stats;

namespace GofStream.Ingest;

/// <summary>The rows of a list of cells, gathered column by column.</summary>
internal sealed class ListedRows
{
    private readonly Table table;
    private readonly CellColumns columns;
    private readonly List<double>[] lows;
    private readonly List<double>[] highs;
    private readonly List<string>[] labels;
    private readonly Dictionary<(Place X, Place Y), long> lines = [];
    private double? closingEdge;

    public ListedRows(Table table, CellColumns columns)
    {
        this.table = table;
        this.columns = columns;
        lows = Array.ConvertAll(columns.Axes, _ => new List<double>());
        highs = Array.ConvertAll(columns.Axes, _ => new List<double>());
        labels = Array.ConvertAll(columns.Axes, _ => new List<string>());
        Contents = Array.ConvertAll(columns.Contents, _ => new ListedContents());
    }

    public ListedContents[] Contents { get; }

    public List<double> Uncertainties { get; } = [];

    public int Count => Contents[0].Values.Count;

    /// <summary>Takes the table's current row. A histogram without one of its rows would show a hole that is not there.</summary>
    public void Add()
    {
        var values = Array.ConvertAll(columns.Contents, column => table.Number(column.Index));
        var places = Array.ConvertAll(columns.Axes, PlaceOf);
        if (values.All(value => value is null) && places.All(place => double.IsNaN(place.Low)) && !IsLabelWithoutContents())
        {
            table.Skipped.Add(table.Row.Line, "it holds no numbers");
            return;
        }

        // numpy.histogram has one edge more than it has counts.
        if (closingEdge is null && Count > 0 && columns.Axes is [{ Upper: null, First.Role.Purpose: Purpose.LowerEdge }]
            && values[0] is null or double.NaN && double.IsFinite(places[0].Low))
        {
            closingEdge = places[0].Low;
            return;
        }

        if (closingEdge is not null || values.Contains(null) || table.Row.Filled > table.Columns.Length || places.Any(place => place.IsBad))
        {
            throw Incomplete();
        }

        var isOnAxes = places.All(place => place is { Side: null, IsGap: false });
        if (isOnAxes)
        {
            AddPlaces(places);
        }
        else if (places.Any(place => place.IsGap))
        {
            table.Skipped.Add(table.Row.Line, "it has no coordinate, so its entries count as missing values");
        }

        foreach (var (content, value) in Contents.Zip(values))
        {
            AddContent(content, value!.Value, places, isOnAxes);
        }
    }

    /// <summary>Lets the cells be listed again, for the next histogram of a series.</summary>
    public void StartAnew() => lines.Clear();

    public ListedAxis[] Places() => [.. columns.Axes.Select(PlacesAlong)];

    private ListedAxis PlacesAlong(AxisColumns axis, int index)
    {
        if (!axis.First.IsNumeric)
        {
            return AxisColumns.PlacesOf([.. labels[index]], table.Numbers);
        }

        if (axis.Upper is not null || closingEdge is not null)
        {
            return new ListedIntervals([.. lows[index]], closingEdge is { } last ? [.. lows[index].Skip(1), last] : [.. highs[index]]);
        }

        var purpose = axis.First.Role.Purpose;
        double? anchor = purpose switch
        {
            Purpose.LowerEdge => 0,
            Purpose.UpperEdge => 1,
            Purpose.Centre => 0.5,
            _ => null,
        };
        var isIndex = axis.First.Index == 0 && table.HasIndexColumn;
        return new ListedPoints([.. lows[index]], anchor) { AreBinNumbers = isIndex || purpose == Purpose.BinNumber };
    }

    private bool IsLabelWithoutContents() =>
        columns.Axes.All(axis => !axis.First.IsNumeric) && columns.Contents.All(column => table.Row[column.Index].IsEmpty);

    private Place PlaceOf(AxisColumns axis)
    {
        var field = table.Row[axis.First.Index];
        if (!axis.HoldsLabels && AxisColumns.SideOf(field) is { } side)
        {
            return new Place { Side = side };
        }

        if (!axis.HoldsLabels && axis.Upper is null && !field.IsEmpty && NumberSpelling.IsGap(field))
        {
            return new Place { IsGap = true };
        }

        if (!axis.First.IsNumeric)
        {
            return new Place { Label = field.IsEmpty ? "(empty)" : Names.Shorten(field.ToString(), Limits.NameLength) };
        }

        var low = table.Number(axis.First.Index) ?? double.NaN;
        var high = axis.Upper is { } upper ? table.Number(upper.Index) ?? double.NaN : 0;
        return columns.Axes is [{ Upper: null }] && double.IsInfinity(low)
            ? new Place { Side = low < 0 ? ListedAxis.Below : ListedAxis.Above }
            : new Place { Low = low, High = high, IsBad = axis.Upper is null ? !double.IsFinite(low) : !(low < high) };
    }

    private void AddPlaces(Place[] places)
    {
        var line = table.Row.Line;
        if (!lines.TryAdd((places[0], places[^1]), line))
        {
            throw new InputException(
                $"line {line} lists the cell at {NameOf(places)} again, after line {lines[(places[0], places[^1])]}; "
                + "keep one, or pass --layout events if each row is an event");
        }

        Limits.CheckShape(Count + 1);
        foreach (var (axis, place) in places.Index())
        {
            lows[axis].Add(place.Low);
            highs[axis].Add(place.High);
            labels[axis].Add(place.Label);
        }

        if (columns.Uncertainty is { } column)
        {
            var uncertainty = table.Number(column.Index) ?? double.NaN;
            Uncertainties.Add(column.Role.Purpose == Purpose.Variance ? uncertainty : uncertainty * uncertainty);
        }
    }

    private void AddContent(ListedContents content, double value, Place[] places, bool isOnAxes)
    {
        content.Fault ??= Counts.IsCount(value) ? null : Counts.Refusal($"line {table.Row.Line}: the cell at {NameOf(places)}", value);
        if (isOnAxes)
        {
            content.Values.Add(value);
        }
        else if (places.Any(place => place.IsGap))
        {
            content.Missing = (content.Missing ?? 0) + value;
        }
        else
        {
            content.Flow = (content.Flow ?? default) + CellTable.FlowOf(places[0].Side ?? 0, places[^1].Side ?? 0, value);
        }
    }

    private static string NameOf(Place[] places) =>
        $"({string.Join(", ", places.Select(place => place.Label != "" ? Names.Shorten(place.Label) : $"{place.Low}"))})";

    private InputException Incomplete()
    {
        var needed = columns.Axes.Select(axis => axis.First).Where(column => column.IsNumeric).Concat(columns.Contents);
        return new InputException(
            $"line {table.Row.Line} must have {table.Columns.Length} fields, "
            + $"with a number for each of {Suggestions.List(needed.Select(column => table.Columns[column.Index]))}; "
            + $"it has {Names.Quote(string.Join(" | ", table.Row.ToArray()))}");
    }

    private readonly record struct Place()
    {
        public double Low { get; init; } = double.NaN;

        public double High { get; init; }

        public string Label { get; init; } = "";

        public int? Side { get; init; }

        public bool IsGap { get; init; }

        public bool IsBad { get; init; }
    }
}

/// <summary>One column of contents.</summary>
internal sealed class ListedContents
{
    /// <summary>Those of the rows on the axes.</summary>
    public List<double> Values { get; } = [];

    public FlowCounts? Flow { get; set; }

    public double? Missing { get; set; }

    public InputException? Fault { get; set; }
}
