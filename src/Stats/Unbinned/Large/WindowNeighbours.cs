using System.Runtime.CompilerServices;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Unbinned;

/// <summary>NN5 of <see cref="NearestNeighbours"/>, with each point's neighbours sought in a window of the k-d tree's order.</summary>
internal sealed class WindowNeighbours(LargePool pool) : ILargeSampleStatistics
{
    private const int Each = NearestNeighbours.Most;
    private const int PointsAtOnce = BitCounts.WordsAtOnce / Each;

    private readonly int[] neighbours = NearestNeighbours.Find(pool.Cloud, Each, pool.Window, pool.Cancellation);

    public IReadOnlyList<string> Outputs { get; } = ["NN5"];

    public int ScratchLength => 2 * LabelBlock.Vectors;

    [MethodImpl(Lane.Hot)]
    public void Compute(LabelBlock labels, Span<Lanes> scratch, Span<Lanes> values)
    {
        var words = labels.Words;
        Span<ulong> bothMembers = stackalloc ulong[BitCounts.WordsAtOnce];
        Span<ulong> bothOthers = stackalloc ulong[BitCounts.WordsAtOnce];
        var ofMembers = scratch[..LabelBlock.Vectors];
        var ofOthers = scratch[LabelBlock.Vectors..ScratchLength];
        scratch[..ScratchLength].Clear();
        for (var first = 0; first < words.Length; first += PointsAtOnce)
        {
            var own = words.Slice(first, Math.Min(PointsAtOnce, words.Length - first));
            var nearest = neighbours.AsSpan(first * Each, own.Length * Each);
            var edge = 0;
            foreach (var word in own)
            {
                for (var end = edge + Each; edge < end; edge++)
                {
                    var neighbour = words[nearest[edge]];
                    bothMembers[edge] = word & neighbour;
                    bothOthers[edge] = ~(word | neighbour);
                }
            }

            BitCounts.Add(bothMembers[..edge], ofMembers, stride: 1);
            BitCounts.Add(bothOthers[..edge], ofOthers, stride: 1);
        }

        for (var group = 0; group < LabelBlock.Vectors; group++)
        {
            values[group] = (ofMembers[group] / pool.Members) + (ofOthers[group] / pool.Others);
        }
    }
}
