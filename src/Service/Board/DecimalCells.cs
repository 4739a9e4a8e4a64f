using System.Runtime.CompilerServices;

namespace GofStream.Service.Board;

/// <summary>
/// The cells of a map in a form that compresses well, without loss. They have few decimal digits, which a float's bits do not show. So
/// each is a byte with its number of decimals and an integer with the sign in its last bit;
/// stored are all those bytes, then each integer's lowest, and so on.
/// </summary>
internal static class DecimalCells
{
    private const int FewestDecimals = 2;

    /// <summary>In place of a number of decimals: the integer is the float's bits.</summary>
    private const byte Raw = byte.MaxValue;

    private static readonly double[] PowersOfTen = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12];

    public static void Write(BinaryWriter writer, IReadOnlyList<float>? cells)
    {
        ReadOnlySpan<float> values = cells as float[] ?? [.. cells ?? []];
        var decimals = new byte[values.Length];
        var digits = new uint[values.Length];
        for (var cell = 0; cell < values.Length; cell++)
        {
            (decimals[cell], digits[cell]) = Encode(values[cell]);
        }

        writer.Write7BitEncodedInt(values.Length);
        writer.Write(decimals);
        var bytes = new byte[values.Length];
        for (var shift = 0; shift < 32; shift += 8)
        {
            for (var cell = 0; cell < bytes.Length; cell++)
            {
                bytes[cell] = unchecked((byte)(digits[cell] >> shift));
            }

            // Each flush starts a compressed block with a code of its own.
            writer.Flush();
            writer.Write(bytes);
        }
    }

    public static float[] Read(BinaryReader reader)
    {
        var decimals = reader.ReadBytes(reader.Read7BitEncodedInt());
        var digits = new uint[decimals.Length];
        for (var shift = 0; shift < 32; shift += 8)
        {
            for (var cell = 0; cell < digits.Length; cell++)
            {
                digits[cell] |= (uint)reader.ReadByte() << shift;
            }
        }

        return [.. decimals.Zip(digits, Decode)];
    }

    private static (byte Decimals, uint Digits) Encode(float value)
    {
        for (byte decimals = FewestDecimals; decimals < PowersOfTen.Length; decimals++)
        {
            var size = Math.Round(Math.Abs(value) * PowersOfTen[decimals]);
            if (size < 1 << 30)
            {
                var digits = (double.ConvertToIntegerNative<uint>(size) << 1) | (BitConverter.SingleToUInt32Bits(value) >> 31);
                if (Decode(decimals, digits) == value)
                {
                    return (decimals, digits);
                }
            }
        }

        return (Raw, BitConverter.SingleToUInt32Bits(value));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Decode(byte decimals, uint digits)
    {
        if (decimals == Raw)
        {
            return BitConverter.UInt32BitsToSingle(digits);
        }

        var size = (float)((digits / 2) / PowersOfTen[decimals]);
        return BitConverter.UInt32BitsToSingle(BitConverter.SingleToUInt32Bits(size) | (digits << 31));
    }
}
