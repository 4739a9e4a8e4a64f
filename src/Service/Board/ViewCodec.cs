using System.IO.Compression;
using System.Text.Json;
using GofStream.Contracts;

namespace GofStream.Service.Board;

/// <summary>
/// The value of a record in the views topic, whose key is the monitor's name: a byte with the format version, the JSON of the
/// status with its length in front, and the maps of the latest window if it has any. Version 1 differs only in its maps.
/// </summary>
internal static class ViewCodec
{
    private const byte Version = 2;

    public static byte[] Encode(MonitorStatus status, WindowMaps? maps)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(Version);
        writer.Write(JsonSerializer.Serialize(status, Messages.Json));
        if (maps is not null)
        {
            writer.Write(PackedMaps.Pack(maps));
        }

        return bytes.ToArray();
    }

    /// <exception cref="InvalidDataException">The bytes are damaged, or of a later version.</exception>
    public static (MonitorStatus Status, PackedMaps? Maps) Decode(byte[] value)
    {
        try
        {
            using var reader = new BinaryReader(new MemoryStream(value));
            var version = reader.ReadByte();
            if (version is < 1 or > Version)
            {
                throw new InvalidDataException($"It has format version {version}, and this release reads up to version {Version}.");
            }

            var status = StrictJson.Parse<MonitorStatus>(reader.ReadString());
            var end = (int)reader.BaseStream.Position;
            return (status, end < value.Length ? new PackedMaps(value[end..], isFormat1: version == 1) : null);
        }
        catch (Exception damage) when (damage is JsonException or IOException or FormatException or InvalidOperationException)
        {
            throw new InvalidDataException(damage.Message, damage);
        }
    }
}
