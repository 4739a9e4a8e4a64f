using GofStream.Contracts;
using GofStream.Service.Board;
using GofStream.Service.Kafka;
using GofStream.Service.Log;

namespace GofStream.Service.Api;

/// <summary>Puts a command in its monitor's log, and waits for the answer of whichever replica runs that monitor.</summary>
internal sealed class CommandSubmitter(MonitorBoard board, CommandLog log)
{
    // Below the 60 s after which proxies commonly give up.
    private static readonly TimeSpan AnswerWithin = TimeSpan.FromSeconds(45);
    private static readonly TimeSpan StatusWithin = TimeSpan.FromSeconds(5);

    /// <summary>Null where the monitor has not answered in time. It will still get the command.</summary>
    /// <exception cref="BrokerUnavailableException">The broker did not acknowledge the command.</exception>
    public async Task<AuditRecord?> SubmitAsync(OperatorCommand command, CancellationToken cancellation)
    {
        AuditEntry? Answer() => board.AuditOf(command.Monitor, command.Id);

        if (Answer() is null)
        {
            await log.AppendAsync(command, cancellation);
            await UntilAsync(() => Answer() is not null, AnswerWithin, cancellation);
        }

        if (Answer() is { Record.Applied: true } applied)
        {
            // The status comes through another topic, and the caller's next request should find the change in it.
            await UntilAsync(() => board.StatusTimeOf(command.Monitor) >= applied.Written, StatusWithin, cancellation);
        }

        return Answer()?.Record;
    }

    private async Task UntilAsync(Func<bool> condition, TimeSpan patience, CancellationToken cancellation)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(patience);
        for (var change = board.NextChange; !condition() && !deadline.IsCancellationRequested; change = board.NextChange)
        {
            await change.WaitAsync(deadline.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }
}
