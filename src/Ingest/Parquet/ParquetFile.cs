using Parquet;
using Parquet.Meta;

namespace GofStream.Ingest;

/// <summary>
/// A Parquet file, which is one table. Parquet.Net reads its footer. The pages are decoded here, because that library holds a whole
/// row group in memory, and reads neither lists in pages of version 2 nor any file that has a 16-bit float.
/// </summary>
internal sealed class ParquetFile(Stream file, FileMetaData footer)
{
    private readonly List<TableColumn> columns = [];
    private int nextElement = 1;
    private int nextLeaf;

    public static bool Starts(ReadOnlySpan<byte> head) => head.StartsWith("PAR1"u8);

    public static ObjectFile Open(Stream file, PartRequest request)
    {
        CheckFooter(file);
        var table = Damage.Guard(() =>
            new ParquetFile(file, ParquetReader.CreateAsync(file, leaveStreamOpen: true).GetAwaiter().GetResult().Metadata!).Describe());
        return new ObjectFile("Parquet", [new FileObject(null, "table") { Table = () => table }]);
    }

    // The library takes memory for whatever lengths the footer claims, so the footer is walked once before.
    private static void CheckFooter(Stream file)
    {
        Span<byte> tail = stackalloc byte[8];
        file.Position = Math.Max(file.Length - tail.Length, 0);
        if (file.Read(tail) < tail.Length || !tail.EndsWith("PAR1"u8))
        {
            throw Damage.Found("it does not end as a Parquet file does");
        }

        var length = BitConverter.ToUInt32(tail);
        Damage.CheckWithin(file, file.Length - tail.Length - length, length, "its footer");
        Damage.CheckRecord(length, "its footer");
        var bytes = new byte[length];
        file.Position -= tail.Length + length;
        file.ReadExactly(bytes);
        _ = new ThriftStruct(new ParquetBuffer(bytes));
        file.Position = 0;
    }

    private ColumnTable Describe()
    {
        AddChildren(footer.Schema[0], [], default, isWrapped: false);
        var rows = footer.RowGroups.Sum(group => group.NumRows >= 0 ? group.NumRows : throw Damage.Found("a row group has no length"));
        return new ColumnTable(rows, columns) { MayListCells = true };
    }

    // The schema lists its tree depth first. A list is stored as name.list.element, of which only the name is kept.
    private void AddChildren(SchemaElement parent, string[] path, ParquetLevels levels, bool isWrapped, int depth = 0)
    {
        var isList = parent.ConvertedType == ConvertedType.LIST || parent.LogicalType?.LIST is not null;
        for (var i = 0; i < parent.NumChildren; i++)
        {
            var child = depth < Limits.Depth ? footer.Schema[nextElement++] : throw Damage.Found("its columns nest too deeply");
            string[] name = isList || (isWrapped && parent.NumChildren == 1) ? path : [.. path, child.Name];
            var inner = child.RepetitionType switch
            {
                FieldRepetitionType.OPTIONAL => levels with { Definition = levels.Definition + 1 },
                FieldRepetitionType.REPEATED => new ParquetLevels(levels.Definition + 1, levels.Repetition + 1, levels.Definition + 1),
                _ => levels,
            };
            if (child.NumChildren > 0)
            {
                AddChildren(child, name, inner, isWrapped: isList, depth + 1);
            }
            else
            {
                AddLeaf(child, ObjectFile.Tidy(string.Join('.', name)), inner, nextLeaf++);
            }
        }
    }

    private void AddLeaf(SchemaElement leaf, string name, ParquetLevels levels, int index)
    {
        if (name.StartsWith("__index_level_", StringComparison.Ordinal))
        {
            return; // the row numbers of pandas
        }

        var isArray = levels.Repetition > 0;
        var groups = footer.RowGroups.Select(
            group => group.Columns.ElementAtOrDefault(index)?.MetaData ?? throw Damage.Found("a row group lacks a column"));
        columns.Add(ParquetType.Of(leaf) is { } type && !(isArray && type.ToNumber is null)
            ? new TableColumn(name, new ParquetColumn(file, groups, type, levels).Read)
            {
                IsArray = isArray,
                IsText = type.ToNumber is null,
            }
            : TableColumn.Unread(name, "its values are not numbers"));
    }
}
