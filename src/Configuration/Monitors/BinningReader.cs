using GofStream.Ingest;
using GofStream.Monitor;
using GofStream.Stats;

namespace GofStream.Configuration.Monitors;

/// <summary>Reads how a monitor looks at the data: their kind, and its axes, columns, pixels and mask.</summary>
internal static class BinningReader
{
    private const int MostDimensions = 64;
    private const string DefaultWeightColumn = "weight";

    public static (DataKind Kind, Binning Binning) Read(MonitorDocument document, ConfigScope scope)
    {
        var pixels = document.Pixels is { } geometry && !scope["pixels"].HasErrors
            ? scope["pixels"].Try(() => new PixelGeometry(geometry.Width, geometry.Height, geometry.First ?? 1))
            : null;
        if (document.Unbinned == true)
        {
            Refuse(scope, "belongs to a monitor with bins; remove it, or unbinned", ("kind", document.Kind), ("weight", document.Weight));
            return (DataKind.Points, new() { Builder = DataKind.Points.Batches, Columns = ReadColumns(document, scope), Pixels = pixels });
        }

        Refuse(scope, "belongs to an unbinned monitor; add unbinned: true, or give x and y a column",
            ("columns", document.Columns), ("maxEvents", document.MaxEvents));
        var (x, y) = (ReadAxis(document.X, scope["x"]), ReadAxis(document.Y, scope["y"]));
        if (document is { X: null, Y: not null } && !scope["x"].HasErrors)
        {
            scope["y"].Error("needs an x axis too; a 1D histogram has only x");
        }
        else if (document.Y is not null && (x is null) != (y is null) && !scope["x"].HasErrors && !scope["y"].HasErrors)
        {
            scope[x is null ? "x" : "y"].Error("needs bins, as the other axis has them");
        }

        var grid = x is not null && !scope["y"].HasErrors ? scope[y is null ? "x" : "y"].Try(() => new Grid(x, y))
            : pixels is not null ? scope["pixels"].Try(pixels.ToGrid)
            : null;
        string[] columns = document.X?.Column is null && document.Y?.Column is null ? []
            : document.Y is null ? [document.X!.Column!]
            : [document.X?.Column ?? "x", document.Y.Column ?? "y"];
        var kind = ReadKind(document, scope);
        var weight = kind == DataKind.Weighted ? document.Weight ?? DefaultWeightColumn : null;
        return (kind, new() { Builder = kind.Batches, Grid = grid, Columns = columns, WeightColumn = weight, Pixels = pixels });
    }

    public static CellBlock[] ReadMask(IReadOnlyList<MaskDocument?> masks, Grid? grid, ConfigScope scope)
    {
        var blocks = new List<CellBlock>();
        for (var i = 0; i < masks.Count; i++)
        {
            if (masks[i] is not { } mask || scope[i].HasErrors)
            {
                continue;
            }

            if (mask is { X: null, Y: null } || (grid is null && mask.X is null))
            {
                scope[i].Error(
                    $"needs x{(grid is null ? "" : " or y")} as [first, last] bin, as in {{ x: [55, 59], y: [10, 14] }}");
                continue;
            }

            if (grid is null && mask.Y is null)
            {
                scope[i].Warn("has no y, and the monitor no axes to say how far y goes, so it covers y 0 alone");
            }

            var (x, y) = (ReadRange(mask.X, grid?.Nx, scope[i]["x"]), ReadRange(mask.Y, grid?.Ny, scope[i]["y"]));
            if (!scope[i].HasErrors)
            {
                blocks.Add(new CellBlock(x.First, x.Last, y.First, y.Last));
            }
        }

        if (grid is not null && blocks.Sum(block => (long)block.Cells) >= grid.Cells
            && Enumerable.Range(0, grid.Cells)
                .All(cell => blocks.Exists(block => block.Contains(cell / grid.Ny, cell % grid.Ny))))
        {
            scope.Error("covers every cell, which leaves nothing to test");
        }

        return [.. blocks];
    }

    private static DataKind ReadKind(MonitorDocument document, ConfigScope scope)
    {
        var kind = document.Kind switch
        {
            MonitorKind.Efficiency => DataKind.Efficiencies,
            MonitorKind.Profile => DataKind.Profiles,
            MonitorKind.Weighted => DataKind.Weighted,
            null when document.Weight is not null => DataKind.Weighted,
            _ => DataKind.Counts,
        };
        if (kind != DataKind.Weighted && document.Weight is not null)
        {
            scope["weight"].Error("belongs to the kind weighted; set kind: weighted, or remove it");
        }

        if (document.Kind is MonitorKind.Efficiency or MonitorKind.Profile && (document.X?.Column ?? document.Y?.Column) is not null)
        {
            scope["kind"].Error($"{kind} takes sums for each cell, not events; remove the columns from x and y");
        }

        return kind;
    }

    private static (int First, int Last) ReadRange(IReadOnlyList<int>? range, int? bins, ConfigScope scope)
    {
        if (range is null)
        {
            return (0, (bins ?? 1) - 1);
        }

        if (range.Count is not (1 or 2) || range[0] < 0 || range[^1] < range[0] || range[^1] >= (bins ?? Grid.MaxCells))
        {
            scope.Error($"[{string.Join(", ", range.Take(4))}] must be the first and the last bin, counted from 0"
                + (bins is null ? "" : $" to {bins - 1}"));
            return default;
        }

        return (range[0], range[^1]);
    }

    private static string[] ReadColumns(MonitorDocument document, ConfigScope scope)
    {
        Refuse(scope, "is for histograms; remove it from an unbinned monitor",
            ("x", document.X), ("y", document.Y), ("mask", document.Mask), ("tolerance", document.Tolerance),
            ("cumulative", document.Cumulative == true ? true : null));
        string[] columns = [.. (document.Columns ?? []).OfType<string>()];
        if (columns.Length is 0 or > MostDimensions)
        {
            scope["columns"].Error($"an unbinned monitor needs 1 to {MostDimensions} columns, as in [pt, eta, phi]");
        }
        else if (columns.Distinct().Count() < columns.Length)
        {
            scope["columns"].Error("names a column twice");
        }

        return columns;
    }

    /// <summary>Null where the axis is left out or names only its column, and after an error.</summary>
    private static Axis? ReadAxis(AxisDocument? axis, ConfigScope scope) =>
        axis is null || scope.HasErrors ? null : scope.Try(() => ReadBins(axis)?.WithLabels(axis.Labels));

    private static Axis? ReadBins(AxisDocument axis) => axis switch
    {
        { Edges: { } edges, Bins: null, Min: null, Max: null } => Axis.FromEdges([.. edges]),
        { Edges: not null } => throw new RefusalException("give either edges, or bins, min and max"),
        { Bins: { } bins, Min: { } min, Max: { } max } => Axis.Regular(bins, min, max),
        { Bins: { } bins, Min: null, Max: null, Column: null } => Axis.Unit(bins),
        { Labels: { } labels, Bins: null, Min: null, Max: null } => Axis.Unit(labels.Count),
        { Bins: null, Min: null, Max: null, Column: not null } => null,
        _ => throw new RefusalException("needs bins, min and max, or edges"),
    };

    private static void Refuse(ConfigScope scope, string reason, params (string Key, object? Value)[] keys)
    {
        foreach (var (key, _) in keys.Where(key => key.Value is not null))
        {
            scope[key].Error(reason);
        }
    }
}
