using System.Buffers.Text;
using csFastFloat;

namespace GofStream.Ingest;

/// <summary>Reads a flat JSON list of numbers, a few at a time and without allocating.</summary>
internal sealed class JsonNumbers(JsonValue list, string what) : IColumnReader
{
    private readonly ReadOnlyMemory<byte> items =
        list.IsArray ? list.Memory[1..] : throw list.Mismatch(what, "a list of numbers");
    private int position;
    private long index;

    /// <summary>Reads a number, also in quotes. Null is NaN, as JavaScript and ROOT write it.</summary>
    public static bool TryParse(ReadOnlySpan<byte> text, out double value)
    {
        text = text is [(byte)'"', .. var quoted, (byte)'"'] ? quoted : text;
        if (text.SequenceEqual("null"u8))
        {
            value = double.NaN;
            return true;
        }

        if (text.TrimStart("+-"u8) is [(byte)'i' or (byte)'I', (byte)'n', (byte)'f'])
        {
            value = text[0] == '-' ? double.NegativeInfinity : double.PositiveInfinity;
            return true;
        }

        if (!Utf8Parser.TryParse(text, out value, out var length) || length != text.Length)
        {
            return false;
        }

        // 2^53 + 1 rounds to the largest count that is allowed, and must not pass for it.
        if (value == Counts.Most && Utf8Parser.TryParse(text, out long exact, out _) && exact > Counts.Most)
        {
            value = Math.BitIncrement(value);
        }

        return true;
    }

    /// <summary>A whole list, which may be no longer than <paramref name="most"/>.</summary>
    public static double[] ReadAll(JsonValue list, string what, int most)
    {
        var length = list.Length(what);
        if (length > most)
        {
            throw new InputException($"{what} has {length:N0} values, above the limit of {most:N0}", Reasons.Limit);
        }

        var values = new double[length];
        new JsonNumbers(list, what).Read(values);
        return values;
    }

    /// <summary>Fills the span; the list must hold that many more values.</summary>
    public void Read(Span<double> values)
    {
        var text = items.Span;
        var at = position;
        for (var i = 0; i < values.Length; i++)
        {
            at = JsonScanner.SkipSpace(text, at);
            var length = ShortDecimals.Read(text[at..], out var value);
            values[i] = value;
            at = length > 0 ? at + length + 1 : ReadAny(text, at, index + i, out values[i]);
        }

        position = at;
        index += values.Length;
    }

    private int ReadAny(ReadOnlySpan<byte> text, int at, long item, out double value)
    {
        if (text[at..] is [(>= (byte)'0' and <= (byte)'9') or (byte)'-', ..]
            && FastDoubleParser.TryParseDouble(text[at..], out int length, out value)
            && text[at + length] is (byte)',' or (byte)']'
            && value != Counts.Most)
        {
            return at + length + 1;
        }

        length = text[at..].IndexOfAny((byte)',', (byte)']');
        var token = text[at..(at + Math.Max(length, 0))].TrimEnd(JsonScanner.Space);
        return TryParse(token, out value)
            ? at + length + 1
            : throw new InputException($"{what}[{item}] must be a number, not {Names.Quote(token)}");
    }
}
