using System.Buffers.Binary;
using System.Text;

namespace GofStream.Service.Kafka;

/// <summary>
/// The partition of a key as Apache Kafka's Java producer chooses it: MurmurHash2 with Kafka's seed. The client library does
/// the same but does not tell, and a monitor's owner must be known before anything is sent.
/// </summary>
internal static class KeyPartitioner
{
    private const uint Seed = 0x9747b28c;
    private const uint Multiplier = 0x5bd1e995;

    public static int PartitionOf(string key, int partitions)
    {
        ReadOnlySpan<byte> rest = Encoding.UTF8.GetBytes(key);
        unchecked
        {
            var hash = Seed ^ (uint)rest.Length;
            for (; rest.Length >= 4; rest = rest[4..])
            {
                var word = BinaryPrimitives.ReadUInt32LittleEndian(rest) * Multiplier;
                hash = (hash * Multiplier) ^ ((word ^ (word >> 24)) * Multiplier);
            }

            for (var i = 0; i < rest.Length; i++)
            {
                hash ^= (uint)rest[i] << (8 * i);
            }

            hash *= rest.IsEmpty ? 1 : Multiplier;
            hash = (hash ^ (hash >> 13)) * Multiplier;
            return (int)((hash ^ (hash >> 15)) & int.MaxValue) % partitions;
        }
    }
}
