using System.Buffers.Binary;
using System.Text.Json;
using System.Text.Json.Serialization;
using GofStream.Monitor;

namespace GofStream.Service.Log;

/// <summary>
/// The format of the binned and the state topic: a version byte, the length of the head as four bytes in little-endian order,
/// the head as JSON, and then a body that belongs to the monitor.
/// </summary>
internal static class Frame
{
    public const byte Version = 1;

    private const int HeadStart = 1 + sizeof(int);

    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    public static byte[] Write<T>(T head, ReadOnlySpan<byte> body = default)
    {
        var json = JsonSerializer.SerializeToUtf8Bytes(head, Json);
        var frame = new byte[HeadStart + json.Length + body.Length];
        frame[0] = Version;
        BinaryPrimitives.WriteInt32LittleEndian(frame.AsSpan(1), json.Length);
        json.CopyTo(frame, HeadStart);
        body.CopyTo(frame.AsSpan(HeadStart + json.Length));
        return frame;
    }

    /// <exception cref="UnknownVersionException">Another release wrote it.</exception>
    /// <exception cref="InvalidDataException">It is no frame.</exception>
    public static (T Head, ReadOnlyMemory<byte> Body) Read<T>(byte[] frame)
    {
        CheckVersion(frame);
        var length = frame.Length < HeadStart ? -1 : BinaryPrimitives.ReadInt32LittleEndian(frame.AsSpan(1));
        if (frame is not [Version, ..] || length < 0 || length > frame.Length - HeadStart)
        {
            throw new InvalidDataException("It is not a record that the service wrote.");
        }

        try
        {
            var head = JsonSerializer.Deserialize<T>(frame.AsSpan(HeadStart, length), Json)
                ?? throw new JsonException("It is null.");
            return (head, frame.AsMemory(HeadStart + length));
        }
        catch (Exception damage) when (damage is JsonException or NotSupportedException)
        {
            throw new InvalidDataException($"Its head is damaged: {damage.Message}", damage);
        }
    }

    /// <summary>
    /// Versions stay below the printable characters, so that text sent to the wrong topic is not taken for a later release.
    /// </summary>
    public static void CheckVersion(byte[] frame)
    {
        if (frame is [> Version and < 32 and var found, ..])
        {
            throw new UnknownVersionException(
                $"It has format version {found}, and this release reads version {Version}. Run the release that wrote it.");
        }
    }
}
