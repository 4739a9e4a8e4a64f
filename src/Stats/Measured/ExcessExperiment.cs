using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GofStream.Stats.Calibration;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Measured;

/// <summary>
/// The statistics of the cells' excesses, and their replicates. All but Scan are sums of many terms whose mean and variance do not
/// depend on the shape of the cells' distributions, which is why normal replicates can calibrate them.
/// </summary>
internal sealed class ExcessExperiment : IExperiment
{
    public const string Smooth = "Smooth";
    public const string Scan = "Scan";
    public const string Chisquare = "Chisquare";
    public const string Overall = "Overall";

    private const int FewestBlocks = 4;

    // The variance of a squared excess follows from the fourth moment, which only so many entries make harmless.
    private const double WellFilled = 50;

    // Where the distribution is exact, a block with less variance counts as having this much, or one stray entry would drown all else.
    private const double LeastVariance = 0.5;

    private const long MemoryBudget = 512L << 20;

    private readonly ExcessNull model;
    private readonly ExcessScan scan;
    private readonly List<Scaled> levels = [];
    private readonly List<(string Method, int Level, double Weight)> statistics = [];
    private readonly int cells;
    private readonly double totalVariance;

    public ExcessExperiment(ExcessNull model, ExcessScan scan, double surprise, IReadOnlyList<string> methods, Resolutions resolutions)
    {
        this.model = model;
        this.scan = scan;
        cells = model.Variance.Length;
        totalVariance = Math.Max(InOrder.Sum(model.Variance), double.Epsilon);
        AddLevels(resolutions);
        foreach (var (depth, level) in levels.Index())
        {
            statistics.AddRange(level.Blocks.Blocks > 1 ? [(Smooth, depth, 1)] : []);
            statistics.AddRange(level.IsFilled.Contains(true) ? [(Chisquare, depth, depth == levels.Count - 1 ? 1 : 0.4)] : []);
        }

        statistics.AddRange(model.Differences.Shares.Length == 0 ? [(Overall, 0, 0.5 + (0.25 * levels.Count))] : []);

        // Last, because its table overwrites the standardised excesses.
        statistics.Add((Scan, 0, (model.IsExact ? 0.8 : 0.35) * levels.Count));
        statistics.RemoveAll(statistic => !methods.Contains(statistic.Method));
        if (statistics.Count == 0)
        {
            throw new RefusalException($"{string.Join(" and ", methods)} cannot test these cells; leave the methods to the default");
        }

        using var memory = new LaneBuffer(MemoryLength);
        for (var cell = 0; cell < cells; cell++)
        {
            memory.Span[cell] = Lane.Of(model.Differences.Excess[cell]);
        }

        var observed = new Lanes[statistics.Count];
        Evaluate(memory.Span, observed, scans: false);
        Columns =
        [
            .. statistics.Select((statistic, i) => (statistic, Value: statistic.Method == Scan ? surprise : observed[i][0]))
                .Select(own => new Column(own.statistic.Method, own.Value, 1e-5 * Math.Abs(own.Value), own.statistic.Weight)),
        ];
    }

    public IReadOnlyList<Column> Columns { get; }

    public int BlockSize => Lane.Count;

    public int MaxThreads => (int)Math.Max(1, MemoryBudget / (sizeof(double) * Lane.Count * (long)MemoryLength));

    // The excesses of every level, and room for the scan's table or one level's standardised excesses.
    private int MemoryLength => levels.Sum(level => level.Blocks.Blocks) + scan.ScratchLength;

    public IReplicator NewReplicator() => new Replicator(this, new LaneBuffer(MemoryLength));

    /// <summary>The sum of the products of neighbours, with diagonal ones at half weight.</summary>
    [MethodImpl(Lane.Hot)]
    private static Lanes NeighbourProducts(ReadOnlySpan<Lanes> pulls, int nx, int ny)
    {
        var sum = Lanes.Zero;
        for (int ix = 0, at = 0; ix < nx; ix++)
        {
            for (var iy = 0; iy < ny; iy++, at++)
            {
                var before = iy > 0 ? pulls[at - 1] : Lanes.Zero;
                if (ix > 0)
                {
                    var corners = (iy > 0 ? pulls[at - ny - 1] : Lanes.Zero) + (iy + 1 < ny ? pulls[at - ny + 1] : Lanes.Zero);
                    before += pulls[at - ny] + (corners * 0.5);
                }

                sum += pulls[at] * before;
            }
        }

        return sum;
    }

    private void AddLevels(Resolutions resolutions)
    {
        var blocks = new BlockLevel(model.Differences.Grid);
        var variances = model.Variance;
        var entries = model.Differences.Entries;
        while (true)
        {
            var least = model.IsExact ? LeastVariance : 0;
            levels.Add(new Scaled(
                blocks,
                Array.ConvertAll(variances, variance => variance > 0 ? 1 / Math.Sqrt(Math.Max(variance, least)) : 0),
                Array.ConvertAll(entries, count => count >= WellFilled || model.IsExact)));
            if (resolutions == Resolutions.Native || blocks.Coarser(FewestBlocks) is not { } coarser)
            {
                return;
            }

            blocks = coarser;
            variances = coarser.Gather(variances);
            entries = coarser.Gather(entries);
        }
    }

    [MethodImpl(Lane.Hot)]
    private void Evaluate(Span<Lanes> memory, Span<Lanes> results, bool scans)
    {
        var scratch = memory[^scan.ScratchLength..];
        var start = 0;
        for (var depth = 0; depth < levels.Count; depth++)
        {
            var (blocks, scales, isFilled) = levels[depth];
            var excess = memory.Slice(start, blocks.Blocks);
            if (depth > 0)
            {
                excess.Clear();
                for (int finer = 0, count = blocks.BlockOfFiner.Length; finer < count; finer++)
                {
                    excess[blocks.BlockOfFiner[finer]] += memory[start - count + finer];
                }
            }

            var total = Lanes.Zero;
            var squares = Lanes.Zero;
            for (var block = 0; block < excess.Length; block++)
            {
                total += excess[block];
                scratch[block] = excess[block] * scales[block];
                squares += isFilled[block] ? scratch[block] * scratch[block] : Lanes.Zero;
            }

            for (var i = 0; i < statistics.Count; i++)
            {
                results[i] = statistics[i].Level != depth ? results[i] : statistics[i].Method switch
                {
                    Smooth => NeighbourProducts(scratch, blocks.Nx, blocks.Ny),
                    Chisquare => squares,
                    Overall => total * total / totalVariance,
                    _ => scans ? scan.Evaluate(excess, scratch) : Lanes.Zero,
                };
            }

            start += excess.Length;
        }
    }

    private sealed record Scaled(BlockLevel Blocks, double[] Scales, bool[] IsFilled);

    private sealed class Replicator(ExcessExperiment experiment, LaneBuffer memory) : IReplicator
    {
        public void Fill(SeededRandom random, Span<double> values)
        {
            experiment.model.Draw(memory.Span[..experiment.cells], random);
            experiment.Evaluate(memory.Span, MemoryMarshal.Cast<double, Lanes>(values), scans: true);
        }

        public void Dispose() => memory.Dispose();
    }
}
