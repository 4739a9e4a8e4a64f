using System.Runtime.InteropServices;
using GofStream.Stats.Calibration;
using GofStream.Stats.Kernels;
using GofStream.Stats.Sampling;

namespace GofStream.Stats.Binned;

/// <summary>A comparison's statistics and their replicates, eight at a time.</summary>
internal sealed class BinnedExperiment : IExperiment, IDisposable
{
    /// <summary>Threads stop being added when their working memory together would pass this.</summary>
    private const long MemoryBudget = 512L << 20;

    private readonly Comparison comparison;
    private readonly IReadOnlyList<BinnedMethod> methods;
    private readonly TestOptions options;
    private readonly IBinnedFamily? family;
    private readonly PreparedMethods prepared;
    private readonly INullSampler sampler;

    /// <summary>The memory that evaluated the data, until the first replicator takes it over.</summary>
    private LaneBuffer? spare;

    /// <param name="comparison">The data and their null hypothesis.</param>
    /// <param name="methods">The methods to run.</param>
    /// <param name="options">The rest of the test's settings.</param>
    /// <param name="family">What to fit to every replicate, where the model was fitted to the data.</param>
    /// <param name="outsidePValue">The p-value of the entries off the axes, where they are tested.</param>
    public BinnedExperiment(
        Comparison comparison, IReadOnlyList<BinnedMethod> methods, TestOptions options, IBinnedFamily? family, double? outsidePValue)
    {
        this.comparison = comparison;
        this.methods = methods;
        this.options = options;
        this.family = family;
        prepared = new PreparedMethods(comparison, methods, options.Resolutions);
        sampler = comparison.NewSampler(options);
        spare = new LaneBuffer(prepared.MemoryLength);
        Columns = ColumnsOf(prepared, spare.Span, outsidePValue);
    }

    public IReadOnlyList<Column> Columns { get; }

    public IReadOnlyList<string> Notes => prepared.Notes;

    public int BlockSize => Lane.Count;

    public int MaxThreads => (int)Math.Max(1, MemoryBudget / (sizeof(double) * Lane.Count * (long)prepared.MemoryLength));

    /// <summary>The data's statistics, and last that of the entries off the axes.</summary>
    public static List<Column> ColumnsOf(PreparedMethods prepared, Span<Lanes> memory, double? outsidePValue)
    {
        var observed = prepared.EvaluateData(memory);
        var columns = prepared.Statistics
            .Zip(observed, (statistic, value) => new Column(statistic.Method, value, 1e-10 * Math.Abs(value), statistic.Weight))
            .ToList();
        if (outsidePValue is { } pValue)
        {
            columns.Add(new Column(OutsideCell.Method, Math.Abs(Math.Log(pValue)), 0, OutsideCell.Weight));
        }

        return columns;
    }

    public IReplicator NewReplicator() =>
        new Replicator(this, Interlocked.Exchange(ref spare, null) ?? new LaneBuffer(prepared.MemoryLength));

    public void Dispose() => spare?.Dispose();

    private void Fill(Span<Lanes> memory, SeededRandom random, Span<double> values)
    {
        var totals = sampler.Draw(memory[..comparison.Grid.Cells], random);
        if (family is null)
        {
            prepared.Evaluate(memory, totals, MemoryMarshal.Cast<double, Lanes>(values));
        }
        else
        {
            Refit(family, memory, values);
        }

        // Given the total on the axes the shape says nothing of the entries off them, so that p-value is an independent uniform.
        foreach (ref var value in values[(prepared.Statistics.Count * Lane.Count)..])
        {
            value = -Math.Log(1 - random.NextDouble());
        }
    }

    /// <summary>Each replicate has a model of its own, so its statistics are prepared anew.</summary>
    private void Refit(IBinnedFamily family, Span<Lanes> memory, Span<double> values)
    {
        var grid = comparison.Grid;
        var counts = new long[comparison.Grid.Cells];
        var replicates = new Histogram[Lane.Count];
        for (var lane = 0; lane < Lane.Count; lane++)
        {
            for (var cell = 0; cell < counts.Length; cell++)
            {
                counts[cell] = (long)memory[cell][lane];
            }

            replicates[lane] = new Histogram(grid, counts);
        }

        foreach (var (lane, replicate) in replicates.Index())
        {
            var refitted = Comparison.Of(replicate, family.Fit(replicate, options.Mask).Model, options);
            foreach (var (column, value) in new PreparedMethods(refitted, methods, options.Resolutions).EvaluateData(memory).Index())
            {
                values[(column * Lane.Count) + lane] = value;
            }
        }
    }

    private sealed class Replicator(BinnedExperiment experiment, LaneBuffer memory) : IReplicator
    {
        public void Fill(SeededRandom random, Span<double> values) => experiment.Fill(memory.Span, random, values);

        public void Dispose() => memory.Dispose();
    }
}
