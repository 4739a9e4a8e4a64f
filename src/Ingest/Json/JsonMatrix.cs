namespace GofStream.Ingest;

/// <summary>A list of numbers, or a list of equally long lists of numbers.</summary>
internal static class JsonMatrix
{
    /// <summary>The length along each dimension, going by the first row.</summary>
    public static long[] ShapeOf(JsonValue value, string what)
    {
        if (value.AsItems(what).Take(1).ToList() is not [{ IsArray: true } first])
        {
            return [value.Length(what)];
        }

        if (first.AsItems(what).Take(1).Any(item => item.IsArray))
        {
            throw new InputException($"{what} has 3 axes or more; only 1 or 2 can be tested");
        }

        // Counting brackets is far quicker than walking millions of rows. Where it errs, some row is refused when it is read.
        return [value.Span.Count((byte)'[') - 1, first.Length(what)];
    }

    /// <summary>The numbers, row after row. The caller has checked the shape against the limits.</summary>
    public static double[] Read(JsonValue value, long[] shape, string what)
    {
        var width = (int)shape[^1];
        var values = new double[shape.Length == 1 ? width : shape[0] * width];
        var index = 0;
        foreach (var row in shape.Length == 1 ? [value] : value.AsItems(what))
        {
            var name = shape.Length == 1 ? what : $"{what}[{index}]";
            if (row.Length(name) is var length && length != width)
            {
                throw new InputException(
                    $"{name} has {length} values where {what}[0] has {width}; all rows must be equally long");
            }

            new JsonNumbers(row, name).Read(values.AsSpan(index++ * width, width));
        }

        return values;
    }
}
