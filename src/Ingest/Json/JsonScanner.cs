using System.Buffers;

namespace GofStream.Ingest;

/// <summary>Finds where JSON values end, passing over runs of numbers with vector instructions.</summary>
internal static class JsonScanner
{
    private static readonly SearchValues<byte> Structure = SearchValues.Create("[]{}\""u8);
    private static readonly SearchValues<byte> AfterScalar = SearchValues.Create(",:[]{}\" \t\r\n"u8);

    public static ReadOnlySpan<byte> Space => " \t\r\n"u8;

    public static int SkipSpace(ReadOnlySpan<byte> text, int at)
    {
        while (at < text.Length && text[at] is (byte)' ' or (byte)'\n' or (byte)'\r' or (byte)'\t')
        {
            at++;
        }

        return at;
    }

    /// <summary>
    /// The position after the value that starts at <paramref name="start"/>, inside <paramref name="depth"/> brackets.
    /// </summary>
    public static int EndOf(ReadOnlySpan<byte> text, int start, int depth)
    {
        if (start >= text.Length)
        {
            throw Error(text, text.Length, "it ends where a value should be");
        }

        if (text[start] is (byte)'[' or (byte)'{')
        {
            return EndOfBrackets(text, start, depth);
        }

        var length = text[start] == '"' ? EndOfString(text, start) - start : text[start..].IndexOfAny(AfterScalar);
        return length > 0 ? start + length : length < 0 ? text.Length : throw Error(text, start, "expected a value");
    }

    public static InputException Error(ReadOnlySpan<byte> text, int at, string what)
    {
        var before = text[..Math.Min(at, text.Length)];
        var line = before.Count((byte)'\n') + 1;
        var column = before.Length - before.LastIndexOf((byte)'\n');
        return new InputException($"not valid JSON at {(line > 1 ? $"line {line}, " : "")}column {column}: {what}");
    }

    private static int EndOfBrackets(ReadOnlySpan<byte> text, int at, int depth)
    {
        // One bit for each open bracket, set for a brace.
        var open = 0;
        var braces = 0UL;
        while (at < text.Length)
        {
            var skipped = Structure.Contains(text[at]) ? 0 : text[at..].IndexOfAny(Structure);
            if (skipped < 0)
            {
                break;
            }

            at += skipped;
            var mark = text[at];
            if (mark == '"')
            {
                at = EndOfString(text, at);
                continue;
            }

            if (mark is (byte)'[' or (byte)'{')
            {
                braces = (braces << 1) | (mark == '{' ? 1UL : 0);
                if (depth + ++open > Limits.Depth)
                {
                    throw new InputException($"JSON nested deeper than the limit of {Limits.Depth} levels", Reasons.Limit);
                }
            }
            else if ((braces & 1) != (mark == '}' ? 1UL : 0))
            {
                throw Error(text, at, $"this '{(char)mark}' does not match the bracket that is open");
            }
            else if (--open == 0)
            {
                return at + 1;
            }
            else
            {
                braces >>= 1;
            }

            at++;
        }

        throw Error(text, text.Length, "it ends before its brackets are closed; was it cut short?");
    }

    private static int EndOfString(ReadOnlySpan<byte> text, int start)
    {
        var at = start + 1;
        while (at < text.Length && text[at..].IndexOfAny((byte)'"', (byte)'\\') is >= 0 and var next)
        {
            if (text[at + next] == '"')
            {
                return at + next + 1;
            }

            at += next + 2;
        }

        throw Error(text, start, "these quotes are not closed; was it cut short?");
    }
}
