using GofStream.Stats;

namespace GofStream.Ingest;

/// <summary>A table with one row for each cell: of one histogram, of several side by side, or of a series one after another.</summary>
internal sealed class CellRows(Table table, CellColumns columns, PartRequest request)
{
    private readonly ListedRows rows = new(table, columns);

    public IEnumerable<FilePart> Read()
    {
        var stretches = ReadStretches();
        var places = rows.Places();
        var grid = new CellTable(places, []).OwnGrid();
        var isNamed = columns.Contents.Length > 1;
        Limits.CheckCellsTogether((long)grid.Cells * columns.Contents.Length);
        foreach (var stretch in stretches)
        {
            // Made at once, so that a fault in one is the file's.
            DecodedBatch[] batches =
            [
                .. columns.Contents.Select((column, index) => (column, histogram: HistogramOf(stretch, index, places, grid)))
                    .Select(read => stretch.Head with
                    {
                        Name = isNamed ? read.column.Heading : null,
                        Histogram = DecodedBatch.Later(() => read.histogram),
                    }),
            ];
            yield return new FilePart(stretches.Count > 1 ? stretch.Line : 0, () => new DecodedMessage($"cell {table.Format}", batches));
        }
    }

    private List<Stretch> ReadStretches()
    {
        var heads = new SeriesKeys(table, columns.Keys.Length > 0 ? table.Sampled : [], request);
        var stretches = new List<Stretch>();
        var seen = new HashSet<string>();
        string? current = null;
        while (table.Next())
        {
            var key = string.Join('\n', columns.Keys.Select(column => table.Row[column.Index].ToString()));
            if (key != current)
            {
                if (!seen.Add(key))
                {
                    throw new InputException(
                        $"line {table.Row.Line} returns to an earlier histogram; sort the rows by "
                        + string.Join(" and ", columns.Keys.Select(column => column.Heading)));
                }

                Close(stretches);
                stretches.Add(new Stretch(table.Row.Line, heads.Read(), rows.Count..rows.Count, []));
                rows.StartAnew();
                current = key;
            }

            rows.Add();
        }

        Close(stretches);
        table.Skipped.Finish();
        Limits.CheckShape(rows.Count);
        return stretches.FindAll(stretch => !stretch.Rows.Start.Equals(stretch.Rows.End));
    }

    private void Close(List<Stretch> stretches)
    {
        if (stretches is not [.., var last])
        {
            return;
        }

        stretches[^1] = last with
        {
            Rows = last.Rows.Start..rows.Count,
            OffAxes = Array.ConvertAll(rows.Contents, content => (content.Flow, content.Missing, content.Fault)),
        };
        foreach (var content in rows.Contents)
        {
            content.Flow = null;
            content.Missing = null;
            content.Fault = null;
        }
    }

    private HistogramData HistogramOf(Stretch stretch, int index, ListedAxis[] places, Grid grid)
    {
        var column = columns.Contents[index];
        var (flow, missing, fault) = stretch.OffAxes[index];
        double[] values = [.. rows.Contents[index].Values[stretch.Rows]];
        double[] variances = columns.Uncertainty is null ? [] : [.. rows.Uncertainties[stretch.Rows]];

        // Counts are published with errors of many kinds, which say nothing new of them.
        var isWeighted = variances.All(variance => variance >= 0)
            && (fault is not null || (columns.Uncertainty?.Role.Purpose == Purpose.Variance && !variances.SequenceEqual(values)));
        var cells = new CellTable([.. places.Select(place => place.Slice(stretch.Rows))], values)
        {
            Variances = isWeighted ? variances : [],
            Flow = flow,
        };
        return cells.ToHistogram(grid) with
        {
            IsModel = column.Role.Purpose is Purpose.Probability or Purpose.Density,
            IsDensity = fault is not null && ColumnRole.IsPerWidth(column.Heading),
            XLabel = table.HasHeader ? TitleOf(columns.Axes[0]) : null,
            YLabel = table.HasHeader && columns.Axes.Length == 2 ? TitleOf(columns.Axes[1]) : null,
            Missing = missing,
            Fault = fault,
        };
    }

    private string? TitleOf(AxisColumns axis) => axis.First.Index == 0 && table.HasIndexColumn ? null : axis.Title;

    /// <summary>The rows of one member of a series.</summary>
    private sealed record Stretch(
        long Line, DecodedBatch Head, Range Rows, (FlowCounts? Flow, double? Missing, InputException? Fault)[] OffAxes);
}
