using System.Buffers.Binary;
using System.IO.Compression;
using K4os.Compression.LZ4;
using Parquet.Meta;

namespace GofStream.Ingest;

/// <summary>Unpacks a page, by Compression.md of parquet-format.</summary>
internal static class ParquetCompression
{
    public static ReadOnlyMemory<byte> Unpack(CompressionCodec codec, ReadOnlyMemory<byte> packed, int length)
    {
        if (codec == CompressionCodec.UNCOMPRESSED || length == 0)
        {
            return packed;
        }

        Damage.CheckRecord(length, "a page");
        var page = new byte[length];
        return Damage.Guard(() => Unpack(codec, packed.Span, page)) == length
            ? page
            : throw Damage.Found("a page does not have the length that it claims");
    }

    private static int Unpack(CompressionCodec codec, ReadOnlySpan<byte> packed, Span<byte> page)
    {
        switch (codec)
        {
            case CompressionCodec.SNAPPY:
                return Snappier.Snappy.GetUncompressedLength(packed) == page.Length ? Snappier.Snappy.Decompress(packed, page) : -1;
            case CompressionCodec.GZIP:
                using (var gzip = new GZipStream(new MemoryStream(packed.ToArray()), CompressionMode.Decompress))
                {
                    return gzip.ReadAtLeast(page, page.Length, throwOnEndOfStream: false) + gzip.Read(new byte[1]);
                }

            case CompressionCodec.BROTLI:
                return BrotliDecoder.TryDecompress(packed, page, out var written) ? written : -1;
            case CompressionCodec.ZSTD:
                using (var zstd = new ZstdSharp.Decompressor())
                {
                    return zstd.Unwrap(packed, page);
                }

            case CompressionCodec.LZ4 when UnpackHadoopFrames(packed, page):
                return page.Length;
            case CompressionCodec.LZ4 or CompressionCodec.LZ4_RAW:
                return LZ4Codec.Decode(packed, page);
            default:
                throw new InputException($"its compression {codec} is not read; write it with Snappy or ZSTD");
        }
    }

    // Under the same name some writers store one bare block, and others frames that start with their two lengths.
    private static bool UnpackHadoopFrames(ReadOnlySpan<byte> packed, Span<byte> page)
    {
        while (packed.Length >= 8 && BinaryPrimitives.ReadUInt32BigEndian(packed[4..]) <= packed.Length - 8)
        {
            var frame = packed.Slice(8, BinaryPrimitives.ReadInt32BigEndian(packed[4..]));
            var length = LZ4Codec.Decode(frame, page);
            if (length != BinaryPrimitives.ReadUInt32BigEndian(packed))
            {
                return false;
            }

            packed = packed[(8 + frame.Length)..];
            page = page[length..];
        }

        return packed.IsEmpty && page.IsEmpty;
    }
}
