using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text.Json;
using GofStream.Monitor.Storage;

namespace GofStream.Monitor;

/// <summary>
/// Log records as bytes: the format version, the kind, and then blocks that each start with their length. The first block is
/// the record as JSON. A batch's counts, cells and points follow in three blocks of their own.
/// </summary>
public static class LogCodec
{
    private const byte Version = 1;

    private enum Kind : byte
    {
        Data = 1,
        Run = 2,
        Tick = 3,
        Command = 4,
    }

    public static byte[] Encode(LogRecord record) => record switch
    {
        DataRecord { Batch: var batch } data => Join(
            Kind.Data,
            StoredJson.Write(StoredData.From(data)),
            PackedCounts.Pack(batch.Counts.Span),
            MemoryMarshal.AsBytes(batch.Cells.Span).ToArray(),
            MemoryMarshal.AsBytes(batch.Points.Span).ToArray()),
        RunRecord run => Join(Kind.Run, StoredJson.Write(StoredRun.From(run))),
        TickRecord tick => Join(Kind.Tick, StoredJson.Write(StoredTick.From(tick))),
        CommandRecord command => Join(Kind.Command, StoredJson.Write(new StoredCommand(command.Command))),
        _ => throw new ArgumentOutOfRangeException(nameof(record)),
    };

    /// <exception cref="UnknownVersionException">A later release wrote the record.</exception>
    /// <exception cref="InvalidDataException">The bytes are not a record.</exception>
    public static LogRecord Decode(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length < 2)
        {
            throw new InvalidDataException("The log record is cut short.");
        }

        UnknownVersionException.ThrowIfUnknown(Version, bytes[0], "log record");
        var rest = bytes[2..];
        try
        {
            return (Kind)bytes[1] switch
            {
                Kind.Data => DecodeData(rest),
                Kind.Run => StoredJson.Read<StoredRun>(NextBlock(ref rest)).ToLive(),
                Kind.Tick => StoredJson.Read<StoredTick>(NextBlock(ref rest)).ToLive(),
                Kind.Command => new CommandRecord(StoredJson.Read<StoredCommand>(NextBlock(ref rest)).Command),
                _ => throw new InvalidDataException($"The log record is of an unknown kind, {bytes[1]}."),
            };
        }
        catch (Exception error) when (error is JsonException or NotSupportedException or FormatException)
        {
            throw new InvalidDataException($"The log record is damaged: {error.Message}", error);
        }
    }

    private static DataRecord DecodeData(ReadOnlySpan<byte> rest)
    {
        var stored = StoredJson.Read<StoredData>(NextBlock(ref rest));
        var counts = PackedCounts.Unpack(NextBlock(ref rest));
        var cells = MemoryMarshal.Cast<byte, int>(NextBlock(ref rest)).ToArray();
        var points = MemoryMarshal.Cast<byte, double>(NextBlock(ref rest)).ToArray();
        return stored.ToLive(counts, cells, points);
    }

    private static byte[] Join(Kind kind, params byte[][] blocks)
    {
        var bytes = new byte[2 + blocks.Sum(block => sizeof(int) + block.Length)];
        bytes[0] = Version;
        bytes[1] = (byte)kind;
        var rest = bytes.AsSpan(2);
        foreach (var block in blocks)
        {
            BinaryPrimitives.WriteInt32LittleEndian(rest, block.Length);
            block.CopyTo(rest[sizeof(int)..]);
            rest = rest[(sizeof(int) + block.Length)..];
        }

        return bytes;
    }

    private static ReadOnlySpan<byte> NextBlock(scoped ref ReadOnlySpan<byte> rest)
    {
        if (!BinaryPrimitives.TryReadInt32LittleEndian(rest, out var length) || length < 0 || length > rest.Length - sizeof(int))
        {
            throw new InvalidDataException("The log record is cut short.");
        }

        var block = rest.Slice(sizeof(int), length);
        rest = rest[(sizeof(int) + length)..];
        return block;
    }
}
