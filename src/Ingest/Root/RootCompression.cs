using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using System.Numerics;
using System.Text;
using K4os.Compression.LZ4;

namespace GofStream.Ingest;

/// <summary>
/// Unpacks a record. It is a row of blocks, each headed by two letters for the algorithm, a version, and its packed and unpacked
/// lengths in three bytes each.
/// </summary>
internal static class RootCompression
{
    private const int HeadBytes = 9;

    /// <summary>Refuses blocks that do not add up to the length which the key gives, before any memory is taken for it.</summary>
    public static void CheckLength(ArraySegment<byte> packed, int length)
    {
        if (Blocks(packed).Sum(block => (long)block.Length) != length)
        {
            throw Damage.Found("the compressed blocks of a record do not add up to its length");
        }
    }

    public static void Unpack(ArraySegment<byte> packed, ArraySegment<byte> target)
    {
        foreach (var (algorithm, source, length) in Blocks(packed))
        {
            var block = target[..length];
            if (Damage.Guard(() => UnpackBlock(algorithm, source, block)) != length)
            {
                throw Damage.Found("a compressed block does not have the length that it claims");
            }

            target = target[length..];
        }
    }

    private static IEnumerable<(string Algorithm, ArraySegment<byte> Packed, int Length)> Blocks(ArraySegment<byte> rest)
    {
        int LengthAt(int at) => rest[at] | (rest[at + 1] << 8) | (rest[at + 2] << 16);
        while (rest.Count >= HeadBytes && LengthAt(3) <= rest.Count - HeadBytes)
        {
            yield return (Encoding.Latin1.GetString(rest[..2]), rest.Slice(HeadBytes, LengthAt(3)), LengthAt(6));
            rest = rest[(HeadBytes + LengthAt(3))..];
        }
    }

    private static int UnpackBlock(string algorithm, ArraySegment<byte> packed, ArraySegment<byte> target) => algorithm switch
    {
        "ZL" => Drain(new ZLibStream(StreamOf(packed), CompressionMode.Decompress), target),
        "CS" => Drain(new DeflateStream(StreamOf(packed), CompressionMode.Decompress), target),
        "XZ" => Drain(new SharpCompress.Compressors.Xz.XZStream(StreamOf(WithSmallDictionary(packed, target.Count))), target),
        "L4" => UnpackLz4(packed, target),
        "ZS" => UnpackZstd(packed, target),
        _ => throw Damage.Found($"a block names the unknown compression {Names.Quote(algorithm)}"),
    };

    private static MemoryStream StreamOf(ArraySegment<byte> bytes) => new(bytes.Array!, bytes.Offset, bytes.Count);

    // Reading on to the end makes the decoder compare its checksum.
    private static int Drain(Stream stream, Span<byte> target)
    {
        using (stream)
        {
            return stream.ReadAtLeast(target, target.Length, throwOnEndOfStream: false) + stream.Read(new byte[1], 0, 1);
        }
    }

    private static int UnpackLz4(ReadOnlySpan<byte> packed, Span<byte> target)
    {
        var block = packed[sizeof(ulong)..];
        return BinaryPrimitives.ReadUInt64BigEndian(packed) == XxHash64.HashToUInt64(block)
            ? LZ4Codec.Decode(block, target)
            : throw Damage.Found("a compressed block fails its checksum");
    }

    private static int UnpackZstd(ReadOnlySpan<byte> packed, Span<byte> target)
    {
        using var decompressor = new ZstdSharp.Decompressor();
        return decompressor.Unwrap(packed, target);
    }

    // The decoder allocates the dictionary that the xz block header asks for: 64 MiB at level 9, even for a basket of 100 bytes.
    // One as large as the unpacked block always suffices, so the header is rewritten to ask for that.
    private static ArraySegment<byte> WithSmallDictionary(ArraySegment<byte> packed, int length)
    {
        const int StreamHeadBytes = 12;
        var header = packed.AsSpan(StreamHeadBytes, 4 * packed[StreamHeadBytes]);
        var checksum = packed.AsSpan(StreamHeadBytes + header.Length, sizeof(uint));
        var filter = header.LastIndexOf([(byte)0x21, (byte)1]);
        if (filter < 0 || Crc32.HashToUInt32(header) != BinaryPrimitives.ReadUInt32LittleEndian(checksum))
        {
            throw Damage.Found("an LZMA block has no valid header");
        }

        // The size is coded as 2 · (log2(size) − 12).
        var enough = 2 * (BitOperations.Log2((uint)Math.Max(length, 4096)) - 11);
        header[filter + 2] = (byte)Math.Min(header[filter + 2], enough);
        Crc32.Hash(header, checksum);
        return packed;
    }
}
