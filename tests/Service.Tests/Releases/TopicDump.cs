using System.IO.Compression;
using System.Text.Json;
using Confluent.Kafka;
using GofStream.Service.Tests.Harness;

namespace GofStream.Service.Tests.Releases;

/// <summary>The messages of some topics in a file, byte for byte and with their offsets.</summary>
internal static class TopicDump
{
    public static void Write(string path, IEnumerable<ConsumeResult<byte[]?, byte[]?>> messages)
    {
        using var file = new GZipStream(File.Create(path), CompressionLevel.SmallestSize);
        JsonSerializer.Serialize(file, messages.Select(each => new Dumped(
            each.Topic,
            each.Offset,
            each.Message.Key,
            each.Message.Value,
            each.Message.Headers?.ToDictionary(header => header.Key, header => header.GetValueBytes()) ?? [])));
    }

    public static CompactingBroker Read(string path)
    {
        using var file = new GZipStream(File.OpenRead(path), CompressionMode.Decompress);
        var broker = new CompactingBroker();
        foreach (var dumped in JsonSerializer.Deserialize<Dumped[]>(file)!)
        {
            Headers headers = [.. dumped.Headers.Select(header => new Header(header.Key, header.Value))];
            broker.Load(new()
            {
                TopicPartitionOffset = new(dumped.Topic, 0, dumped.Offset),
                Message = new() { Key = dumped.Key, Value = dumped.Value, Headers = headers },
            });
        }

        return broker;
    }

    private sealed record Dumped(string Topic, long Offset, byte[]? Key, byte[]? Value, Dictionary<string, byte[]> Headers);
}
