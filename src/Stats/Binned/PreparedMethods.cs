using GofStream.Stats.Binned.Statistics;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Binned;

/// <summary>The chosen methods, prepared on every level that they run on. Immutable, so threads share it.</summary>
internal sealed class PreparedMethods
{
    private const int MostOutputs = 4;

    private readonly List<(Level Level, int Offset, Step[] Steps)> levels = [];
    private readonly int scratchOffset;

    public PreparedMethods(Comparison comparison, IReadOnlyList<BinnedMethod> methods, Resolutions resolutions)
    {
        var statistics = new List<(BinnedMethod Method, Level Level, Step Step, int Output)>();
        var waiting = methods.ToList();
        for (var level = new Level(comparison, resolutions); ; level = level.Coarser())
        {
            var here = waiting.FindAll(method => method.IsAffordable?.Invoke(level) != false);
            var steps = here.GroupBy(method => method.Prepare).Select(sharing =>
            {
                var step = new Step(sharing.Key(level));
                statistics.AddRange(
                    from method in sharing
                    from output in step.Kernel.Outputs.Index()
                    where output.Item == method.Name
                    select (method, level, step, output.Index));
                return step;
            });
            levels.Add((level, scratchOffset, [.. steps]));
            scratchOffset += level.Cells;
            Notes = [.. Notes, .. here.Where(method => method.IsAffordable is not null && level.Depth > 0).Select(method =>
                $"{method.Name} ran on {level.Nx} × {level.Ny} cells, since its cost grows too fast for the given grid.")];
            waiting.RemoveAll(method => here.Contains(method) && !(method.EveryLevel && resolutions == Resolutions.Pyramid));
            if (waiting.Count == 0 || level.IsCoarsest)
            {
                break;
            }
        }

        var ordered = methods.SelectMany(method => statistics.Where(statistic => statistic.Method == method)).ToArray();
        foreach (var (column, statistic) in ordered.Index())
        {
            statistic.Step.Columns.Add((statistic.Output, column));
        }

        Statistics = [.. ordered.Select(statistic => (statistic.Method.Name, statistic.Method.Weight(statistic.Level)))];
        MemoryLength = scratchOffset + levels.SelectMany(level => level.Steps).Max(step => step.Kernel.ScratchLength);
    }

    /// <summary>In the order of the methods, and within a method from fine to coarse.</summary>
    public IReadOnlyList<(string Method, double Weight)> Statistics { get; }

    public IReadOnlyList<string> Notes { get; } = [];

    /// <summary>The vectors of working memory that <see cref="Evaluate"/> needs.</summary>
    public int MemoryLength { get; }

    /// <summary>Those of each statistic's null; null unless all are known.</summary>
    public NullMoments[]? Moments()
    {
        var moments = new NullMoments[Statistics.Count];
        foreach (var step in levels.SelectMany(level => level.Steps))
        {
            foreach (var (output, column) in step.Columns)
            {
                if (step.Kernel.Moments(output) is not { } own)
                {
                    return null;
                }

                moments[column] = own;
            }
        }

        return moments;
    }

    /// <summary>Evaluates the histograms that stand at the start of the memory.</summary>
    public void Evaluate(Span<Lanes> memory, Lanes totals, Span<Lanes> statistics)
    {
        Span<Lanes> results = stackalloc Lanes[MostOutputs];
        var finer = Span<Lanes>.Empty;
        foreach (var (level, offset, steps) in levels)
        {
            var counts = memory.Slice(offset, level.Cells);
            if (level.Depth > 0)
            {
                level.Gather(finer, counts);
            }

            finer = counts;
            var block = new Block(counts, totals, level.Comparison.Margins, memory[scratchOffset..]);
            foreach (var step in steps)
            {
                step.Kernel.Evaluate(block, results);
                foreach (var (output, column) in step.Columns)
                {
                    statistics[column] = results[output];
                }
            }
        }
    }

    /// <summary>The statistics of the comparison's own data, by the same code as the replicates'.</summary>
    public double[] EvaluateData(Span<Lanes> memory)
    {
        var comparison = levels[0].Level.Comparison;
        for (var cell = 0; cell < comparison.Counts.Length; cell++)
        {
            memory[cell] = Lane.Of(comparison.Counts[cell]);
        }

        var statistics = new Lanes[Statistics.Count];
        Evaluate(memory, Lane.Of(comparison.Margins.Entries), statistics);
        return Array.ConvertAll(statistics, lanes => lanes[0]);
    }

    private sealed record Step(Kernel Kernel)
    {
        public List<(int Output, int Column)> Columns { get; } = [];
    }
}
