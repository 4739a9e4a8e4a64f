namespace GofStream.Stats.Unbinned;

/// <summary>For each point, the set of points that lie at or below it in every coordinate. One bit for each pair.</summary>
internal sealed class Dominance
{
    private readonly ulong[] sets;
    private readonly int words;

    public Dominance(PointCloud cloud)
    {
        var count = cloud.Count;
        words = Bits.WordsFor(count);
        sets = new ulong[(long)count * words];
        Array.Fill(sets, ulong.MaxValue);
        Ranks = new int[cloud.Columns.Length][];
        var passed = new ulong[words];
        foreach (var (coordinate, column) in cloud.Columns.Index())
        {
            double[] sorted = [.. column];
            int[] order = [.. Enumerable.Range(0, count)];
            Array.Sort(sorted, order);
            Array.Clear(passed);
            var ranks = Ranks[coordinate] = new int[count];
            for (int i = 0, ahead = 0; i < count; i++)
            {
                for (; ahead < count && sorted[ahead] <= sorted[i]; ahead++)
                {
                    Bits.Set(passed, order[ahead]);
                }

                ranks[order[i]] = ahead;
                var set = sets.AsSpan(order[i] * words, words);
                for (var word = 0; word < set.Length; word++)
                {
                    set[word] &= passed[word];
                }
            }
        }

        Counts = [.. Enumerable.Range(0, count).Select(i => Bits.CountCommon(this[i], this[i]))];
    }

    /// <summary>The size of each point's set, which includes the point.</summary>
    public int[] Counts { get; }

    /// <summary>For each coordinate alone, how many points lie at or below each point.</summary>
    public int[][] Ranks { get; }

    public ReadOnlySpan<ulong> this[int point] => sets.AsSpan(point * words, words);
}
