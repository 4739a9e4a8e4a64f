using GofStream.Contracts;
using GofStream.Monitor;
using GofStream.Service.Kafka;

namespace GofStream.Service.Log;

/// <summary>
/// Takes an operator's command to its monitor, from any replica. The outcome comes as a record in the audit topic.
/// </summary>
internal sealed class CommandLog(RequestWriter writer, TopicNames names)
{
    /// <summary>Completes when the broker has the command.</summary>
    /// <exception cref="BrokerUnavailableException">It has not acknowledged it.</exception>
    public Task AppendAsync(OperatorCommand command, CancellationToken cancellation) => writer.WriteAsync(
        names.Binned,
        command.Monitor,
        Frame.Write<LogEntry>(new CommandEntry(command.Monitor), LogCodec.Encode(new CommandRecord(command))),
        cancellation);
}
