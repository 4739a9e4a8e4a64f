using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GofStream.Stats.Distributions;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Sampling;

/// <summary>
/// An independent Poisson or binomial count in every cell, from tables. Immutable.
/// </summary>
/// <remarks>
/// A table for each cell would not fit the cache. But both families add: a count of mean 103.6 is one of mean 103 plus one of mean
/// 0.6. So cells of similar amounts (means, or trials) share the table of the smallest, and what each has left over is drawn in
/// the next layer in the same way. Nothing is approximated.
/// </remarks>
internal sealed class IndependentCounts
{
    /// <summary>Poisson means below this cost less as single entries scattered over the cells than as a table look-up each.</summary>
    private const double ScatterBelow = 0.125;

    /// <summary>The cells that go through all layers together: few enough to stay in the cache meanwhile.</summary>
    private const int TileCells = 4096;

    private const int FirstOctave = -3;
    private const int Octaves = 64;

    private readonly Tile[] tiles;
    private readonly double? probability;

    private IndependentCounts(double[] amounts, double? probability)
    {
        this.probability = probability;
        tiles = [.. Enumerable.Range(0, (amounts.Length + TileCells - 1) / TileCells).Select(_ => new Tile())];
        var open = Enumerable.Range(0, amounts.Length).ToArray().AsSpan();
        while ((open = KeepOpen(open, amounts)).Length > 0)
        {
            AddLayer(open, amounts);
        }

        foreach (var (index, tile) in tiles.Index())
        {
            var left = amounts.AsSpan(index * TileCells, Math.Min(TileCells, amounts.Length - (index * TileCells)));
            tile.ScatterMean = InOrder.Sum(left);
            tile.Scatter = tile.ScatterMean > 0 ? new AliasTable(left) : default;
        }
    }

    /// <summary>Uses up the array of means.</summary>
    public static IndependentCounts Poisson(double[] means) => new(means, null);

    /// <summary>Uses up the array of trials.</summary>
    public static IndependentCounts Binomial(double[] trials, double probability) => new(trials, probability);

    /// <summary>Fills the counts, and has a thinning measure each tile while it is in the cache.</summary>
    [MethodImpl(Lane.Hot)]
    public Tally Draw(Span<Lanes> counts, ref LaneRandom lanes, ref Xoshiro random, Thinning? thinning = null)
    {
        var flat = Lane.Flat(counts);
        var tally = default(Tally);
        for (var start = 0; start < counts.Length; start += TileCells)
        {
            var tile = tiles[start / TileCells];
            var end = Math.Min(start + TileCells, counts.Length);
            Cache.Clear(counts[start..end]);
            foreach (var (table, cells) in CollectionsMarshal.AsSpan(tile.Groups))
            {
                table.AddTo(counts, cells, ref lanes);
            }

            for (var lane = 0; lane < Lane.Count && tile.ScatterMean > 0; lane++)
            {
                var entries = (long)PoissonSampler.Next(ref random, tile.ScatterMean);
                SingleEntries.Add(flat[((start * Lane.Count) + lane)..], entries, tile.Scatter, ref random);
            }

            foreach (var (cell, amount) in CollectionsMarshal.AsSpan(tile.Untabled))
            {
                foreach (ref var count in flat.Slice(cell * Lane.Count, Lane.Count))
                {
                    count += probability is { } p ? BinomialSampler.Next(ref random, amount, p) : PoissonSampler.Next(ref random, amount);
                }
            }

            tally = thinning?.Measure(counts[..end], start, tally) ?? tally;
        }

        return tally;
    }

    private static Span<int> KeepOpen(Span<int> cells, double[] amounts)
    {
        var kept = 0;
        foreach (var cell in cells)
        {
            cells[kept] = cell;
            kept += amounts[cell] >= ScatterBelow ? 1 : 0;
        }

        return cells[..kept];
    }

    private static int OctaveOf(double amount) => (int)(BitConverter.DoubleToInt64Bits(amount) >> 52) - 1023 - FirstOctave;

