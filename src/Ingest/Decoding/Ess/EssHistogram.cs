using GofStream.Stats;

namespace GofStream.Ingest;

/// <summary>The histogram schemas hs01 and hs00, which differ only in the sign of their integers.</summary>
internal static class EssHistogram
{
    private const int MostDimensions = 64;
    private const int MostInfoBytes = 1 << 16;

    private static readonly NumberType[] Signed = [NumberType.Int32, NumberType.Int64, NumberType.Float64, NumberType.Float32];
    private static readonly NumberType[] Unsigned =
        [NumberType.UInt32, NumberType.UInt64, NumberType.Float64, NumberType.Float32];

    public static DecodedMessage DecodeHs01(FlatTable message) => Decode("hs01", message, Signed);

    public static DecodedMessage DecodeHs00(FlatTable message) => Decode("hs00", message, Unsigned);

    private static DecodedMessage Decode(string schema, FlatTable message, NumberType[] types) => new(schema, new DecodedBatch
    {
        Source = message.Name(0, "source"),
        Name = IdIn(message.Vector(10, 1)),
        Time = Times.FromNanoseconds(message.Int64(1)),
        Histogram = DecodedBatch.Later(() => Read(message, types)),
    });

    private static HistogramData Read(FlatTable message, NumberType[] types)
    {
        var dimensions = message.Children(2, MostDimensions);
        long[] shape = [.. dimensions.Select(dimension => (long)dimension.Int32(0))];
        Limits.CheckShape(shape);
        var size = Integers(message, 4, shape);
        var offset = Integers(message, 5, new long[shape.Length]);
        if (shape.Where((length, axis) => offset[axis] < 0 || size[axis] < 1 || offset[axis] + size[axis] > length).Any())
        {
            throw new InputException(
                $"a slice of {string.Join(" × ", size)} at ({string.Join(", ", offset)}) does not fit "
                + $"{string.Join(" × ", shape)} cells");
        }

        var (type, data) = Union(message, 6, types) ?? throw new InputException("it has no data");
        if (data.Length / type.Size != size.Aggregate((a, b) => a * b))
        {
            throw new InputException($"{data.Length / type.Size:N0} values do not fill {string.Join(" × ", size)} cells");
        }

        Axis?[] axes = [.. dimensions.Select((dimension, i) => ReadAxis(dimension, shape[i], types, $"dim_metadata[{i}]"))];
        return Axes.Around(Place(type, data.Span, shape, size, offset), shape, axes[0], axes.ElementAtOrDefault(1)) with
        {
            Ceiling = type.Ceiling,
            XLabel = dimensions[0].Label(2),
            YLabel = dimensions.Length == 2 ? dimensions[1].Label(2) : null,
        };
    }

    // A slice is a whole histogram that is empty elsewhere, so slices add up in a window.
    private static double[] Place(NumberType type, ReadOnlySpan<byte> data, long[] shape, long[] size, long[] offset)
    {
        var values = new double[shape.Aggregate((a, b) => a * b)];
        var (rows, firstRow, width) = shape.Length == 2 ? (size[0], offset[0], (int)size[1]) : (1, 0, (int)size[0]);
        for (var row = 0; row < rows; row++)
        {
            var target = values.AsSpan((int)(((firstRow + row) * shape[^1]) + offset[^1]), width);
            type.Convert(data[(row * width * type.Size)..], type.Size, target);
        }

        return values;
    }

    private static long[] Integers(FlatTable message, int slot, long[] absent)
    {
        var bytes = message.Vector(slot, sizeof(int));
        return bytes.IsEmpty ? absent
            : bytes.Length == absent.Length * sizeof(int) ? [.. NumberType.Int32.ToArray(bytes.Span).Select(value => (long)value)]
            : throw new InputException($"its shape or offset has {bytes.Length / sizeof(int)} values for {absent.Length} axes");
    }

    private static Axis? ReadAxis(FlatTable dimension, long bins, NumberType[] types, string what)
    {
        if (Union(dimension, 3, types) is not var (type, edges) || edges.IsEmpty)
        {
            return null;
        }

        var boundaries = edges.Length / type.Size;
        if (boundaries != bins + 1 && boundaries != bins)
        {
            throw new InputException($"{what} has {boundaries:N0} bin boundaries for {bins:N0} bins");
        }

        // just-bin-it's roihist gives only the lower boundaries. The last bin is then as wide as the one before it.
        var values = type.ToArray(edges.Span);
        var lastWidth = values.Length > 1 ? values[^1] - values[^2] : 1;
        return Axes.FromEdges(boundaries == bins ? [.. values, values[^1] + lastWidth] : values, what);
    }

    private static (NumberType Type, ReadOnlyMemory<byte> Bytes)? Union(FlatTable table, int tagSlot, NumberType[] types) =>
        table.Byte(tagSlot) switch
        {
            0 => null,
            var tag when tag > types.Length => throw new InputException($"an array is of the unknown type {tag}"),
            var tag => (types[tag - 1], table.Child(tagSlot + 1)?.Vector(0, types[tag - 1].Size) ?? default),
        };

    // just-bin-it sends all its histograms under one source, and tells them apart by an id in this free text.
    private static string? IdIn(ReadOnlyMemory<byte> info)
    {
        try
        {
            return info.Length <= MostInfoBytes && info.Span is [(byte)'{', ..]
                && JsonValue.Parse(info).AsObject("info")["id"]?.AsName("id") is { Length: > 0 } id ? id : null;
        }
        catch (InputException)
        {
            return null;
        }
    }
}
