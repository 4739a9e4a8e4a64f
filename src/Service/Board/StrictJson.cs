using System.Text.Json;
using GofStream.Contracts;

namespace GofStream.Service.Board;

/// <summary>Reads a record's JSON. Others may write to a topic, and a null let in here would break later requests.</summary>
internal static class StrictJson
{
    private static readonly JsonSerializerOptions Options = new(Messages.Json) { RespectNullableAnnotations = true };

    public static T Parse<T>(byte[]? json) =>
        JsonSerializer.Deserialize<T>(json ?? [], Options) ?? throw new JsonException("It is null.");

    public static T Parse<T>(string json) =>
        JsonSerializer.Deserialize<T>(json, Options) ?? throw new JsonException("It is null.");
}
