using System.Buffers;
using System.Numerics.Tensors;
using GofStream.Stats;

namespace GofStream.Monitor.Storage;

/// <summary>
/// Counts in few bytes: their number, then each as a base-128 varint. A 0 is followed by the length of its run.
/// </summary>
internal static class PackedCounts
{
    private const int LongestVarint = 10;

    public static byte[] Pack(ReadOnlySpan<long> counts)
    {
        var buffer = ArrayPool<byte>.Shared.Rent(LongestVarint * (counts.Length + 1));
        var end = Write(buffer, 0, counts.Length);
        for (var cell = 0; cell < counts.Length; cell++)
        {
            end = Write(buffer, end, counts[cell]);
            if (counts[cell] == 0)
            {
                var next = counts[cell..].IndexOfAnyExcept(0);
                var run = next < 0 ? counts.Length - cell : next;
                end = Write(buffer, end, run);
                cell += run - 1;
            }
        }

        var packed = buffer[..end];
        ArrayPool<byte>.Shared.Return(buffer);
        return packed;
    }

    public static long[] Unpack(ReadOnlySpan<byte> packed)
    {
        var at = 0;
        var length = Read(packed, ref at);
        var counts = length <= Grid.MaxCells ? new long[length] : throw Damaged();
        for (var cell = 0; cell < counts.Length; cell++)
        {
            if ((counts[cell] = Read(packed, ref at)) == 0)
            {
                var run = Read(packed, ref at);
                cell += run >= 1 && run <= counts.Length - cell ? (int)run - 1 : throw Damaged();
            }
        }

        return counts;
    }

    public static long[] Sum(IEnumerable<byte[]> packed, int cells)
    {
        var sum = new long[cells];
        foreach (var counts in packed)
        {
            TensorPrimitives.Add<long>(sum, Unpack(counts), sum);
        }

        return sum;
    }

    private static int Write(byte[] buffer, int at, long value)
    {
        var rest = unchecked((ulong)value);
        for (; rest >= 0x80; rest >>= 7)
        {
            buffer[at++] = (byte)((rest & 0x7F) | 0x80);
        }

        buffer[at] = (byte)rest;
        return at + 1;
    }

    private static long Read(ReadOnlySpan<byte> packed, ref int at)
    {
        long value = 0;
        for (var shift = 0; shift < 63 && at < packed.Length; shift += 7)
        {
            var next = packed[at++];
            value |= (long)(next & 0x7F) << shift;
            if (next < 0x80)
            {
                return value;
            }
        }

        throw Damaged();
    }

    private static InvalidDataException Damaged() => new("The stored counts are damaged.");
}
