using System.Runtime.InteropServices;

namespace GofStream.Stats.Kernels;

/// <summary>Uninitialised vectors, each in a cache line of its own, which managed arrays cannot promise.</summary>
internal sealed unsafe class LaneBuffer(int length) : IDisposable
{
    private void* memory = NativeMemory.AlignedAlloc((nuint)Math.Max(length, 1) * (nuint)sizeof(Lanes), (nuint)sizeof(Lanes));

    ~LaneBuffer() => NativeMemory.AlignedFree(memory);

    public Span<Lanes> Span
    {
        get
        {
            ObjectDisposedException.ThrowIf(memory is null, this);
            return new Span<Lanes>(memory, length);
        }
    }

    public void Dispose()
    {
        NativeMemory.AlignedFree(memory);
        memory = null;
        GC.SuppressFinalize(this);
    }
}
