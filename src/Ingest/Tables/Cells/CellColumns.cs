namespace GofStream.Ingest;

/// <summary>What each column would be for, if a table listed the cells of a histogram.</summary>
/// <param name="Axes">One or two.</param>
/// <param name="Contents">The column of the cells' contents; several where histograms stand side by side.</param>
internal sealed record CellColumns(AxisColumns[] Axes, SampledColumn[] Contents)
{
    // In fewer rows, a coordinate that never repeats does not show that it is the only one.
    private const int RowsToTellAxes = 8;

    // A published spectrum may have a column for each of its systematic errors.
    private const int MostColumns = 1024;

    private static readonly (string X, string Y)[] Pairs =
        [("x", "y"), ("ix", "iy"), ("binx", "biny"), ("xbin", "ybin"), ("eta", "phi"), ("ieta", "iphi")];

    /// <summary>The error or the variance of the contents.</summary>
    public SampledColumn? Uncertainty { get; private init; }

    /// <summary>The run, the time and the like, which tell the histograms of a series apart.</summary>
    public SampledColumn[] Keys { get; private init; } = [];

    /// <summary>Whether only the first column, which has no name, places the cells.</summary>
    public bool IsByIndex { get; private init; }

    /// <summary>The columns of numbers that have no part in this reading.</summary>
    public SampledColumn[] Unexplained { get; private init; } = [];

    /// <summary>Null where no column can be the contents, or none can place them.</summary>
    public static CellColumns? Of(Table table, IReadOnlyList<SampledColumn> all)
    {
        if (all.Count > MostColumns)
        {
            return null;
        }

        var rest = all.Where(column => column.Fields.Any(field => field != "")).ToList();
        var index = table.HasIndexColumn && rest.Remove(all[0]) ? all[0] : null;
        var edges = TakeEdges(rest);
        var isOneSeries = index is not null && edges.Count == 0 && rest is [{ IsNumeric: true }];
        var contents = isOneSeries ? [rest[0]] : TakeContents(rest, edges);
        rest.RemoveAll(contents.Contains);
        if (contents.Length == 0)
        {
            return null;
        }

        var uncertainty = rest.Find(column => column.Role.Purpose == Purpose.Variance)
            ?? rest.Find(column => column.Role.Purpose == Purpose.Error);
        rest.RemoveAll(column => IsExtra(column.Role.Purpose));
        var keys = TakeKeys(rest, hasEdges: edges.Count > 0);
        if (rest.Count + edges.Count == 0 && index is not null)
        {
            rest.Add(index);
        }

        var axes = ChooseAxes(edges, rest, keys, contents[0], table.IsAllSampled);
        return axes.Count is not (1 or 2) ? null : new CellColumns(InOrder(axes), contents)
        {
            Uncertainty = contents.Length == 1 ? uncertainty : null,
            Keys = keys,
            IsByIndex = axes[0].First == index,
            Unexplained = [.. rest.Where(column => column.IsNumeric && column.Distinct > 1 && !IsPlace(column.Role.Purpose))],
        };
    }

    /// <summary>How many of the first rows differ in the given columns.</summary>
    public static int DistinctRows(IEnumerable<SampledColumn> columns, int rows) =>
        Enumerable.Range(0, rows).DistinctBy(row => string.Join('\n', columns.Select(column => column.Fields[row]))).Count();

    private static bool IsExtra(Purpose purpose) => purpose
        is Purpose.Error or Purpose.Variance or Purpose.Derived or Purpose.Density or Purpose.Probability or Purpose.Exposure;

    private static bool IsPlace(Purpose purpose) => purpose is Purpose.BinNumber or Purpose.Centre;

    // A centre beside its edges adds nothing.
    private static List<AxisColumns> TakeEdges(List<SampledColumn> columns)
    {
        // Beside nothing but counts they are edges even where a row is damaged, and that row is refused.
        var areCertain = columns.Count(column => !IsExtra(column.Role.Purpose)) == 3
            && columns.Exists(column => column.Role.Purpose == Purpose.Counts);
        List<AxisColumns> edges =
        [
            .. from lower in columns
               where lower is { IsNumeric: true, Role.Purpose: Purpose.LowerEdge }
               from upper in columns
               where upper is { IsNumeric: true, Role.Purpose: Purpose.UpperEdge } && upper.Role.Stem == lower.Role.Stem
               where areCertain || AreBins(lower, upper)
               select new AxisColumns(lower, upper),
        ];
        columns.RemoveAll(column => edges.Exists(axis => axis.First.Role.Stem == column.Role.Stem));
        return edges;
    }

    private static bool AreBins(SampledColumn lower, SampledColumn upper)
    {
        var rows = lower.Values.Zip(upper.Values).Where(row => !double.IsNaN(row.First) && !double.IsNaN(row.Second)).ToList();
        return new ListedIntervals([.. rows.Select(row => row.First)], [.. rows.Select(row => row.Second)]).AreBins;
    }

