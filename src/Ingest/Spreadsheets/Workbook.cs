using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace GofStream.Ingest;

/// <summary>An Excel workbook. Each sheet is a table, read by the same rules as text.</summary>
internal static class Workbook
{
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    // NumPy's archives are zip files too, and start with an array.
    public static bool Starts(ReadOnlySpan<byte> head) =>
        head.StartsWith((ReadOnlySpan<byte>)[0xD0, 0xCF, 0x11, 0xE0])
        || (head.StartsWith("PK\x03\x04"u8) && !NamesAnArray(head) && head.IndexOf("xl/"u8) >= 0);

    public static ObjectFile Open(Stream file, PartRequest request)
    {
        var isZip = file.ReadByte() == 'P';
        Damage.CheckRecord(isZip ? Damage.Guard(() => BytesHeldWhole(file)) : file.Length, "what the workbook shares between its sheets");
        file.Position = 0;
        var reader = Damage.Guard(() => ExcelReaderFactory.CreateReader(file, new ExcelReaderConfiguration { LeaveOpen = true }));
        var sheets = new List<FileObject>();
        do
        {
            var index = sheets.Count;
            var sheet = new FileObject(ObjectFile.Tidy(reader.Name ?? $"{index + 1}"), "sheet") { Aliases = [$"{index + 1}"] };
            sheets.Add(reader.FieldCount == 0
                ? sheet with { WhyNotRead = "it is empty" }
                : sheet with { Parts = wanted => TextRows.Read(RowsOf(reader, index), wanted) });
        }
        while (Damage.Guard(reader.NextResult));
        return new ObjectFile("Excel workbook", sheets) { Resources = reader };
    }

    private static bool NamesAnArray(ReadOnlySpan<byte> head) =>
        head.Length > 30 && head[30..Math.Min(head.Length, 30 + head[26] + (head[27] << 8))].EndsWith(".npy"u8);

    // Sheets are streamed, but their strings and styles are loaded at once.
    private static long BytesHeldWhole(Stream file)
    {
        using var archive = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
        return archive.Entries
            .Where(entry => entry.Name.ToLowerInvariant() is "sharedstrings.xml" or "styles.xml" or "workbook.xml")
            .Sum(entry => entry.Length);
    }

    private static IEnumerable<IEnumerable<object?>> RowsOf(IExcelDataReader reader, int sheet)
    {
        Damage.Guard(() =>
        {
            reader.Reset();
            return Enumerable.Range(0, sheet).All(_ => reader.NextResult());
        });

        // A table need not start in the first column, but the reader of text takes an empty corner for a sign of labels.
        var first = Enumerable.Range(0, 500).Select(_ => NextRow(reader)).TakeWhile(row => row is not null).ToList();
        var margin = first.Select(row => Array.FindIndex(row!, cell => cell is not null)).Where(at => at >= 0).DefaultIfEmpty().Min();
        foreach (var row in first)
        {
            yield return row!.Skip(margin);
        }

        while (NextRow(reader) is { } row)
        {
            yield return row.Skip(margin);
        }
    }

    private static object?[]? NextRow(IExcelDataReader reader) =>
        Damage.Guard(() => reader.Read() ? Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue).ToArray() : null);
}
