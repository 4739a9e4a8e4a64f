using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace GofStream.Ingest;

/// <summary>A binary table, by section 7.3 of the FITS Standard 4.0. Its rows are streamed.</summary>
internal sealed partial class FitsTable(Stream file, FitsUnit unit)
{
    private const int MostFields = 999;
    private const int PieceBytes = 1 << 18;

    private readonly int rowBytes = (int)unit.Count("NAXIS1", Limits.MessageBytes);
    private readonly long rows = unit.Count("NAXIS2");

    private delegate void FieldDecoder(ReadOnlySpan<byte> field, ColumnChunk chunk);

    public static ColumnTable Read(Stream file, FitsUnit unit) => new FitsTable(file, unit).Describe();

    private static NumberType? TypeOf(char code) => code switch
    {
        'B' or 'L' => NumberType.UInt8,
        'I' => NumberType.Int16,
        'J' => NumberType.Int32,
        'K' => NumberType.Int64,
        'E' => NumberType.Float32,
        'D' => NumberType.Float64,
        _ => null,
    };

    private static long BytesOf(char code, int repeat) => code switch
    {
        'X' => (repeat + 7) / 8,
        'A' => repeat,
        'C' or 'P' => 8L * repeat,
        'M' or 'Q' => 16L * repeat,
        _ => (long)TypeOf(code)!.Size * repeat,
    };

    private static void DecodeLogical(ReadOnlySpan<byte> field, ColumnChunk chunk)
    {
        var values = chunk.Add(1, field.Length);
        for (var i = 0; i < field.Length; i++)
        {
            values[i] = (char)field[i] switch { 'T' => 1, 'F' => 0, _ => double.NaN };
        }
    }

    private static void DecodeText(ReadOnlySpan<byte> field, ColumnChunk chunk) =>
        chunk.AddText(Encoding.Latin1.GetString(field).Split('\0')[0].Trim());

    [GeneratedRegex("^ *([0-9]{0,8})([LXBIJKAEDCMPQ])")]
    private static partial Regex Form();

    private ColumnTable Describe()
    {
        var columns = new List<TableColumn>();
        var offset = 0;
        for (var field = 1; field <= unit.Count("TFIELDS", MostFields); field++)
        {
            var form = Form().Match(unit.Text($"TFORM{field}") ?? "");
            var code = form.Success ? form.Groups[2].Value[0] : throw Damage.Found($"TFORM{field} is missing or names no type");
            var repeat = form.Groups[1].Length == 0 ? 1 : int.Parse(form.Groups[1].Value, CultureInfo.InvariantCulture);
            var end = offset + BytesOf(code, repeat);
            if (end > rowBytes)
            {
                throw Damage.Found("the columns of a table are wider than its rows");
            }

            columns.Add(ColumnOf(field, code, repeat, offset..(int)end));
            offset = (int)end;
        }

        return offset == rowBytes && (double)rowBytes * rows <= unit.Length
            ? new ColumnTable(rows, columns)
            : throw Damage.Found("the columns of a table do not fill its rows");
    }

    private TableColumn ColumnOf(int field, char code, int repeat, Range place)
    {
        var name = ObjectFile.Tidy(unit.Text($"TTYPE{field}") is { Length: > 0 } given ? given : $"{field}");
        if (repeat == 0)
        {
            return TableColumn.Unread(name, "it is empty");
        }

        if (code == 'A')
        {
            return new TableColumn(name, () => Chunks(place, DecodeText)) { IsText = true };
        }

        if (TypeOf(code) is not { } type)
        {
            return TableColumn.Unread(name, code == 'X' ? "it holds bits" : "it holds complex numbers or arrays of varying length");
        }

        var scale = unit.Scaling($"TSCAL{field}", $"TZERO{field}", $"TNULL{field}");
        void DecodeNumbers(ReadOnlySpan<byte> bytes, ColumnChunk chunk)
        {
            var values = chunk.Add(1, repeat);
            BigEndian.Convert(type, bytes, values);
            scale(values);
        }

        return new TableColumn(name, () => Chunks(place, code == 'L' ? DecodeLogical : DecodeNumbers)) { IsArray = repeat > 1 };
    }

    private IEnumerable<ColumnChunk> Chunks(Range place, FieldDecoder decode)
    {
        var pieceRows = Math.Max(PieceBytes / rowBytes, 1);
        var bytes = new byte[Math.Min(pieceRows, rows) * rowBytes];
        var chunk = new ColumnChunk();
        for (var first = 0L; first < rows; first += pieceRows)
        {
            var count = (int)Math.Min(pieceRows, rows - first);
            file.Position = unit.Start + (first * rowBytes);
            file.ReadExactly(bytes, 0, count * rowBytes);
            chunk.Clear();
            for (var row = 0; row < count; row++)
            {
                decode(bytes.AsSpan(row * rowBytes, rowBytes)[place], chunk);
            }

            yield return chunk;
        }
    }
}
