using PureHDF;

namespace GofStream.Ingest;

/// <summary>The datasets of a group that no convention describes, read as the arrays of a NumPy archive are.</summary>
internal static class PlainArrays
{
    public static IEnumerable<FileObject> Of(Hdf5Group group, PartRequest request)
    {
        var arrays = group.Datasets.Values.Where(dataset => dataset.HoldsNumbers() && dataset.Space.Rank > 0).ToList();
        var areColumns = request.Options is { Layout: not Layout.Matrix, PreferHistograms: false } && arrays.Count > 1
            && arrays.TrueForAll(array => array.Shape() is [var length] && length == arrays[0].Shape()[0]);
        if (areColumns)
        {
            TableColumn[] columns = [.. arrays.Select(array => Hdf5Columns.Of(array.Name, array))];
            yield return new FileObject(group.Path.Length == 0 ? "/" : group.Path, "group")
            {
                Table = () => new ColumnTable(arrays[0].Shape()[0], columns) { MayListCells = true },
            };
        }

        var byName = arrays.ToLookup(array => Suggestions.Fold(array.Name));
        IH5Dataset? EdgesOf(IH5Dataset counts, int axis) => axis >= counts.Space.Rank
            ? null
            : NpzFile.EdgeNames(counts.Name, axis).SelectMany(name => byName[name])
                .FirstOrDefault(edges => edges.Shape() is [var length] && length - 1 == counts.Shape()[axis]);
        var allEdges = arrays.SelectMany(array => new[] { EdgesOf(array, 0), EdgesOf(array, 1) }).ToHashSet();
        foreach (var array in arrays)
        {
            var entry = new FileObject(group.PathOf(array.Name), "dataset") { IsHidden = areColumns || allEdges.Contains(array) };
            yield return request.WantsEvents && array.Space.Rank <= 2
                ? entry with { Table = () => ReadRows(array) }
                : entry with { Histogram = () => ReadHistogram(array, EdgesOf(array, 0), EdgesOf(array, 1)) };
        }

        foreach (var records in group.Datasets.Values.Where(dataset => dataset is { Type.Class: H5DataTypeClass.Compound, Space.Rank: 1 }))
        {
            yield return new FileObject(group.PathOf(records.Name), "dataset") { Table = () => Hdf5Columns.OfRecords(records) };
        }

        foreach (var name in group.Elsewhere)
        {
            yield return new FileObject(group.PathOf(name), "link") { WhyNotRead = NexusData.InAnotherFile };
        }
    }

    private static HistogramData ReadHistogram(IH5Dataset counts, IH5Dataset? xEdges, IH5Dataset? yEdges)
    {
        static Stats.Axis? AxisOf(IH5Dataset? edges) => edges is null ? null : Axes.FromEdges(edges.ReadNumbers(), Names.Quote(edges.Name));
        var shape = counts.Shape();
        Limits.CheckShape(shape);
        return Axes.Around(counts.ReadNumbers(), shape, AxisOf(xEdges), AxisOf(yEdges)) with
        {
            Ceiling = counts.Type.AsNumberType()!.Ceiling,
            MayBeEvents = xEdges is null && shape[0] > shape.ElementAtOrDefault(1),
            IsModel = counts.Name == "probabilities",
        };
    }

    private static ColumnTable ReadRows(IH5Dataset array) => array.Shape() switch
    {
        [var rows] => new ColumnTable(rows, [Hdf5Columns.Of("1", array)]),
        [var rows, <= Limits.Members and var width] =>
            new ColumnTable(rows, [.. Enumerable.Range(0, (int)width).Select(column => Hdf5Columns.Of($"{column + 1}", array, column))]),
        _ => throw new InputException($"it has more than the limit of {Limits.Members:N0} columns", Reasons.Limit),
    };
}
