using System.Numerics;
using Parquet.Meta;
using Physical = Parquet.Meta.Type;

namespace GofStream.Ingest;

/// <summary>What the bytes of one value mean, by LogicalTypes.md of parquet-format. Dates and times become seconds since 1970.</summary>
/// <param name="Width">The bytes of a value; 0 where they vary. A boolean is one byte once it is unpacked.</param>
/// <param name="ToNumber">Null for text.</param>
internal sealed record ParquetType(int Width, Func<ReadOnlySpan<byte>, double>? ToNumber)
{
    private const int SecondsPerDay = 86_400;
    private const int JulianDayOf1970 = 2_440_588;
    private const int LongestDecimal = 32;

    public bool IsBoolean { get; private init; }

    /// <summary>Null where the values are neither numbers nor text.</summary>
    public static ParquetType? Of(SchemaElement column)
    {
        var logical = column.LogicalType;
        var isDecimal = column.ConvertedType == ConvertedType.DECIMAL || logical?.DECIMAL is not null;
        var isUnsigned = logical?.INTEGER?.IsSigned == false || column.ConvertedType is ConvertedType.UINT_32 or ConvertedType.UINT_64;
        var divisor = isDecimal ? Math.Pow(10, logical?.DECIMAL?.Scale ?? column.Scale ?? 0) : UnitsPerSecond(column) ?? 1;
        var factor = column.ConvertedType == ConvertedType.DATE || logical?.DATE is not null ? SecondsPerDay : 1.0;
        double Decimal(ReadOnlySpan<byte> bytes) =>
            bytes.Length <= LongestDecimal ? (double)new BigInteger(bytes, isBigEndian: true) / divisor : double.NaN;
        return column.Type switch
        {
            Physical.BOOLEAN => new(1, bytes => bytes[0]) { IsBoolean = true },
            Physical.INT32 when isUnsigned => new(4, bytes => BitConverter.ToUInt32(bytes)),
            Physical.INT32 => new(4, bytes => factor * BitConverter.ToInt32(bytes) / divisor),
            Physical.INT64 when isUnsigned => new(8, bytes => BitConverter.ToUInt64(bytes)),
            Physical.INT64 => new(8, bytes => BitConverter.ToInt64(bytes) / divisor),
            Physical.INT96 => new(12, ImpalaTime),
            Physical.FLOAT => new(4, bytes => BitConverter.ToSingle(bytes)),
            Physical.DOUBLE => new(8, BitConverter.ToDouble),
            Physical.BYTE_ARRAY => new(0, isDecimal ? Decimal : null),
            Physical.FIXED_LEN_BYTE_ARRAY when isDecimal && column.TypeLength is > 0 and <= LongestDecimal =>
                new(column.TypeLength.Value, Decimal),
            Physical.FIXED_LEN_BYTE_ARRAY when logical?.FLOAT16 is not null => new(2, bytes => (double)BitConverter.ToHalf(bytes)),
            _ => null,
        };
    }

    private static double ImpalaTime(ReadOnlySpan<byte> bytes) =>
        (((double)BitConverter.ToInt32(bytes[8..]) - JulianDayOf1970) * SecondsPerDay) + (BitConverter.ToInt64(bytes) / 1e9);

    private static double? UnitsPerSecond(SchemaElement column) => (column.LogicalType?.TIMESTAMP?.Unit, column.ConvertedType) switch
    {
        ({ MILLIS: not null }, _) or (_, ConvertedType.TIMESTAMP_MILLIS) => 1e3,
        ({ MICROS: not null }, _) or (_, ConvertedType.TIMESTAMP_MICROS) => 1e6,
        ({ NANOS: not null }, _) => 1e9,
        _ => null,
    };
}
