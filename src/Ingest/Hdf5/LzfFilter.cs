using PureHDF.Filters;

namespace GofStream.Ingest;

/// <summary>Unpacks LZF, the compression that comes with h5py. It is a row of literal runs and of references to earlier bytes.</summary>
internal sealed class LzfFilter : IH5Filter
{
    public ushort FilterId => 32000;

    public string Name => "lzf";

    public uint[] GetParameters(uint[] chunkDimensions, uint typeSize, Dictionary<string, object>? options) => [];

    public Memory<byte> Filter(FilterInfo info)
    {
        var packed = info.Buffer.Span;
        var chunk = new byte[info.ChunkSize];
        var length = 0;
        for (var at = 0; at < packed.Length;)
        {
            var control = packed[at++];
            var run = control >> 5;
            if (run == 0)
            {
                packed.Slice(at, control + 1).CopyTo(chunk.AsSpan(length));
                at += control + 1;
                length += control + 1;
                continue;
            }

            run += 2 + (run == 7 ? packed[at++] : 0);
            var distance = 1 + (((control & 0x1F) << 8) | packed[at++]);
            for (; run > 0; run--, length++)
            {
                chunk[length] = chunk[length - distance];
            }
        }

        return chunk.AsMemory(0, length);
    }
}
