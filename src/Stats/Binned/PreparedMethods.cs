using GofStream.Stats.Binned.Statistics;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Binned;

/// <summary>The chosen methods, prepared on every level that they run on. Immutable, so threads share it.</summary>
internal sealed class PreparedMethods
{
    private const int MostOutputs = 4;

    /// <summary>The cells that all kernels read before any reads on: few enough to stay in the cache meanwhile.</summary>
    private const int BandCells = 8192;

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
        MemoryLength = scratchOffset + levels.Max(level => level.Steps.Sum(step => step.ScratchLength));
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
        for (var depth = 0; depth < levels.Count; depth++)
        {
            var (level, offset, steps) = levels[depth];
            var map = new Block(memory.Slice(offset, level.Cells), totals, level.Comparison.Margins, []);
            var bandRows = Math.Max(1, BandCells / level.Ny);
            for (var firstRow = 0; firstRow < level.Nx; firstRow += bandRows)
            {
                var counts = map.Counts[..(Math.Min(firstRow + bandRows, level.Nx) * level.Ny)];
                var scratch = memory[scratchOffset..];
                foreach (var step in steps)
                {
                    if (step.TakesBands || counts.Length == level.Cells)
                    {
                        var band = map with { Counts = counts, FirstRow = step.TakesBands ? firstRow : 0, Scratch = scratch };
                        step.Evaluate(band, results, statistics);
                    }

                    scratch = scratch[step.ScratchLength..];
                }

                if (depth + 1 < levels.Count)
                {
                    levels[depth + 1].Level.Gather(counts, memory[levels[depth + 1].Offset..], firstRow);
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

        public int ScratchLength { get; } = Kernel.ScratchLength;

        public bool TakesBands { get; } = Kernel.TakesBands;

        public void Evaluate(in Block block, Span<Lanes> results, Span<Lanes> statistics)
        {
            Kernel.Evaluate(block, results);
            foreach (var (output, column) in Columns)
            {
                statistics[column] = results[output];
            }
        }
    }
}
