using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using GofStream.Contracts;
using GofStream.Monitor.Windows;

namespace GofStream.Monitor.Kinds;

/// <summary>A histogram with sums beside its counts.</summary>
internal sealed record MeasuredPart : HistogramPart
{
    public MeasuredPart(BinnedBatch batch)
        : base(batch) => Sums = batch.Sums!;

    public IReadOnlyDictionary<string, double[]> Sums { get; }
}

/// <summary>The sums of an open window. It is stored as their numbers, one sum after another.</summary>
internal sealed class CellTotals(string[] names) : IWindowContent
{
    private double[] totals = [];

    public long Size => totals.Length;

    public int? Limit => null;

    private int Cells => totals.Length / names.Length;

    public static CellTotals Restore(string[] names, ReadOnlySpan<byte> saved) =>
        new(names) { totals = MemoryMarshal.Cast<byte, double>(saved).ToArray() };

    public void Add(BatchPart part, Window window)
    {
        totals = totals.Length > 0 ? totals : new double[names.Length * window.Counts.Length];
        foreach (var (index, name) in names.Index())
        {
            var total = totals.AsSpan(index * Cells, Cells);
            TensorPrimitives.Add(total, ((MeasuredPart)part).Sums[name], total);
        }
    }

    public IReadOnlyDictionary<string, double[]> Close() =>
        totals.Length == 0 ? DataArrays.NoValues : names.Zip(totals.Chunk(Cells)).ToDictionary();

    public byte[] Save() => MemoryMarshal.AsBytes(totals.AsSpan()).ToArray();
}
