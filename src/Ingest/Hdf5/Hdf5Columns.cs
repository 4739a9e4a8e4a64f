using PureHDF;
using PureHDF.Selections;

namespace GofStream.Ingest;

/// <summary>Streams the columns of events out of HDF5 datasets, in slices of whole chunks.</summary>
internal static class Hdf5Columns
{
    private const int SliceValues = 1 << 16;

    /// <summary>A dataset of one dimension, or one column of a dataset of two.</summary>
    public static TableColumn Of(string name, IH5Dataset dataset, int? column = null) =>
        new(ObjectFile.Tidy(name), () => Slices(dataset, (first, chunk, count) =>
        {
            var selection = column is { } index
                ? new HyperslabSelection(2, [first, (ulong)index], [(ulong)count, 1])
                : new HyperslabSelection(first, (ulong)count);
            dataset.ReadNumbers(selection, chunk.Add(count));
        }));

    /// <summary>A dataset of records, as PyTables and NumPy's structured arrays give.</summary>
    public static ColumnTable OfRecords(IH5Dataset dataset) =>
        new(dataset.Shape()[0], [.. dataset.Type.Compound.Members.Select(member => OfField(dataset, member))])
        {
            MayListCells = true,
        };

    private static TableColumn OfField(IH5Dataset dataset, CompoundMember member)
    {
        var name = ObjectFile.Tidy(member.Name);
        if (member.Type.AsNumberType() is not { } type)
        {
            return TableColumn.Unread(name, "its values are not single numbers");
        }

        var field = new NpyField(name, type, member.Offset, Hdf5Internals.IsBigEndian(member.Type));
        return new TableColumn(name, () => Slices(dataset, (first, chunk, count) =>
            field.Convert(dataset.Read<byte[]>(new HyperslabSelection(first, (ulong)count)), dataset.Type.Size, chunk.Add(count))));
    }

    private static IEnumerable<ColumnChunk> Slices(IH5Dataset dataset, Action<ulong, ColumnChunk, int> read)
    {
        var rows = dataset.Shape()[0];
        var step = Damage.Guard(() => SliceRows(dataset));
        var chunk = new ColumnChunk();
        for (var first = 0L; first < rows; first += step)
        {
            yield return Damage.Guard(() =>
            {
                chunk.Clear();
                read((ulong)first, chunk, (int)Math.Min(step, rows - first));
                return chunk;
            });
        }
    }

    private static int SliceRows(IH5Dataset dataset)
    {
        dataset.CheckSize(Counts.Most);
        var wanted = Math.Max(1, SliceValues / Math.Max(1, dataset.Type.Size / sizeof(double)));
        var chunkRows = dataset.Layout.Class == H5DataLayoutClass.Chunked ? (int)dataset.Layout.Chunks[0] : 1;
        return Math.Max(chunkRows, wanted / chunkRows * chunkRows);
    }
}
