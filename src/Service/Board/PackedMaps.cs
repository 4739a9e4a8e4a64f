using System.IO.Compression;
using System.Text.Json;
using GofStream.Contracts;

namespace GofStream.Service.Board;

/// <summary>A window's maps as <see cref="ViewCodec"/> stores them. Few are ever looked at, so they stay packed.</summary>
internal sealed class PackedMaps
{
    private readonly byte[] bytes;
    private readonly bool isFormat1;

    /// <param name="bytes">What <see cref="Pack"/> gave.</param>
    /// <param name="isFormat1">Whether they are uncompressed instead, with plain 32-bit floats.</param>
    /// <exception cref="JsonException">The bytes do not begin like maps.</exception>
    public PackedMaps(byte[] bytes, bool isFormat1 = false)
    {
        this.bytes = bytes;
        this.isFormat1 = isFormat1;
        using var reader = Open();
        Result = ReadFrame(reader).Result;
    }

    public string Result { get; }

    public int Bytes => bytes.Length;

    /// <summary>Whether this window made an alert fire.</summary>
    public bool IsOnset { get; set; }

    /// <summary>Compressed with Brotli: the JSON of all but the cells, the counts as varints, and two <see cref="DecimalCells"/>.</summary>
    public static byte[] Pack(WindowMaps maps)
    {
        using var bytes = new MemoryStream();
        var blockBytes = Math.Clamp(3 * maps.Observed.Count, 1 << 10, 1 << 16);
        using (var writer = new BinaryWriter(new BufferedStream(new BrotliStream(bytes, CompressionLevel.Fastest), blockBytes)))
        {
            writer.Write(JsonSerializer.Serialize(maps with { Observed = [], Expected = null, Pulls = null }, Messages.Json));
            writer.Flush();
            writer.Write7BitEncodedInt(maps.Observed.Count);
            foreach (var count in maps.Observed as long[] ?? [.. maps.Observed])
            {
                writer.Write7BitEncodedInt64(count);
            }

            DecimalCells.Write(writer, maps.Expected);
            DecimalCells.Write(writer, maps.Pulls);
        }

        return bytes.ToArray();
    }

    public WindowMaps Unpack()
    {
        using var reader = Open();
        return ReadFrame(reader) with
        {
            Observed = [.. Enumerable.Range(0, reader.Read7BitEncodedInt()).Select(_ => reader.Read7BitEncodedInt64())],
            Expected = ReadFloats(reader),
            Pulls = ReadFloats(reader),
        };
    }

    private static WindowMaps ReadFrame(BinaryReader reader) => StrictJson.Parse<WindowMaps>(reader.ReadString());

    private BinaryReader Open()
    {
        var stored = new SmallReads(bytes);
        return new(isFormat1 ? stored : new BufferedStream(new BrotliStream(stored, CompressionMode.Decompress), SmallReads.Bytes));
    }

    private float[]? ReadFloats(BinaryReader reader)
    {
        var cells =
            isFormat1 ? [.. Enumerable.Range(0, reader.Read7BitEncodedInt()).Select(_ => reader.ReadSingle())] : DecimalCells.Read(reader);
        return cells.Length > 0 ? cells : null;
    }

    /// <summary>Brotli decodes all that it is given, and of most maps only the start is ever read.</summary>
    private sealed class SmallReads(byte[] bytes) : MemoryStream(bytes)
    {
        public const int Bytes = 256;

        public override int Read(byte[] buffer, int offset, int count) => base.Read(buffer, offset, Math.Min(count, Bytes));
    }
}
