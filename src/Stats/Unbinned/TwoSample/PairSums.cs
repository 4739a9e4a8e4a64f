using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using GofStream.Stats.Models;

namespace GofStream.Stats.Unbinned;

/// <summary>
/// Sums <see cref="KernelValues"/> over the pairs within a set of points. A matrix of them would take 4.8 GB for 10,000 points,
/// so they are computed one cache-sized tile at a time, and each tile serves a whole block of labellings.
/// </summary>
internal sealed class PairSums
{
    private const int TileWords = 4;
    private const int TilePoints = 64 * TileWords;

    private readonly PooledSample pooled;
    private readonly KernelValues factors;
    private readonly double leastSquare;

    /// <summary>Each point's sum over all the others.</summary>
    private readonly KernelValues[] rows;

    public PairSums(PooledSample pooled)
    {
        this.pooled = pooled;
        var (median, smallest) = pooled.Cloud.SquaredScales();
        leastSquare = KernelValues.LeastSquare(smallest);
        factors = KernelValues.GaussianFactors(median);
        rows = new KernelValues[pooled.Count];
        var tile = new Tile();
        for (var point = 1; point < rows.Length; point++)
        {
            pooled.Cancellation.ThrowIfCancellationRequested();
            KernelValues sum = default;
            for (var first = 0; first < point; first += TilePoints)
            {
                var values = Fill(tile, point, first);
                for (var j = 0; j < values.Length; j++)
                {
                    sum += values[j];
                    rows[first + j] += values[j];
                }
            }

            rows[point] += sum;
            Total += sum;
        }
    }

    /// <summary>The sum over all pairs.</summary>
    public KernelValues Total { get; }

    /// <summary>For each set, the sums over the pairs within it, and over those between it and the other points.</summary>
    public (KernelValues Within, KernelValues Between)[] Of(Labellings sets)
    {
        var within = new KernelValues[sets.Count];
        var touching = new KernelValues[sets.Count];
        var tile = new Tile();
        var members = new int[sets.Count];
        for (var point = 0; point < rows.Length; point++)
        {
            pooled.Cancellation.ThrowIfCancellationRequested();
            var count = 0;
            for (var r = 0; r < sets.Count; r++)
            {
                members[count] = r;
                count += Bits.At(sets[r], point);
            }

            foreach (var r in members.AsSpan(0, count))
            {
                touching[r] += rows[point];
            }

            for (var first = 0; first < point && count > 0; first += TilePoints)
            {
                var values = Fill(tile, point, first);
                foreach (var r in members.AsSpan(0, count))
                {
                    AddMembers(values, sets[r][(first / 64)..], ref within[r]);
                }
            }
        }

        return [.. within.Zip(touching, (inside, all) => (inside, all - inside - inside))];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddMembers(ReadOnlySpan<KernelValues> values, ReadOnlySpan<ulong> set, ref KernelValues sum)
    {
        Vector256<double> a = default, b = default, c = default;
        for (int word = 0, left = values.Length; left > 0; word++, left -= 64)
        {
            // The mask keeps every index inside the span.
            ref var first = ref MemoryMarshal.GetReference(values[(64 * word)..]);
            for (var bits = left < 64 ? set[word] & ((1UL << left) - 1) : set[word]; bits != 0; bits &= bits - 1)
            {
                ref var value = ref Unsafe.Add(ref first, (nuint)(uint)BitOperations.TrailingZeroCount(bits));
                a += value.A;
                b += value.B;
                c += value.C;
            }
        }

        sum += new KernelValues(a, b, c);
    }

    /// <summary>The values from a point to a tile of the points before it.</summary>
    private Span<KernelValues> Fill(Tile tile, int point, int first)
    {
        var count = Math.Min(TilePoints, point - first);
        var squares = tile.Squares.AsSpan(0, count);
        var logs = tile.Logs.AsSpan(0, count);
        var values = tile.Values[..count];
        var flat = MemoryMarshal.Cast<KernelValues, double>(values);
        pooled.Cloud.SquaredDistances(point, squares, first);
        var least = Vector256.Create(Exponentials.LeastArgument);
        for (var j = 0; j < values.Length; j++)
        {
            var square = Vector256.Create(squares[j]);
            values[j] = new KernelValues(
                Vector256.MaxNative(factors.A * square, least),
                Vector256.MaxNative(factors.B * square, least),
                Vector256.MaxNative(factors.C * square, least));
        }

        TensorPrimitives.Exp<double>(flat, flat);
        TensorPrimitives.Max(squares, leastSquare, logs);
        TensorPrimitives.Log<double>(logs, logs);
        TensorPrimitives.Sqrt<double>(squares, squares);
        TensorPrimitives.Sqrt<double>(squares, squares);
        for (var j = 0; j < values.Length; j++)
        {
            flat[(j * KernelValues.Count) + KernelValues.Log] = logs[j] / 2;
            flat[(j * KernelValues.Count) + KernelValues.Root] = squares[j];
        }

        return values;
    }

    private sealed class Tile
    {
        private const int CacheLine = 64;

        private readonly byte[] memory = GC.AllocateArray<byte>(
            (TilePoints * KernelValues.Count * sizeof(double)) + CacheLine, pinned: true);

        public double[] Squares { get; } = new double[TilePoints];

        public double[] Logs { get; } = new double[TilePoints];

        /// <summary>Aligned, since a vector that straddles two cache lines takes two loads.</summary>
        public Span<KernelValues> Values => MemoryMarshal.Cast<byte, KernelValues>(
            memory.AsSpan((int)(-Marshal.UnsafeAddrOfPinnedArrayElement(memory, 0) & (CacheLine - 1))));
    }
}
