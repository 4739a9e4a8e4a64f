using System.Text.Json;
using GofStream.Contracts;

namespace GofStream.Service.Board;

/// <summary>A window's maps as <see cref="ViewCodec"/> stores them. Few are ever looked at, so they stay packed.</summary>
internal sealed class PackedMaps
{
    private readonly byte[] bytes;

    /// <exception cref="JsonException">The bytes do not begin like maps.</exception>
    public PackedMaps(byte[] bytes)
    {
        this.bytes = bytes;
        using var reader = new BinaryReader(new MemoryStream(bytes));
        Result = ReadFrame(reader).Result;
    }

    public string Result { get; }

    public int Bytes => bytes.Length;

    /// <summary>Whether this window made an alert fire.</summary>
    public bool IsOnset { get; set; }

    /// <summary>The JSON of all but the cells; the counts as varints; the expectation and the pulls as 32-bit floats.</summary>
    public static void Write(BinaryWriter writer, WindowMaps maps)
    {
        writer.Write(JsonSerializer.Serialize(maps with { Observed = [], Expected = null, Pulls = null }, Messages.Json));
        WriteCells(writer, maps.Observed, writer.Write7BitEncodedInt64);
        WriteCells(writer, maps.Expected, writer.Write);
        WriteCells(writer, maps.Pulls, writer.Write);
    }

    public WindowMaps Unpack()
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        return ReadFrame(reader) with
        {
            Observed = ReadCells(reader, reader.Read7BitEncodedInt64) ?? [],
            Expected = ReadCells(reader, reader.ReadSingle),
            Pulls = ReadCells(reader, reader.ReadSingle),
        };
    }

    private static WindowMaps ReadFrame(BinaryReader reader) => StrictJson.Parse<WindowMaps>(reader.ReadString());

    private static void WriteCells<T>(BinaryWriter writer, IReadOnlyList<T>? cells, Action<T> write)
    {
        writer.Write7BitEncodedInt(cells?.Count ?? 0);
        foreach (var cell in cells ?? [])
        {
            write(cell);
        }
    }

    private static List<T>? ReadCells<T>(BinaryReader reader, Func<T> read)
    {
        var cells = new List<T>();
        for (var left = reader.Read7BitEncodedInt(); left > 0; left--)
        {
            cells.Add(read());
        }

        return cells.Count > 0 ? cells : null;
    }
}
