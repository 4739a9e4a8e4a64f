using System.Text;

namespace GofStream.Ingest;

/// <summary>
/// Picks one leaf out of a branch's entries. An entry holds the leaves one after another, and the length of a variable array is
/// in an earlier leaf or in another branch.
/// </summary>
internal sealed class RootLeafList : IDisposable
{
    private readonly RootLeaf[] leaves;
    private readonly RootLeaf wanted;
    private readonly int[] ownCounters;
    private readonly ColumnCursor?[] otherCounters;
    private readonly double[] numbers;

    public RootLeafList(RootLeaf[] leaves, RootLeaf wanted, IReadOnlyDictionary<int, TableColumn> counters)
    {
        this.leaves = leaves;
        this.wanted = wanted;
        numbers = new double[leaves.Length];
        ownCounters = new int[leaves.Length];
        otherCounters = new ColumnCursor?[leaves.Length];
        for (var i = 0; i < leaves.Length; i++)
        {
            var counter = leaves[i].Counter;
            ownCounters[i] = counter is null ? -1 : Array.FindIndex(leaves, 0, i, leaf => leaf.Position == counter.Position);
            if (counter is not null && ownCounters[i] < 0)
            {
                var isElsewhere = !Array.Exists(leaves, leaf => leaf.Position == counter.Position);
                otherCounters[i] = isElsewhere && counters.TryGetValue(counter.Position, out var column)
                    ? new ColumnCursor(column)
                    : throw new InputException("the length of its arrays is in a branch that is not read");
            }
        }
    }

    public void Read(RootBasket basket, ColumnChunk chunk)
    {
        var entries = new RootBuffer(basket.Data);
        if (leaves is [{ Counter: null, IsText: false }])
        {
            var bytes = entries.Take(long.CreateSaturating((double)basket.Entries * wanted.Width * wanted.Size));
            wanted.Convert(bytes.Span, chunk.Add(basket.Entries, wanted.Width));
        }
        else
        {
            for (var entry = 0; entry < basket.Entries; entry++)
            {
                ReadEntry(entries, chunk);
            }
        }

        entries.CheckUsedUp();
    }

    public void Dispose() => Array.ForEach(otherCounters, cursor => cursor?.Dispose());

    private void ReadEntry(RootBuffer entries, ColumnChunk chunk)
    {
        for (var i = 0; i < leaves.Length; i++)
        {
            var leaf = leaves[i];
            if (leaf.IsText)
            {
                var text = entries.StringBytes();
                if (leaf == wanted)
                {
                    chunk.AddText(Encoding.UTF8.GetString(text.Span));
                }

                continue;
            }

            var count = int.CreateSaturating(NextLength(i) * leaf.Width);
            var bytes = entries.Take((long)count * leaf.Size).Span;
            if (leaf == wanted)
            {
                leaf.Convert(bytes, chunk.Add(1, count));
            }

            if (count == 1 && i + 1 < leaves.Length)
            {
                leaf.Convert(bytes, numbers.AsSpan(i, 1));
            }
        }
    }

    private double NextLength(int leaf)
    {
        if (otherCounters[leaf] is { } cursor)
        {
            cursor.Advance();
            return cursor.Values[0];
        }

        return ownCounters[leaf] < 0 ? 1 : numbers[ownCounters[leaf]];
    }
}