    [MethodImpl(Lane.Hot)]
    private void AddLayer(ReadOnlySpan<int> open, double[] amounts)
    {
        Span<double> steps = stackalloc double[Octaves];
        ChooseSteps(open, amounts, steps);

        var groupByKey = new Dictionary<double, int>();
        var found = new List<(double Smallest, int Size)>();
        var groupOf = new int[open.Length];
        for (var i = 0; i < open.Length; i++)
        {
            var amount = amounts[open[i]];
            var step = steps[OctaveOf(amount)];
            if (double.IsNaN(step))
            {
                tiles[open[i] / TileCells].Untabled.Add((open[i], amount));
                amounts[open[i]] = 0;
                groupOf[i] = -1;
                continue;
            }

            var key = step > 0 ? Math.Floor(amount / step) * step : amount;
            ref var group = ref CollectionsMarshal.GetValueRefOrAddDefault(groupByKey, key, out var known);
            if (!known)
            {
                group = found.Count;
                found.Add((amount, 0));
            }

            found[group] = (Math.Min(found[group].Smallest, amount), found[group].Size + 1);
            groupOf[i] = group;
        }

        var sorted = new int[open.Length];
        var next = new int[found.Count];
        var tables = new CountTable[found.Count];
        for (int group = 0, start = 0; group < found.Count; start += found[group++].Size)
        {
            var amount = found[group].Smallest;
            tables[group] = probability is { } p ? CountTable.Of(new BinomialLaw(amount, p)) : CountTable.Of(new PoissonLaw(amount));
            next[group] = start;
        }

        for (var i = 0; i < open.Length; i++)
        {
            if (groupOf[i] >= 0)
            {
                sorted[next[groupOf[i]]++] = open[i];
                amounts[open[i]] -= found[groupOf[i]].Smallest;
            }
        }

        for (var group = 0; group < found.Count; group++)
        {
            AddToTiles(tables[group], new ArraySegment<int>(sorted, next[group] - found[group].Size, found[group].Size));
        }
    }

    [MethodImpl(Lane.Hot)]
    private void AddToTiles(CountTable table, ArraySegment<int> risingCells)
    {
        for (int start = 0, end = 1; end <= risingCells.Count; end++)
        {
            var tile = risingCells[start] / TileCells;
            if (end == risingCells.Count || risingCells[end] / TileCells != tile)
            {
                tiles[tile].Groups.Add((table, risingCells[start..end]));
                start = end;
            }
        }
    }

    /// <summary>How far apart the amounts of an octave's tables lie: 0 for a table each, and NaN for no tables.</summary>
    private void ChooseSteps(ReadOnlySpan<int> open, double[] amounts, Span<double> steps)
    {
        Span<int> cells = stackalloc int[Octaves];
        foreach (var cell in open)
        {
            cells[OctaveOf(amounts[cell])]++;
        }

        for (var octave = 0; octave < Octaves; octave++)
        {
            if (cells[octave] > 0)
            {
                var start = Math.ScaleB(1, octave + FirstOctave);
                var slots = CountTable.SlotsFor(2 * start * (probability * (1 - probability) ?? 1));

                // Tables cost time to build and room in the cache, so their slots follow the cells that they serve.
                // On the largest maps, a table for each number of trials saves the second layer.
                var mostSlots = probability is null ? 16384 : Math.Max(16384, cells[octave] / 2);
                var tables = Math.Max(Math.Clamp(cells[octave] / 256, 1, 16), Math.Clamp(cells[octave] * 6.0, 2048, mostSlots) / slots);
                var finest = cells[octave] > 2 * TileCells ? ScatterBelow / 8 : ScatterBelow;
                steps[octave] = slots > CountTable.MaxSlots ? double.NaN
                    : cells[octave] <= tables ? 0
                    : Math.Max(finest, Math.ScaleB(start, -Math.ILogB(tables)));
            }
        }
    }

    private sealed class Tile
    {
        public List<(CountTable Table, ArraySegment<int> Cells)> Groups { get; } = [];

        public List<(int Cell, double Amount)> Untabled { get; } = [];

        public AliasTable Scatter { get; set; }

        public double ScatterMean { get; set; }
    }
}
