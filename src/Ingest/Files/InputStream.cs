using System.IO.Compression;

namespace GofStream.Ingest;

/// <summary>A file or pipe, unpacked where it is gzip, whose first bytes can be looked at before it is read.</summary>
public sealed class InputStream : Stream
{
    private const int HeadBytes = 1 << 18;

    private readonly Stream source;
    private readonly byte[] head = new byte[HeadBytes];
    private readonly int headLength;
    private int headPosition;

    private InputStream(Stream source)
    {
        this.source = source;
        while (headLength < head.Length && ReadSource(head.AsSpan(headLength)) is > 0 and var read)
        {
            headLength += read;
        }
    }

    /// <summary>The first bytes, after unpacking.</summary>
    public ReadOnlyMemory<byte> Head => head.AsMemory(0, headLength);

    /// <summary>Whether the file ends within <see cref="Head"/>.</summary>
    public bool IsAllInHead => headLength < head.Length;

    /// <summary>Whether the file was gzip.</summary>
    public bool IsCompressed => source is GZipStream;

    /// <summary>The share of the file that has been read, or null for a pipe.</summary>
    public double? Progress =>
        source is GZipStream { BaseStream: InputStream packed } ? packed.Progress
        : source is { CanSeek: true, Length: > 0 } ? (double)source.Position / source.Length
        : null;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    /// <summary>Opens a path. A refusal does not repeat the path.</summary>
    public static InputStream Open(string path) => Open(OpenStream(path));

    internal static Stream OpenStream(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(WhyNotOpened(path, error), cause: error);
        }
    }

    /// <summary>Takes over a stream.</summary>
    public static InputStream Open(Stream stream)
    {
        var file = new InputStream(stream);
        return Gzip.Starts(file.Head.Span) ? new InputStream(new GZipStream(file, CompressionMode.Decompress)) : file;
    }

    /// <summary>The rest of the file, which must be within the limit of one message.</summary>
    public ReadOnlyMemory<byte> ReadAll() =>
        source is { CanSeek: true, Length: > Limits.MessageBytes } ? throw Limits.TooManyBytes() : Gzip.ReadWithinLimit(this);

    public override int Read(Span<byte> buffer)
    {
        var count = Math.Min(buffer.Length, headLength - headPosition);
        head.AsSpan(headPosition, count).CopyTo(buffer);
        headPosition += count;
        return count > 0 || IsAllInHead ? count : ReadSource(buffer);
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            source.Dispose();
        }

        base.Dispose(disposing);
    }

    private static string WhyNotOpened(string path, Exception error)
    {
        if (Directory.Exists(path))
        {
            return "this is a folder; name a file in it";
        }

        if (error is not (FileNotFoundException or DirectoryNotFoundException or ArgumentException))
        {
            return error is UnauthorizedAccessException
                ? "permission to read it was denied"
                : $"cannot be read ({error.Message})";
        }

        var folder = Path.GetDirectoryName(path) is { Length: > 0 } parent ? parent : ".";
        var neighbours =
            Directory.Exists(folder) ? Directory.EnumerateFiles(folder, "*", new EnumerationOptions()).Take(1000) : [];
        var closest = Suggestions.Closest(Path.GetFileName(path), neighbours.Select(file => Path.GetFileName(file)));
        return closest is null ? "no such file" : $"no such file; did you mean {Names.Quote(closest)}?";
    }

    private int ReadSource(Span<byte> buffer)
    {
        try
        {
            return source.Read(buffer);
        }
        catch (InvalidDataException damage)
        {
            throw Gzip.Damaged(damage);
        }
    }
}
