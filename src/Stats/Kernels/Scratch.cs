using System.Buffers;

namespace GofStream.Stats.Kernels;

/// <summary>Uninitialised values for the length of a call. A new array for every step would keep the collector busy.</summary>
internal readonly ref struct Scratch(int length)
{
    private readonly double[] rented = ArrayPool<double>.Shared.Rent(length);

    public Span<double> Span => rented.AsSpan(0, length);

    public void Dispose() => ArrayPool<double>.Shared.Return(rented);
}
