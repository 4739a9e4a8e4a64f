using System.IO.Compression;
using System.Runtime.InteropServices;

namespace GofStream.Ingest;

/// <summary>Unpacks within the limit of one message, whatever size the data claim to have.</summary>
internal static class Gzip
{
    public static bool Starts(ReadOnlySpan<byte> bytes) => bytes is [0x1f, 0x8b, 0x08, ..];

    public static ReadOnlyMemory<byte> Unpack(ReadOnlyMemory<byte> packed)
    {
        var bytes = MemoryMarshal.TryGetArray(packed, out var segment) ? segment : packed.ToArray();
        using var stream = new GZipStream(new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count), CompressionMode.Decompress);
        try
        {
            return ReadWithinLimit(stream);
        }
        catch (InvalidDataException damage)
        {
            throw Damaged(damage);
        }
    }

    public static ReadOnlyMemory<byte> ReadWithinLimit(Stream stream)
    {
        var buffer = new byte[1 << 14];
        var length = 0;
        while (true)
        {
            length += stream.ReadAtLeast(buffer.AsSpan(length), buffer.Length - length, throwOnEndOfStream: false);
            if (length < buffer.Length)
            {
                return buffer.AsMemory(0, length);
            }

            if (length == Limits.MessageBytes)
            {
                return stream.ReadByte() < 0 ? buffer : throw Limits.TooManyBytes();
            }

            Array.Resize(ref buffer, Math.Min(4 * length, Limits.MessageBytes));
        }
    }

    public static InputException Damaged(Exception cause) =>
        new("the compressed data are damaged or cut short; copy or pack them again", cause: cause);
}
