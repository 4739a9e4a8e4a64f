using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using System.Text.Json;
using System.Text.Json.Nodes;
using GofStream.Contracts;
using GofStream.Monitor.Alerts;
using GofStream.Monitor.Storage;

namespace GofStream.Monitor;

/// <summary>
/// A monitor's state at one moment. Immutable. As bytes it is the letters GOFM, the format version in one byte, a CRC-32 of the rest,
/// and then <see cref="StoredMonitor"/> as JSON, compressed with Brotli.
/// </summary>
public sealed class Checkpoint
{
    private const byte Version = 2;
    private const int HeaderLength = 9;

    private readonly StoredMonitor stored;

    internal Checkpoint(StoredMonitor stored) => this.stored = stored;

    public string Monitor => stored.Name;

    /// <summary>The name of the entry in the configuration that the monitor came from.</summary>
    public string Definition => stored.Definition;

    public string Source => stored.Source;

    private static ReadOnlySpan<byte> Magic => "GOFM"u8;

    /// <exception cref="UnknownVersionException">A later release wrote it.</exception>
    /// <exception cref="InvalidDataException">The bytes are damaged.</exception>
    public static Checkpoint Read(ReadOnlySpan<byte> bytes) => Join(bytes, []);

    /// <summary>Reads a whole checkpoint and the changes that a <see cref="CheckpointChain"/> wrote after it, in their order.</summary>
    /// <exception cref="UnknownVersionException">A later release wrote it.</exception>
    /// <exception cref="InvalidDataException">The bytes are damaged.</exception>
    public static Checkpoint Join(ReadOnlySpan<byte> bytes, IEnumerable<ReadOnlyMemory<byte>> changes)
    {
        if (bytes.Length <= Magic.Length || !bytes.StartsWith(Magic))
        {
            throw new InvalidDataException("The bytes are not a monitor's checkpoint.");
        }

        var version = bytes[Magic.Length];
        UnknownVersionException.ThrowIfUnknown(Version, version, "monitor's checkpoint");
        if (bytes.Length < HeaderLength
            || BinaryPrimitives.ReadUInt32LittleEndian(bytes[(Magic.Length + 1)..]) != Crc32.HashToUInt32(bytes[HeaderLength..]))
        {
            throw new InvalidDataException("The monitor's checkpoint is damaged: its checksum does not match.");
        }

        var json = changes.Aggregate(Decompress(bytes[HeaderLength..]), (earlier, change) => Patch.Apply(earlier, change.Span));
        try
        {
            return new(version == 1 ? Migrate(json) : StoredJson.Read<StoredMonitor>(json));
        }
        catch (JsonException error)
        {
            throw new InvalidDataException($"The monitor's checkpoint is damaged: {error.Message}", error);
        }
    }

    /// <summary>Goes on from here, keeping what still applies under the settings.</summary>
    /// <returns>
    /// The monitor, and what a change of the settings made it say: an audit record of what was reset, and any alerts that end.
    /// </returns>
    public (MonitorMachine Machine, MonitorOutput Output) Resume(MonitorSettings settings)
    {
        var monitor = new MonitorContext(settings, stored.ToLive());
        var output = monitor.Begin(default);
        new Reconfiguration(monitor).Apply();
        return (new MonitorMachine(monitor), output);
    }

    /// <summary>Ends the alerts of a monitor that is no longer configured. Should it come back, a lasting fault fires anew.</summary>
    public (Checkpoint Retired, MonitorOutput Output) Retire()
    {
        var state = stored.ToLive();
        var output = new MonitorOutput();
        var why = new Finding(state.Times.Latest ?? DateTimeOffset.UnixEpoch, "The monitor was removed from the configuration");
        foreach (var label in state.Labels.All)
        {
            label.EndShapeAlerts(output, why);
            label.EndRateAlerts(output, why);
        }

        state.SourceIncidents.EndAll(output, why, AlertKind.NoData);
        state.Empty.IsCause = false;
        state.Silence.Noticed = false;
        return (new(StoredMonitor.From(state)), output);
    }

    public byte[] ToBytes() => Pack(ToJson());

    internal static byte[] Pack(byte[] json)
    {
        using var stream = new MemoryStream();
        stream.Write([.. Magic, Version, 0, 0, 0, 0]);
        using (var compressed = new BrotliStream(stream, CompressionLevel.Fastest, leaveOpen: true))
        {
            compressed.Write(json);
        }

        var bytes = stream.ToArray();
        BinaryPrimitives.WriteUInt32LittleEndian(bytes.AsSpan(Magic.Length + 1), Crc32.HashToUInt32(bytes.AsSpan(HeaderLength)));
        return bytes;
    }

    internal byte[] ToJson() => StoredJson.Write(stored);

    private static byte[] Decompress(ReadOnlySpan<byte> compressed)
    {
        using var source = new BrotliStream(new MemoryStream(compressed.ToArray()), CompressionMode.Decompress);
        using var json = new MemoryStream();
        source.CopyTo(json);
        return json.ToArray();
    }

    private static StoredMonitor Migrate(byte[] format1)
    {
        var monitor = StoredJson.Read<JsonObject>(format1);
        Format1Migration.Apply(monitor);
        return StoredJson.Read<StoredMonitor>(StoredJson.Write(monitor));
    }
}
