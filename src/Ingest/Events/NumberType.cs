using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GofStream.Ingest;

/// <summary>A binary number type, as FlatBuffers and NumPy store them.</summary>
internal abstract class NumberType
{
    public static readonly NumberType Int8 = new Of<sbyte>();
    public static readonly NumberType UInt8 = new Of<byte>();
    public static readonly NumberType Int16 = new Of<short>();
    public static readonly NumberType UInt16 = new Of<ushort>();
    public static readonly NumberType Int32 = new Of<int>();
    public static readonly NumberType UInt32 = new Of<uint>();
    public static readonly NumberType Int64 = new Of<long>();
    public static readonly NumberType UInt64 = new Of<ulong>();
    public static readonly NumberType Float16 = new Of<Half>();
    public static readonly NumberType Float32 = new Of<float>();
    public static readonly NumberType Float64 = new Of<double>();

    public abstract int Size { get; }

    /// <summary>The value from which a floating type no longer counts in ones.</summary>
    public double? Ceiling => this == Float32 ? Counts.SinglePrecisionCeiling : this == Float16 ? 2048 : null;

    /// <summary>Converts little-endian values, which lie <paramref name="stride"/> bytes apart and need not be aligned.</summary>
    public abstract void Convert(ReadOnlySpan<byte> bytes, int stride, Span<double> values);

    public double[] ToArray(ReadOnlySpan<byte> bytes)
    {
        var values = new double[bytes.Length / Size];
        Convert(bytes, Size, values);
        return values;
    }

    public IColumnReader Open(ReadOnlyMemory<byte> bytes) => new Reader(this, bytes);

    private sealed class Of<T> : NumberType
        where T : unmanaged, INumberBase<T>
    {
        public override int Size => Unsafe.SizeOf<T>();

        public override void Convert(ReadOnlySpan<byte> bytes, int stride, Span<double> values)
        {
            for (var i = 0; i < values.Length; i++)
            {
                var raw = MemoryMarshal.Read<T>(bytes[(i * stride)..]);
                values[i] = double.CreateTruncating(raw);

                // 2^53 + 1 rounds to the largest count that is allowed, and must not pass for it.
                if (Unsafe.SizeOf<T>() == sizeof(long) && values[i] == Counts.Most && T.CreateTruncating(values[i]) != raw)
                {
                    values[i] = Math.BitIncrement(values[i]);
                }
            }
        }
    }

    private sealed class Reader(NumberType type, ReadOnlyMemory<byte> rest) : IColumnReader
    {
        public void Read(Span<double> values)
        {
            type.Convert(rest.Span, type.Size, values);
            rest = rest[(values.Length * type.Size)..];
        }
    }
}
