using System.Globalization;
using System.Text.RegularExpressions;

namespace GofStream.Ingest;

/// <summary>One variable of a branch: a number, an array of them, or text.</summary>
internal sealed partial class RootLeaf
{
    private readonly NumberType? type;
    private readonly (double Min, double Step)? scale;
    private readonly int mantissaBits;

    public RootLeaf(RootObject leaf)
    {
        Position = leaf.Position;
        Name = leaf.Text("fName") ?? "";
        Counter = leaf.Child("fLeafCount");
        var suffix = leaf.ClassName.StartsWith("TLeaf", StringComparison.Ordinal) ? leaf.ClassName["TLeaf".Length..] : "";
        IsText = suffix == "C";
        Width = IsText ? 1 : int.CreateSaturating(leaf.Whole("fLen"));
        if (Width < 1)
        {
            throw Damage.Found("a leaf has no length");
        }

        if (suffix is not ("F16" or "D32"))
        {
            type = RootTypes.OfSuffix(suffix, leaf.Number("fIsUnsigned") != 0)
                ?? throw new InputException("branches of classes are not read");
            return;
        }

        // Float16_t and Double32_t are stored as a step in a range, as a float with a short mantissa, or as a float.
        var (min, max, bits) = RangeOf(leaf.Text("fTitle") ?? "");
        if (min < max)
        {
            type = NumberType.UInt32;
            scale = (min, (max - min) / (bits is >= 2 and < 32 ? 1L << bits : uint.MaxValue));
        }
        else if (bits is >= 2 and <= 14 || suffix == "F16")
        {
            mantissaBits = bits is >= 2 and <= 14 ? bits : 12;
        }
        else
        {
            type = NumberType.Float32;
        }
    }

    public int Position { get; }

    public string Name { get; }

    public bool IsText { get; }

    /// <summary>The leaf that gives the length of a variable array.</summary>
    public RootObject? Counter { get; }

    /// <summary>The values in an entry; in a variable array, those for each that the counter counts.</summary>
    public int Width { get; }

    /// <summary>The bytes of one value.</summary>
    public int Size => type?.Size ?? 3;

    public void Convert(ReadOnlySpan<byte> bytes, Span<double> values)
    {
        if (type is null)
        {
            for (var i = 0; i < values.Length; i++)
            {
                values[i] = ShortFloat(bytes[(3 * i)..]);
            }

            return;
        }

        BigEndian.Convert(type, bytes, values);
        for (var i = 0; scale is var (min, step) && i < values.Length; i++)
        {
            values[i] = min + (values[i] * step);
        }
    }

    private static (double Min, double Max, int Bits) RangeOf(string title)
    {
        var range = Range().Match(title);
        return range.Success
            ? (Bound(range.Groups[1].Value), Bound(range.Groups[2].Value), range.Groups[3].Success ? (int)Bound(range.Groups[3].Value) : 0)
            : default;
    }

    private static double Bound(string text) => text.Replace(" ", "", StringComparison.Ordinal).ToLowerInvariant() switch
    {
        ['-', .. var rest] when !rest.StartsWith('-') => -Bound(rest),
        "pi" => Math.PI,
        "2pi" or "2*pi" or "twopi" => Math.Tau,
        "pi/2" => Math.PI / 2,
        "pi/4" => Math.PI / 4,
        var number when double.TryParse(number, CultureInfo.InvariantCulture, out var value) => value,
        _ => throw new InputException($"its range has the unknown bound {Names.Quote(text)}"),
    };

    [GeneratedRegex(@"\[([^\[\],]+),([^\[\],]+)(?:,\s*([0-9]{1,2})\s*)?\]", RegexOptions.NonBacktracking)]
    private static partial Regex Range();

    // A byte of exponent, and two bytes with the sign above the mantissa.
    private float ShortFloat(ReadOnlySpan<byte> bytes)
    {
        var rest = (bytes[1] << 8) | bytes[2];
        var sign = 1 << (mantissaBits + 1);
        var size = BitConverter.Int32BitsToSingle((bytes[0] << 23) | ((rest & (sign - 1)) << (23 - mantissaBits)));
        return (rest & sign) == 0 ? size : -size;
    }
}
