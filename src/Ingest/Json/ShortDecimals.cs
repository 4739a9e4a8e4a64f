using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace GofStream.Ingest;

/// <summary>
/// Reads plain decimals of up to 15 digits, eight digits at a time. In measured data the sign and the length of the next
/// number are random, and a general parser spends most of its time on the branches that it mispredicts for them.
/// </summary>
internal static class ShortDecimals
{
    // Such digits and their power of ten are both exact doubles, so one division rounds correctly (Clinger, 1990).
    private const int MostDigits = 15;

    // A sign, eight digits, a point, sixteen digits, and the byte after them.
    private const int Lookahead = 27;

    private static ReadOnlySpan<long> PowersOfTen =>
    [
        1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000, 10_000_000_000,
        100_000_000_000, 1_000_000_000_000, 10_000_000_000_000, 100_000_000_000_000, 1_000_000_000_000_000,
    ];

    /// <summary>The length of the number that the text starts with and a comma follows; 0 leaves it to a general parser.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Read(ReadOnlySpan<byte> text, out double value)
    {
        value = 0;
        if (text.Length < Lookahead)
        {
            return 0;
        }

        var sign = text[0] == '-' ? 1 : 0;
        var whole = Digits(text[sign..], out var digits);
        var at = sign + whole;
        var decimals = 0;
        if (text[at] == '.')
        {
            decimals = Digits(text[(at + 1)..], out var first);
            digits = (digits * PowersOfTen[decimals]) + first;
            if (decimals == sizeof(ulong))
            {
                var more = Digits(text[(at + 1 + decimals)..], out var second);
                digits = unchecked((digits * PowersOfTen[more]) + second);
                decimals += more;
            }

            at += 1 + decimals;
        }

        if (whole == 0 || whole + decimals > MostDigits || text[at] != ',')
        {
            return 0;
        }

        var magnitude = BitConverter.DoubleToInt64Bits((double)digits / PowersOfTen[decimals]);
        value = BitConverter.Int64BitsToDouble(magnitude | ((long)sign << 63));
        return at;
    }

    /// <summary>How many of the first eight bytes are leading digits, and the number that they spell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Digits(ReadOnlySpan<byte> text, out long number)
    {
        unchecked
        {
            // A digit becomes a byte from 0 to 9. Any other byte has its top bit set, or gets it when 0x76 is added.
            var word = BinaryPrimitives.ReadUInt64LittleEndian(text) ^ 0x3030_3030_3030_3030;
            var count = BitOperations.TrailingZeroCount((word | (word + 0x7676_7676_7676_7676)) & 0x8080_8080_8080_8080) / 8;

            // Two shifts, because one by 64 would do nothing. Then neighbours merge into pairs, fours and all eight.
            word = word << (32 - (4 * count)) << (32 - (4 * count));
            word = ((word * 10) + (word >> 8)) & 0x00FF_00FF_00FF_00FF;
            word = ((word * 100) + (word >> 16)) & 0x0000_FFFF_0000_FFFF;
            number = (long)(((word * 10_000) + (word >> 32)) & 0xFFFF_FFFF);
            return count;
        }
    }
}
