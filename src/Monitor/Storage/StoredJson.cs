using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using GofStream.Contracts;

namespace GofStream.Monitor.Storage;

/// <summary>
/// The JSON inside checkpoints and log records. It is written only from stored forms and from the published messages, whose
/// property names are part of those formats.
/// </summary>
internal static class StoredJson
{
    private static readonly JsonSerializerOptions Options = new(Messages.Json)
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        Converters = { new CountsConverter(), new CoordinatesConverter() },
    };

    public static byte[] Write<T>(T value) => JsonSerializer.SerializeToUtf8Bytes(value, Options);

    public static T Read<T>(ReadOnlySpan<byte> json) =>
        JsonSerializer.Deserialize<T>(json, Options) ?? throw new JsonException("The stored value is null.");

    private sealed class CountsConverter : JsonConverter<long[]>
    {
        public override long[] Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            PackedCounts.Unpack(reader.GetBytesFromBase64());

        public override void Write(Utf8JsonWriter writer, long[] value, JsonSerializerOptions options) =>
            writer.WriteBase64StringValue(PackedCounts.Pack(value));
    }

    private sealed class CoordinatesConverter : JsonConverter<double[]>
    {
        public override double[] Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            MemoryMarshal.Cast<byte, double>(reader.GetBytesFromBase64()).ToArray();

        public override void Write(Utf8JsonWriter writer, double[] value, JsonSerializerOptions options) =>
            writer.WriteBase64StringValue(MemoryMarshal.AsBytes(value.AsSpan()));
    }
}
