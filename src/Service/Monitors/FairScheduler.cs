using System.Diagnostics.CodeAnalysis;

namespace GofStream.Service.Monitors;

/// <summary>
/// Shares the cores among the monitors. Quick turns and slow turns wait in separate lines, each first come, first served, and the
/// operating system shares the cores between the lines. So a small monitor never waits for a huge one to finish.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "The semaphores hold no handle, and aborted turns may outlive the service.")]
internal sealed class FairScheduler
{
    /// <summary>
    /// A monitor whose test takes longer belongs in the slow line. A small monitor's test of a faulty window stays below it,
    /// since its alert is the last thing that should wait.
    /// </summary>
    public static readonly TimeSpan SlowAbove = TimeSpan.FromSeconds(3);

    /// <summary>How long a turn keeps its place in the quick line.</summary>
    private static readonly TimeSpan Slice = TimeSpan.FromMilliseconds(250);

    private readonly int cores;
    private readonly SemaphoreSlim quick;
    private readonly SemaphoreSlim slow;
    private readonly SemaphoreSlim overrun;

    public FairScheduler(int cores)
    {
        // Each running test holds its working memory, which is why no line is unbounded.
        this.cores = cores;
        quick = new(cores);
        slow = new(cores);
        overrun = new(2 * cores);
        // The pool adds threads only slowly above its minimum, and HTTP requests must not wait for that.
        ThreadPool.GetMinThreads(out var workers, out var ports);
        ThreadPool.SetMinThreads(Math.Max(workers, (6 * cores) + 4), ports);
    }

    /// <summary>
    /// Runs a turn when its line has room. One that was not expected to be slow gives up its place when it proves so.
    /// </summary>
    /// <param name="turn">The work. It is told how many threads it may use.</param>
    /// <param name="expectSlow">Which line it joins.</param>
    public async Task RunAsync(Action<int> turn, bool expectSlow)
    {
        var place = expectSlow ? slow : quick;
        await place.WaitAsync();
        try
        {
            var threads = expectSlow ? cores / (cores - slow.CurrentCount) : 1;
            var running = Task.Run(() => turn(threads));
            await running.WaitAsync(Slice).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            while (place == quick && !running.IsCompleted)
            {
                if (await overrun.WaitAsync(0))
                {
                    place = overrun;
                    quick.Release();
                }
                else
                {
                    await running.WaitAsync(Slice).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                }
            }

            await running;
        }
        finally
        {
            place.Release();
        }
    }
}
