using System.Numerics;
using ZstdSharp;
using ZstdSharp.Unsafe;

namespace GofStream.Monitor.Storage;

/// <summary>The difference between two texts: a Zstandard frame of the later, with the earlier as its dictionary.</summary>
internal static class Patch
{
    private const int Level = 3;
    private const int LargestWindowLog = 30;

    public static byte[] Between(byte[] earlier, byte[] later)
    {
        // Matches must reach back over all of the earlier text, and its table must not forget the start of a large one.
        var windowLog = Math.Clamp(BitOperations.Log2((ulong)earlier.Length + (ulong)later.Length) + 1, 10, LargestWindowLog);
        using var compressor = new Compressor(Level);
        compressor.SetParameter(ZSTD_cParameter.ZSTD_c_windowLog, windowLog);
        compressor.SetParameter(ZSTD_cParameter.ZSTD_c_hashLog, Math.Clamp(windowLog - 2, 12, 24));
        compressor.SetParameter(ZSTD_cParameter.ZSTD_c_checksumFlag, 1);
        compressor.LoadDictionary(earlier);
        return compressor.Wrap(later).ToArray();
    }

    /// <exception cref="InvalidDataException">The patch is damaged, or was made from another text.</exception>
    public static byte[] Apply(byte[] earlier, ReadOnlySpan<byte> patch)
    {
        try
        {
            using var decompressor = new Decompressor();
            decompressor.SetParameter(ZSTD_dParameter.ZSTD_d_windowLogMax, LargestWindowLog);
            decompressor.LoadDictionary(earlier);
            return decompressor.Unwrap(patch).ToArray();
        }
        catch (ZstdException damage)
        {
            throw new InvalidDataException($"A change to the monitor's checkpoint is damaged: {damage.Message}", damage);
        }
    }
}
