namespace GofStream.Ingest;

/// <summary>An array in ROOT's JSON: a plain list, or the compact form with zeros left out, repeats folded, or base64.</summary>
internal static class RootArray
{
    // A compact array has up to three keys for each run of values, far more than other objects need.
    private const int MostKeys = 1 << 20;

    public static double[] Read(JsonValue array, string what, int length, bool mayBeEmpty)
    {
        var compact = array.IsObject ? array.AsObject(what, (int)Math.Min(MostKeys, (3L * length) + 8)) : null;
        var found = compact?.Required("len").AsWhole($"{what}.len") ?? array.Length(what);
        if (found == 0 && mayBeEmpty)
        {
            return [];
        }

        if (found != length)
        {
            throw new InputException($"{what} has {found:N0} values, but the axes need {length:N0}");
        }

        return compact is null ? JsonNumbers.ReadAll(array, what, length)
            : compact["b"] is { } encoded ? FromBase64(compact, encoded, what, length)
            : FromRuns(compact.Members, what, length);
    }

    private static double[] FromRuns(IReadOnlyDictionary<string, JsonValue> keys, string what, int length)
    {
        var values = new double[length];
        var cursor = 0L;
        for (var (run, suffix) = (0, ""); keys.TryGetValue($"v{suffix}", out var value); suffix = $"{++run}")
        {
            var start = keys.TryGetValue($"p{suffix}", out var position) ? position.AsWhole($"{what}.p{suffix}") : cursor;
            var count = value.IsArray ? value.Length(what)
                : keys.TryGetValue($"n{suffix}", out var n) ? n.AsWhole($"{what}.n{suffix}")
                : 1;
            if (start < cursor || start + count > length)
            {
                throw new InputException(
                    $"{what}.v{suffix} overlaps the values before it, or goes past the array's {length:N0} values");
            }

            var target = values.AsSpan((int)start, (int)count);
            if (value.IsArray)
            {
                new JsonNumbers(value, $"{what}.v{suffix}").Read(target);
            }
            else
            {
                target.Fill(value.AsNumber($"{what}.v{suffix}"));
            }

            cursor = start + count;
        }

        return values;
    }

    private static double[] FromBase64(JsonObject array, JsonValue encoded, string what, int length)
    {
        var type = array["$arr"]?.AsName("$arr") switch
        {
            "Int8" => NumberType.Int8,
            "Uint8" => NumberType.UInt8,
            "Int16" => NumberType.Int16,
            "Uint16" => NumberType.UInt16,
            "Int32" => NumberType.Int32,
            "Uint32" => NumberType.UInt32,
            "Int64" => NumberType.Int64,
            "Uint64" => NumberType.UInt64,
            "Float32" => NumberType.Float32,
            "Float64" => NumberType.Float64,
            var other => throw new InputException($"{what} is of the unknown type {Names.Quote(other ?? "")}"),
        };
        var bytes = new byte[length * type.Size];
        var offset = array["o"]?.AsWhole($"{what}.o") ?? 0;
        return offset <= bytes.Length
            && Convert.TryFromBase64String(encoded.AsText($"{what}.b"), bytes.AsSpan((int)offset), out _)
            ? type.ToArray(bytes)
            : throw new InputException($"{what}.b is not base64, or goes past the array's {length:N0} values");
    }
}
