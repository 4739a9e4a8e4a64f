using System.Runtime.CompilerServices;
using GofStream.Stats.Binned.Regions;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Binned.Statistics;

/// <summary>The largest log-likelihood ratio, for an excess or a deficit, over rectangles of all sizes, rows and columns.</summary>
/// <remarks>Source: docs/methods.md. It is a spatial scan statistic, and not among the methods of Rolke, <i>Power Studies</i>.</remarks>
internal sealed class ScanKernel : Kernel
{
    private readonly Level level;
    private readonly Interval[] xs;
    private readonly StripScan strips;

    /// <summary>Where each row of the summed-area table is kept. Few are needed at a time, so those stay in the cache.</summary>
    private readonly int[] slotOfRow;

    /// <summary>How many intervals of x end at or before each row.</summary>
    private readonly int[] endedBy;

    public ScanKernel(Level level)
    {
        this.level = level;
        xs = Interval.Scanned(level.Nx);
        strips = new StripScan(level, xs);
        slotOfRow = AssignSlots(xs, level.Nx);
        endedBy = new int[level.Nx + 1];
        for (var i = 0; i < xs.Length; i++)
        {
            endedBy[xs[i].End] = i + 1;
        }

        // After the strips' own memory come the table's rows, and the best score so far.
        ScratchLength = strips.ScratchLength + ((slotOfRow.Max() + 1) * (level.Ny + 1)) + 1;
    }

    public override IReadOnlyList<string> Outputs { get; } = ["Scan"];

    public override int ScratchLength { get; }

    public override bool TakesBands => true;

    [MethodImpl(Lane.Hot)]
    public override void Evaluate(in Block block, Span<Lanes> results)
    {
        ref var best = ref block.Scratch[ScratchLength - 1];
        if (block.FirstRow == 0)
        {
            Row(block, 0).Clear();
            best = Lanes.Zero;
        }

        for (var ix = block.FirstRow; ix * level.Ny < block.Counts.Length; ix++)
        {
            AddRow(block, ix);
            for (var i = endedBy[ix]; i < endedBy[ix + 1]; i++)
            {
                best = strips.Search(block, i, Row(block, xs[i].Start), Row(block, xs[i].End), best);
            }
        }

        results[0] = best;
    }

    private static int[] AssignSlots(Interval[] intervals, int bins)
    {
        var lastUse = new int[bins + 1];
        foreach (var interval in intervals)
        {
            lastUse[interval.Start] = interval.End;
        }

        var slots = new int[bins + 1];
        var busyUntil = new List<int>();
        for (var row = 0; row <= bins; row++)
        {
            var free = 0;
            while (free < busyUntil.Count && busyUntil[free] >= row)
            {
                free++;
            }

            if (free == busyUntil.Count)
            {
                busyUntil.Add(0);
            }

            slots[row] = free;
            busyUntil[free] = lastUse[row];
        }

        return slots;
    }

    private Span<Lanes> Row(in Block block, int row) =>
        block.Scratch.Slice(strips.ScratchLength + (slotOfRow[row] * (level.Ny + 1)), level.Ny + 1);

    /// <summary>The table sums each count's excess over its mean.</summary>
    [MethodImpl(Lane.Hot)]
    private void AddRow(in Block block, int ix)
    {
        var counts = block.Counts.Slice(ix * level.Ny, level.Ny);
        var shares = level.Shares.AsSpan(ix * level.Ny, counts.Length);
        Span<Lanes> above = Row(block, ix).Slice(1, counts.Length), sums = Row(block, ix + 1).Slice(1, counts.Length);
        var totals = block.Totals;
        var running = Row(block, ix + 1)[0] = Lanes.Zero;
        for (var iy = 0; iy < counts.Length; iy++)
        {
            running += counts[iy] - (totals * shares[iy]);
            sums[iy] = above[iy] + running;
        }
    }
}
