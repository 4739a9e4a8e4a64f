namespace GofStream.Ingest;

/// <summary>People comment the files that they write by hand, though JSON has no comments.</summary>
internal static class JsonComments
{
    /// <summary>
    /// Overwrites comments and a DOS end-of-file mark with spaces, so that every line and column stays where it was.
    /// </summary>
    public static void Blank(Span<byte> text)
    {
        text[((ReadOnlySpan<byte>)text).TrimEnd("\0\u001A\r\n"u8).Length..].Fill((byte)' ');
        while (text.IndexOfAny("\"/#"u8) is >= 0 and var start)
        {
            text = text[start..];
            if (text[0] == '"')
            {
                text = text[LengthOfString(text)..];
                continue;
            }

            var length = text.StartsWith("/*"u8) ? text.IndexOf("*/"u8) + 2
                : text.StartsWith("//"u8) || text[0] == '#' ? (text.IndexOfAny("\r\n"u8) is >= 0 and var end ? end : text.Length)
                : 0;
            foreach (ref var letter in text[..length])
            {
                letter = letter == '\n' ? letter : (byte)' ';
            }

            text = text[Math.Max(length, 1)..];
        }
    }

    private static int LengthOfString(ReadOnlySpan<byte> text)
    {
        var at = 1;
        while (at < text.Length && text[at] != '"')
        {
            at += text[at] == '\\' ? 2 : 1;
        }

        return Math.Min(at + 1, text.Length);
    }
}
