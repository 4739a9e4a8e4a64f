using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace GofStream.Ingest;

/// <summary>The one place that decides how a file's bytes become text.</summary>
public static class TextEncodings
{
    private static readonly Encoding Utf32BigEndian = new UTF32Encoding(bigEndian: true, byteOrderMark: true);

    // UTF-32 comes first because its mark starts with that of UTF-16.
    private static readonly Encoding[] Marked =
        [Encoding.UTF32, Utf32BigEndian, Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode];

    static TextEncodings() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>What text that is not Unicode is read as, unless the user names a code page.</summary>
    public static Encoding Legacy => Encoding.GetEncoding(1252);

    /// <summary>The encoding of a name such as <c>windows-1250</c>, <c>cp1250</c> or <c>latin1</c>.</summary>
    public static Encoding Named(string name)
    {
        try
        {
            return int.TryParse(name.ToLowerInvariant().Replace("cp", "", StringComparison.Ordinal), out var page)
                ? Encoding.GetEncoding(page)
                : Encoding.GetEncoding(name);
        }
        catch (Exception unknown) when (unknown is ArgumentException or NotSupportedException)
        {
            throw new InputException($"{Names.Quote(name)} is not a known encoding; try utf-8, windows-1252 or shift_jis");
        }
    }

    /// <summary>The encoding that a file's first bytes show, and the length of its byte-order marks.</summary>
    public static (Encoding Encoding, int Preamble) Detect(ReadOnlySpan<byte> head, Encoding? declared = null)
    {
        foreach (var encoding in Marked)
        {
            var length = 0;
            while (head[length..].StartsWith(encoding.Preamble))
            {
                length += encoding.Preamble.Length;
            }

            if (length > 0)
            {
                return (encoding, length);
            }
        }

        return (declared ?? UnmarkedUtf16(head) ?? (IsUtf8(head) ? Encoding.UTF8 : Legacy), 0);
    }

    /// <summary>A whole file as text.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        var (encoding, preamble) = Detect(bytes);
        return encoding.GetString(bytes[preamble..]);
    }

    // Digits and punctuation have a zero high byte, so most characters of any data file do.
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> head)
    {
        var pairs = Math.Min(head.Length, 512) / 2;
        var little = 0;
        var big = 0;
        for (var i = 0; i < pairs; i++)
        {
            little += head[2 * i] >= '\t' && head[(2 * i) + 1] == 0 ? 1 : 0;
            big += head[2 * i] == 0 && head[(2 * i) + 1] >= '\t' ? 1 : 0;
        }

        return little > 0.7 * pairs ? Encoding.Unicode : big > 0.7 * pairs ? Encoding.BigEndianUnicode : null;
    }

    // The head may end in the middle of a character.
    private static bool IsUtf8(ReadOnlySpan<byte> head) =>
        Utf8.IsValid(Rune.DecodeLastFromUtf8(head, out _, out var last) == OperationStatus.NeedMoreData ? head[..^last] : head);
}
