using System.Globalization;
using System.Runtime.InteropServices;

namespace GofStream.Ingest;

/// <summary>Events from NumPy arrays, streamed a few thousand rows at a time.</summary>
internal sealed class NpyEvents : IEventRows
{
    private readonly Part[] parts;
    private readonly (Part Part, NpyField Field)[] columns;
    private readonly double[]?[] converted;
    private readonly bool[] isFresh;
    private readonly int pieceRows;
    private long left;
    private int rows;
    private int row;

    private NpyEvents(string format, long count, (Stream Stream, int RowSize, NpyField[] Fields)[] arrays)
    {
        Format = format;
        left = count;
        pieceRows = (int)Math.Clamp((1 << 18) / arrays.Sum(array => (long)array.RowSize), 1, 4096);
        parts = [.. arrays.Select(array => new Part(array.Stream, array.RowSize, new byte[pieceRows * array.RowSize]))];
        columns = [.. parts.Zip(arrays).SelectMany(pair => pair.Second.Fields.Select(field => (pair.First, field)))];
        Columns = [.. columns.Select(column => column.Field.Name)];
        converted = new double[columns.Length][];
        isFresh = new bool[columns.Length];
    }

    public string Format { get; }

    public IReadOnlyList<string> Columns { get; }

    public long Line => 0;

    /// <summary>A structured array, or a plain one with a row for each event and columns called 1, 2 and so on.</summary>
    public static NpyEvents OfArray(NpyHeader header, Stream stream, string format)
    {
        if (header.IsStructured && header.Shape is [var events])
        {
            return new NpyEvents(format, events, [(stream, header.ItemSize, header.Fields)]);
        }

        var width = header.Shape.Length == 2 ? header.Shape[1] : 1;
        if (header.IsStructured || header.Shape.Length is not (1 or 2) || width is < 1 or > Limits.Members
            || header.Fields[0].Type is null)
        {
            throw new InputException(
                $"an array of the shape {string.Join(" × ", header.Shape)} is not events; "
                + "save numbers with one row for each event");
        }

        var field = header.Fields[0];
        var size = header.ItemSize;
        if (header.IsFortranOrder && width > 1)
        {
            // Column after column cannot be streamed row by row.
            var values = (double)header.Shape[0] * width <= Limits.Coordinates
                ? header.ReadValues(stream)
                : throw new InputException(
                    $"an array in Fortran order may have {Limits.Coordinates:N0} values, the limit; "
                    + "save numpy.ascontiguousarray of it",
                    Reasons.Limit);
            stream = new MemoryStream(MemoryMarshal.AsBytes(values.AsSpan()).ToArray());
            field = new NpyField("", NumberType.Float64, 0, IsBigEndian: false);
            size = sizeof(double);
        }

        NpyField[] fields = [.. Enumerable.Range(0, (int)width).Select(i => field with { Name = $"{i + 1}", Offset = i * size })];
        return new NpyEvents(format, header.Shape[0], [(stream, (int)width * size, fields)]);
    }

    /// <summary>One array for each column, all equally long.</summary>
    public static NpyEvents OfColumns(IReadOnlyList<(string Name, NpyHeader Header, Stream Stream)> arrays, string format) => new(
        format,
        arrays[0].Header.Shape[0],
        [.. arrays.Select(
            array => (array.Stream, array.Header.ItemSize, new[] { array.Header.Fields[0] with { Name = array.Name } }))]);

    public bool IsNumeric(int column) => columns[column].Field.Type is not null;

    public bool Next()
    {
        if (++row < rows)
        {
            return true;
        }

        row = 0;
        rows = (int)Math.Min(left, pieceRows);
        left -= rows;
        Array.Clear(isFresh);
        foreach (var part in parts)
        {
            NpyHeader.Fill(part.Stream, part.Bytes, rows * part.RowSize);
        }

        return rows > 0;
    }

    public double Number(int column)
    {
        var values = converted[column] ??= new double[pieceRows];
        if (!isFresh[column])
        {
            var (part, field) = columns[column];
            field.Convert(part.Bytes, part.RowSize, values.AsSpan(0, rows));
            isFresh[column] = true;
        }

        return values[row];
    }

    public ReadOnlySpan<char> Text(int column) => Number(column).ToString(CultureInfo.InvariantCulture);

    private sealed record Part(Stream Stream, int RowSize, byte[] Bytes);
}
