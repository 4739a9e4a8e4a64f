using System.IO.Compression;
using System.Text.Json;
using GofStream.Contracts;

namespace GofStream.Service.Board;

/// <summary>A window's maps as <see cref="ViewCodec"/> stores them. Few are ever looked at, so they stay packed.</summary>
internal sealed class PackedMaps
{
    /// <summary>The maps are for drawing, and are kept to this part of a standard deviation.</summary>
    private const float StepsPerDeviation = 64;

    private readonly byte[] bytes;
    private readonly bool isFormat1;

    /// <param name="bytes">What <see cref="Pack"/> gave.</param>
    /// <param name="isFormat1">Whether they are uncompressed instead, with each float's bytes together.</param>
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

    /// <summary>
    /// Compressed with Brotli: the JSON of all but the cells; the counts as varints; the expectation and the pulls as 32-bit floats,
    /// first the lowest byte of each, then the next. Rounding leaves the low bytes nearly all zero.
    /// </summary>
    public static byte[] Pack(WindowMaps maps)
    {
        using var bytes = new MemoryStream();
        using (var writer = new BinaryWriter(new BufferedStream(new BrotliStream(bytes, CompressionLevel.Fastest), 1 << 16)))
        {
            writer.Write(JsonSerializer.Serialize(maps with { Observed = [], Expected = null, Pulls = null }, Messages.Json));
            writer.Flush();
            writer.Write7BitEncodedInt(maps.Observed.Count);
            foreach (var count in maps.Observed)
            {
                writer.Write7BitEncodedInt64(count);
            }

            WriteFloats(writer, maps.Quantity is null ? maps.Expected?.Select(RoundCount) : maps.Expected);
            WriteFloats(writer, maps.Pulls?.Select(pull => RoundTo(pull, 1 / StepsPerDeviation)));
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

    // A small expectation keeps three digits.
    private static float RoundCount(float expected) => expected is > 1e-30f and < float.PositiveInfinity
        ? RoundTo(expected, MathF.ScaleB(1, MathF.ILogB(Math.Min(expected / 512, MathF.Sqrt(expected) / StepsPerDeviation))))
        : expected;

    private static float RoundTo(float value, float step) => (float)(Math.Round((double)value / step) * step);

    private static void WriteFloats(BinaryWriter writer, IEnumerable<float>? cells)
    {
        var words = cells?.Select(BitConverter.SingleToUInt32Bits).ToArray() ?? [];
        writer.Write7BitEncodedInt(words.Length);
        for (var shift = 0; shift < 32; shift += 8)
        {
            // Each flush starts a block with a code of its own.
            writer.Flush();
            writer.Write(Array.ConvertAll(words, word => (byte)((word >> shift) & 0xFF)));
        }
    }

    private BinaryReader Open()
    {
        var stored = new MemoryStream(bytes);
        return new(isFormat1 ? stored : new BufferedStream(new BrotliStream(stored, CompressionMode.Decompress)));
    }

    private float[]? ReadFloats(BinaryReader reader)
    {
        var words = new uint[reader.Read7BitEncodedInt()];
        for (var at = 0; at < words.Length * sizeof(float); at++)
        {
            var (cell, place) = isFormat1 ? (at / sizeof(float), at % sizeof(float)) : (at % words.Length, at / words.Length);
            words[cell] |= (uint)reader.ReadByte() << (8 * place);
        }

        return words.Length > 0 ? Array.ConvertAll(words, BitConverter.UInt32BitsToSingle) : null;
    }
}