    private static SampledColumn[] TakeContents(List<SampledColumn> columns, List<AxisColumns> edges)
    {
        var named = new[] { Purpose.Counts, Purpose.Probability, Purpose.MaybeCounts, Purpose.Density }
            .Select(purpose => columns.FindAll(column => column.Role.Purpose == purpose && (column.IsNumeric || purpose == Purpose.Counts)))
            .FirstOrDefault(found => found.Count > 0);
        var unnamed = columns.FindAll(column => column.IsNumeric && column.Role.Purpose == Purpose.Unknown);
        var lastEdge = edges.Select(axis => axis.Upper!).Concat(columns.Where(column => new AxisColumns(column).HoldsIntervals))
            .Select(column => column.Index).DefaultIfEmpty(int.MaxValue).Max();
        var afterEdges = unnamed.FindAll(column => column.Index > lastEdge);

        // Of "low, high, data, mc" the last two are contents, but of "x, y, z" only the last.
        var contents = named is not null ? [named[0]] : afterEdges.Count > 0 ? afterEdges : unnamed.TakeLast(1).ToList();
        return [.. contents];
    }

    // Without anything else to place the cells by, a run or a time is the axis.
    private static SampledColumn[] TakeKeys(List<SampledColumn> columns, bool hasEdges)
    {
        bool IsKey(SampledColumn column) => column.Role.Purpose is Purpose.Run or Purpose.Period
            || (column.Role.Purpose == Purpose.Time && (!column.IsNumeric || columns.Count > 2 || hasEdges));
        var keys = columns.FindAll(IsKey);
        return hasEdges || keys.Count < columns.Count ? [.. keys.Where(columns.Remove)] : [];
    }

    private static List<AxisColumns> ChooseAxes(
        List<AxisColumns> edges, List<SampledColumn> candidates, SampledColumn[] keys, SampledColumn contents, bool isWhole)
    {
        var rows = contents.Fields.Length;
        if (edges.Count == 0 && PairAmong(candidates, contents, isWhole) is [var x, var y])
        {
            candidates.RemoveAll(column => column == x || column == y);
            return [new AxisColumns(x), new AxisColumns(y)];
        }

        // Each axis must tell rows apart that those before it do not.
        var axes = new List<AxisColumns>();
        int Told(params SampledColumn[] more) => DistinctRows([.. keys, .. axes.Select(axis => axis.First), .. more], rows);
        var singles = candidates.Select(column => new AxisColumns(column)).OrderBy(Preference).ToList();
        foreach (var axis in edges.Concat(singles))
        {
            var isUnseen = axis.HasEdges && !isWhole && axes is [{ First.Distinct: 1 }];
            if ((axes.Count == 0 && (axis.HasEdges || singles.Count == 1)) || isUnseen || Told(axis.First) > Told())
            {
                axes.Add(axis);
                candidates.Remove(axis.First);
            }
        }

        return axes;
    }

    private static int Preference(AxisColumns axis) => axis switch
    {
        { HoldsIntervals: true } => 0,
        { First.Role.Purpose: Purpose.Centre } or { First.Role.Stem: "x" } => 1,
        { First.Role.Purpose: Purpose.BinNumber } => 4,
        { HoldsLabels: true } => 2,
        _ => 3,
    };

    private static SampledColumn[] PairAmong(List<SampledColumn> candidates, SampledColumn contents, bool isWhole)
    {
        foreach (var (x, y) in Pairs.OrderBy(pair => ColumnRole.Of(pair.X).Purpose == Purpose.BinNumber))
        {
            SampledColumn[] named = [.. new[] { x, y }.SelectMany(stem => candidates.Where(column => column.Role.Stem == stem).Take(1))];
            if (named.Length == 2)
            {
                return named;
            }
        }

        if (candidates is not [{ IsNumeric: true } first, { IsNumeric: true } second])
        {
            return [];
        }

        var rows = contents.Fields.Length;
        var isOneNumbering = (first.Role.Purpose == Purpose.BinNumber) != (second.Role.Purpose == Purpose.BinNumber);
        var isFirstEnough = first.Distinct == rows && (rows >= RowsToTellAxes || isOneNumbering || second.Index > contents.Index);
        var isOneConstant = isWhole && rows >= RowsToTellAxes && (first.Distinct == 1 || second.Distinct == 1);
        return isFirstEnough || isOneConstant ? [] : [first, second];
    }

    private static AxisColumns[] InOrder(List<AxisColumns> axes) =>
        [.. axes.OrderBy(axis => axis.First.Role.Stem is "y" or "iy" or "biny" or "ybin").ThenBy(axis => axis.First.Index)];
}
