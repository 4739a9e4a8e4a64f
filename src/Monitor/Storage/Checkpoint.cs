using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using System.Text.Json;
using GofStream.Monitor.Storage;

namespace GofStream.Monitor;

/// <summary>
/// A monitor's saved state: the letters GOFM, the format version in one byte, a CRC-32 of the rest, and then
/// <see cref="MonitorState"/> as JSON, compressed with Brotli.
/// </summary>
public sealed class Checkpoint
{
    private const byte Version = 1;
    private const int HeaderLength = 9;

    private readonly MonitorState state;

    private Checkpoint(MonitorState state) => this.state = state;

    public string Monitor => state.Name;

    /// <summary>The name of the entry in the configuration that the monitor came from.</summary>
    public string Definition => state.Definition;

    public string Source => state.Source;

    private static ReadOnlySpan<byte> Magic => "GOFM"u8;

    /// <exception cref="UnknownVersionException">A later release wrote it.</exception>
    /// <exception cref="InvalidDataException">The bytes are damaged.</exception>
    public static Checkpoint Read(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length <= Magic.Length || !bytes.StartsWith(Magic))
        {
            throw new InvalidDataException("The bytes are not a monitor's checkpoint.");
        }

        UnknownVersionException.ThrowIfNot(Version, bytes[Magic.Length], "monitor's checkpoint");
        if (bytes.Length < HeaderLength
            || BinaryPrimitives.ReadUInt32LittleEndian(bytes[(Magic.Length + 1)..]) != Crc32.HashToUInt32(bytes[HeaderLength..]))
        {
            throw new InvalidDataException("The monitor's checkpoint is damaged: its checksum does not match.");
        }

        using var compressed = new BrotliStream(new MemoryStream(bytes[HeaderLength..].ToArray()), CompressionMode.Decompress);
        try
        {
            return new(StoredJson.Read<MonitorState>(compressed));
        }
        catch (JsonException error)
        {
            throw new InvalidDataException($"The monitor's checkpoint is damaged: {error.Message}", error);
        }
    }

    /// <summary>Goes on from here, once, keeping what still applies under the settings.</summary>
    /// <returns>
    /// The monitor, and what a change of the settings made it say: an audit record of what was reset, and any alerts that end.
    /// </returns>
    public (MonitorMachine Machine, MonitorOutput Output) Resume(MonitorSettings settings)
    {
        var monitor = new MonitorContext(settings, state);
        var output = monitor.Begin(default);
        new Reconfiguration(monitor).Apply();
        return (new MonitorMachine(monitor), output);
    }

    internal static byte[] Write(MonitorState state)
    {
        using var stream = new MemoryStream();
        stream.Write([.. Magic, Version, 0, 0, 0, 0]);
        using (var compressed = new BrotliStream(stream, CompressionLevel.Fastest, leaveOpen: true))
        {
            StoredJson.Write(compressed, state);
        }

        var bytes = stream.ToArray();
        BinaryPrimitives.WriteUInt32LittleEndian(bytes.AsSpan(Magic.Length + 1), Crc32.HashToUInt32(bytes.AsSpan(HeaderLength)));
        return bytes;
    }
}
