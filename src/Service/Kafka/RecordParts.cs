using System.Globalization;
using System.Text;
using Confluent.Kafka;

namespace GofStream.Service.Kafka;

/// <summary>Splits a record that is too large for one Kafka message. <see cref="RecordAssembler"/> joins it again.</summary>
internal static class RecordParts
{
    /// <summary>The header of every part: <c>1 ID INDEX COUNT</c>, where 1 is the format version.</summary>
    public const string Header = "gofstream-part";

    /// <summary>
    /// The messages for a record, in order. The last has the record's key; the others have keys of their own, so that compaction
    /// keeps them all. A writer that alternates <paramref name="slot"/> never overwrites the parts of its last whole record.
    /// </summary>
    public static IEnumerable<Message<byte[]?, byte[]?>> Split(string? key, byte[]? value, int partSize, int slot = 0)
    {
        if (value is null || value.Length <= partSize)
        {
            yield return new() { Key = Bytes(key), Value = value };
            yield break;
        }

        var id = Guid.NewGuid().ToString("N");
        var count = (value.Length + partSize - 1) / partSize;
        for (var index = 0; index < count; index++)
        {
            var start = index * partSize;
            yield return new()
            {
                Key = Bytes(index == count - 1 ? key : PartKey(key, slot, index)),
                Value = value[start..Math.Min(value.Length, start + partSize)],
                Headers = new() { { Header, Bytes($"1 {id} {index} {count}") } },
            };
        }
    }

    public static string PartKey(string? key, int slot, int index) => $"{key}\u001f{slot}.{index}";

    /// <summary>
    /// Which part of which record a message is, or null where it is not marked as a part in a way that can be read.
    /// </summary>
    public static (string Id, int Index, int Count)? Describe(Headers? headers) =>
        headers is not null && headers.TryGetLastBytes(Header, out var bytes) && bytes is { Length: < 100 }
        && Encoding.UTF8.GetString(bytes).Split(' ') is ["1", var id, var indexText, var countText]
        && int.TryParse(indexText, NumberStyles.None, CultureInfo.InvariantCulture, out var index)
        && int.TryParse(countText, NumberStyles.None, CultureInfo.InvariantCulture, out var count)
        && index < count
            ? (id, index, count)
            : null;

    private static byte[]? Bytes(string? text) => text is null ? null : Encoding.UTF8.GetBytes(text);
}
