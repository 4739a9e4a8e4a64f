using GofStream.Stats.Kernels;

namespace GofStream.Stats.Binned.Statistics;

/// <summary>A user's statistic, called for one lane at a time.</summary>
internal sealed class CustomKernel(IBinnedStatistic statistic, Level level) : Kernel
{
    public override IReadOnlyList<string> Outputs { get; } = [statistic.Name];

    public override int ScratchLength => (3 * level.Cells / Lane.Count) + 1;

    public override void Evaluate(in Block block, Span<Lanes> results)
    {
        var comparison = level.Comparison;
        var cells = level.Cells;
        var memory = Lane.Flat(block.Scratch);
        var counts = memory[..cells];
        var expected = memory.Slice(cells, cells);
        var reference = memory.Slice(2 * cells, comparison.Margins.IsTwoSample ? cells : 0);
        for (var lane = 0; lane < Lane.Count; lane++)
        {
            for (var cell = 0; cell < cells; cell++)
            {
                counts[cell] = block.Counts[cell][lane];
                expected[cell] = block.Totals[lane] * level.Shares[cell];
            }

            for (var cell = 0; cell < reference.Length; cell++)
            {
                reference[cell] = comparison.Counts[cell] + comparison.Reference[cell] - counts[cell];
            }

            Lane.Flat(results)[lane] = statistic.Compute(
                new() { Grid = level.Grid, Counts = counts, Expected = expected, Reference = reference });
        }
    }
}
