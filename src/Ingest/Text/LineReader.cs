namespace GofStream.Ingest;

/// <summary>Splits bytes at any kind of line end. Memory follows the longest line, which may be as long as one message.</summary>
internal sealed class LineReader(Stream stream)
{
    private byte[] buffer = new byte[1 << 16];
    private int start;
    private int end;
    private bool isAfterReturn;
    private bool isAtEnd;

    /// <summary>The number of the last line read, from 1.</summary>
    public long Number { get; private set; }

    /// <summary>The next line, which holds until the one after it is read; null at the end.</summary>
    public ReadOnlyMemory<byte>? Next()
    {
        var searched = 0;
        while (true)
        {
            if (isAfterReturn && start < end)
            {
                start += buffer[start] == '\n' ? 1 : 0;
                isAfterReturn = false;
            }

            var found = buffer.AsSpan((start + searched)..end).IndexOfAny((byte)'\n', (byte)'\r');
            if (found >= 0 || (isAtEnd && start < end))
            {
                var line = buffer.AsMemory(start, found >= 0 ? searched + found : end - start);
                isAfterReturn = found >= 0 && buffer[start + line.Length] == '\r';
                start = Math.Min(start + line.Length + 1, end);
                Number++;
                return line;
            }

            if (isAtEnd)
            {
                return null;
            }

            searched = end - start;
            Fill();
        }
    }

    private void Fill()
    {
        if (end - start > Limits.MessageBytes)
        {
            throw Limits.TooManyBytes().At($"line {Number + 1}");
        }

        if (end == buffer.Length)
        {
            var target = start > 0 ? buffer : new byte[Math.Min(4L * buffer.Length, Limits.MessageBytes + 1)];
            buffer.AsSpan(start..end).CopyTo(target);
            (buffer, start, end) = (target, 0, end - start);
        }

        var read = stream.Read(buffer.AsSpan(end));
        end += read;
        isAtEnd = read == 0;
    }
}
