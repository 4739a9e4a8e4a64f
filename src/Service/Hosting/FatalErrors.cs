using Microsoft.Extensions.Hosting;

namespace GofStream.Service.Hosting;

/// <summary>Stops the service for an error that it cannot go on after. A new process recovers from the checkpoints.</summary>
internal sealed class FatalErrors(IHostApplicationLifetime lifetime)
{
    private Exception? first;

    public Exception? First => Volatile.Read(ref first);

    public void Report(Exception error)
    {
        if (Interlocked.CompareExchange(ref first, error, null) is null)
        {
            // Not on the caller's thread, which may be a client's or hold a lock.
            _ = Task.Run(lifetime.StopApplication);
        }
    }

    /// <summary>Runs work that should end only when cancelled, and reports any other error.</summary>
    public async Task GuardAsync(Func<Task> work)
    {
        try
        {
            await work();
        }
        catch (OperationCanceledException)
        {
            // The usual way to end.
        }
        catch (Exception error)
        {
            Report(error);
        }
    }
}
