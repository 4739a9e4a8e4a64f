using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace GofStream.Ingest;

/// <summary>One value of an array's items: the item itself, or a field of a structured array.</summary>
/// <param name="Name">The field's name; empty in a plain array.</param>
/// <param name="Type">Null for what is not a number, such as text.</param>
/// <param name="Offset">Where it starts within an item.</param>
/// <param name="IsBigEndian">Whether its bytes must be reversed.</param>
internal sealed record NpyField(string Name, NumberType? Type, int Offset, bool IsBigEndian)
{
    /// <summary>Converts this field of as many items as the span takes. Big-endian bytes are reversed in place.</summary>
    public void Convert(Span<byte> items, int itemSize, Span<double> values)
    {
        var type = Type
            ?? throw new InputException($"{(Name.Length > 0 ? Names.Quote(Name) : "the array")} does not hold real numbers");
        for (var i = 0; IsBigEndian && i < values.Length; i++)
        {
            items.Slice((i * itemSize) + Offset, type.Size).Reverse();
        }

        type.Convert(items[Offset..], itemSize, values);
    }
}

/// <summary>
/// The header of a <c>.npy</c> file, versions 1 to 3. It is matched as text and never evaluated; pickles are refused.
/// </summary>
internal sealed partial record NpyHeader(NpyField[] Fields, int ItemSize, long[] Shape, bool IsFortranOrder)
{
    private const int LongestHeader = 1 << 20;
    private const int LargestItem = 1 << 20;
    private const string TypeCode = @"'(?<code>[<>|=]\w+(?:\[\w+\])?)'";

    public static ReadOnlySpan<byte> Magic => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    public bool IsStructured => Fields[0].Name.Length > 0 || Fields.Length > 1;

    public static NpyHeader Read(Stream stream)
    {
        var start = Fill(stream, new byte[10]);
        if (!start.AsSpan().StartsWith(Magic) || start[6] is not (1 or 2 or 3))
        {
            throw new InputException("this is not a .npy array of version 1, 2 or 3");
        }

        var length = start[6] == 1
            ? BinaryPrimitives.ReadUInt16LittleEndian(start.AsSpan(8))
            : BinaryPrimitives.ReadUInt32LittleEndian([.. start[8..], .. Fill(stream, new byte[2])]);
        var text = length <= LongestHeader
            ? (start[6] == 3 ? Encoding.UTF8 : Encoding.Latin1).GetString(Fill(stream, new byte[length]))
            : "";
        var type = Descr().Match(text);
        var shape = ShapeTuple().Match(text);
        if (!type.Success || !shape.Success)
        {
            throw new InputException(
                "the array's header is damaged, or describes nested fields; save a plain or flat structured array");
        }

        var (fields, size) = ReadFields(type);
        long[] lengths =
        [
            .. shape.Groups["length"].Captures.Select(capture => long.Parse(capture.Value, CultureInfo.InvariantCulture)),
        ];
        return new NpyHeader(fields, size, lengths, FortranOrder().IsMatch(text));
    }

    public static byte[] Fill(Stream stream, byte[] buffer, int? count = null)
    {
        try
        {
            stream.ReadExactly(buffer, 0, count ?? buffer.Length);
            return buffer;
        }
        catch (Exception damage) when (damage is EndOfStreamException or InvalidDataException)
        {
            throw new InputException(
                "the array is damaged or cut short: it has fewer values than its header says", cause: damage);
        }
    }

    /// <summary>All values of a plain array, in C order. The caller has checked the shape against the limits.</summary>
    public double[] ReadValues(Stream stream)
    {
        var values = new double[Shape.Aggregate(1L, (a, b) => a * b)];
        var piece = Math.Max(1, (1 << 16) / ItemSize);
        var bytes = new byte[piece * ItemSize];
        for (var done = 0; done < values.Length; done += piece)
        {
            var count = Math.Min(piece, values.Length - done);
            Fields[0].Convert(Fill(stream, bytes, count * ItemSize), ItemSize, values.AsSpan(done, count));
        }

        return IsFortranOrder && Shape is [var rows, var columns]
            ? [.. Enumerable.Range(0, values.Length).Select(i => values[(i % columns * rows) + (i / columns)])]
            : values;
    }

    private static (NpyField[] Fields, int Size) ReadFields(Match described)
    {
        var fields = new List<NpyField>();
        var size = 0L;
        var names = described.Groups["name"].Captures;
        foreach (var (i, code) in described.Groups["code"].Captures.Select(capture => capture.Value).Index())
        {
            if (code[1] == 'O')
            {
                throw new InputException("the array holds pickled Python objects, which are never loaded; save numbers instead");
            }

            var name = names.Count > 0 ? Names.Check(names[i].Value, "the field") : "";
            fields.Add(new NpyField(name, TypeOf(code[1..]), (int)size, code[0] == '>'));
            _ = int.TryParse(code.Split('[')[0].AsSpan(2), CultureInfo.InvariantCulture, out var length);
            size += code[1] == 'U' ? 4L * length : length;
            if (size is < 1 or > LargestItem)
            {
                throw new InputException(
                    $"the array's items must have from 1 byte to the limit of {LargestItem:N0}", Reasons.Limit);
            }
        }

        return ([.. fields], (int)size);
    }

    private static NumberType? TypeOf(string code) => code switch
    {
        "i1" => NumberType.Int8,
        "u1" or "b1" => NumberType.UInt8,
        "i2" => NumberType.Int16,
        "u2" => NumberType.UInt16,
        "i4" => NumberType.Int32,
        "u4" => NumberType.UInt32,
        "i8" or "M8[s]" or "M8[ms]" or "M8[us]" or "M8[ns]" => NumberType.Int64,
        "u8" => NumberType.UInt64,
        "f2" => NumberType.Float16,
        "f4" => NumberType.Float32,
        "f8" => NumberType.Float64,
        _ => null,
    };

    [GeneratedRegex($@"'descr':\s*(?:{TypeCode}|\[(?>\('(?<name>[^']*)',\s*{TypeCode}\),?\s*)+\])")]
    private static partial Regex Descr();

    [GeneratedRegex(@"'shape':\s*\((?>(?<length>[0-9]{1,18})L?(?![0-9]),?\s*){0,64}\)")]
    private static partial Regex ShapeTuple();

    [GeneratedRegex(@"'fortran_order':\s*True")]
    private static partial Regex FortranOrder();
}
