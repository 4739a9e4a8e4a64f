using System.Buffers;
using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace GofStream.Stats.Calibration;

/// <summary>
/// The statistics of the data (row 0) and of its replicates. Each block of replicates has a random stream of its own, so the
/// table does not depend on which thread drew what.
/// </summary>
internal sealed class ReplicateTable : IReplicateRows, IDisposable
{
    private static readonly TimeSpan WorthSharing = TimeSpan.FromMilliseconds(1);

    private readonly IExperiment experiment;
    private readonly TestOptions options;
    private readonly double[][] columns;
    private readonly Worker?[] workers;
    private int claimedBlocks;

    public ReplicateTable(IExperiment experiment, TestOptions options, int mostReplicates)
    {
        this.experiment = experiment;
        this.options = options;
        workers = new Worker?[Math.Clamp(options.Threads ?? Environment.ProcessorCount, 1, experiment.MaxThreads)];
        columns = new double[experiment.Columns.Count][];
        for (var column = 0; column < columns.Length; column++)
        {
            columns[column] = ArrayPool<double>.Shared.Rent(mostReplicates + 1 + experiment.BlockSize);
            var observed = experiment.Columns[column].Observed;
            columns[column][0] = double.IsNaN(observed) ? double.NegativeInfinity : observed;
        }
    }

    public int Rows { get; private set; } = 1;

    public ReadOnlySpan<double> this[int column] => columns[column].AsSpan(0, Rows);

    public void Extend(int rows)
    {
        var blocks = (rows - 2 + experiment.BlockSize) / experiment.BlockSize;

        // Small jobs end before a second thread would have woken.
        var start = Stopwatch.GetTimestamp();
        while (claimedBlocks < blocks && (workers.Length == 1 || Stopwatch.GetElapsedTime(start) < WorthSharing))
        {
            Draw(0, claimedBlocks++);
        }

        if (claimedBlocks < blocks)
        {
            DrawInParallel(blocks);
        }

        Rows = rows;
    }

    public void Dispose()
    {
        foreach (var worker in workers)
        {
            worker?.Replicator.Dispose();
        }

        foreach (var column in columns)
        {
            ArrayPool<double>.Shared.Return(column);
        }
    }

    private void DrawInParallel(int blocks)
    {
        try
        {
            Parallel.For(0, workers.Length, new ParallelOptions { CancellationToken = options.Cancellation }, thread =>
            {
                for (int block; (block = Interlocked.Increment(ref claimedBlocks) - 1) < blocks;)
                {
                    Draw(thread, block);
                }
            });
        }
        catch (AggregateException failures)
        {
            // Callers see the same exception with any number of threads.
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }

        claimedBlocks = blocks;
    }

    private void Draw(int thread, int block)
    {
        options.Cancellation.ThrowIfCancellationRequested();
        var size = experiment.BlockSize;
        var worker = workers[thread] ??= new(experiment.NewReplicator(), new SeededRandom(0), new double[columns.Length * size]);
        worker.Random.Restart(options.Seed, block);
        worker.Replicator.Fill(worker.Random, worker.Values);
        for (var column = 0; column < columns.Length; column++)
        {
            var rows = columns[column].AsSpan(1 + (block * size), size);
            for (var i = 0; i < rows.Length; i++)
            {
                // A replicate whose statistic is undefined counts against a rejection.
                var value = worker.Values[(column * size) + i];
                rows[i] = double.IsNaN(value) ? double.PositiveInfinity : value;
            }
        }
    }

    private sealed record Worker(IReplicator Replicator, SeededRandom Random, double[] Values);
}
