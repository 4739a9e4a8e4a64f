namespace GofStream.Stats.Unbinned;

/// <summary>Ways to split the pooled points in two. Each is the set of the points that count as data.</summary>
internal sealed class Labellings(int count, int points)
{
    private readonly int words = Bits.WordsFor(points);
    private readonly ulong[] bits = new ulong[count * Bits.WordsFor(points)];

    public int Count => count;

    public Span<ulong> this[int labelling] => bits.AsSpan(labelling * words, words);

    /// <summary>Replaces every labelling by a uniformly random one.</summary>
    public void Permute(int dataCount, SeededRandom random)
    {
        int[] order = [.. Enumerable.Range(0, points)];
        Array.Clear(bits);
        for (var labelling = 0; labelling < count; labelling++)
        {
            Shuffles.Partly(order, dataCount, random);
            var set = this[labelling];
            foreach (var point in order.AsSpan(0, dataCount))
            {
                Bits.Set(set, point);
            }
        }
    }

    /// <summary>The sets of the other sample. Bits past the last point are set too.</summary>
    public Labellings Complement()
    {
        var other = new Labellings(count, points);
        System.Numerics.Tensors.TensorPrimitives.OnesComplement<ulong>(bits, other.bits);
        return other;
    }
}
