using GofStream.Service.Kafka;
using GofStream.Service.Security;
using GofStream.Service.Topics;

namespace GofStream.Service.Health;

/// <summary>A part of the service that must have caught up before the replica is ready.</summary>
internal interface IReadinessCheck
{
    /// <summary>What it is waiting for, as a sentence; null when it is ready.</summary>
    string? Obstacle { get; }
}

/// <summary>Whether this replica can do its work now.</summary>
internal sealed class Readiness(
    TopicSetup setup,
    BrokerProbe probe,
    KafkaClients clients,
    IEnumerable<IReadinessCheck> checks,
    Secrets secrets,
    TimeProvider time)
{
    private static readonly TimeSpan BrokerGoneAfter = TimeSpan.FromSeconds(10);

    public IReadOnlyList<string> Problems =>
        [.. checks.Select(check => check.Obstacle).Prepend(BrokerProblem).OfType<string>().Select(secrets.Hide)];

    /// <summary>Why nothing can be written now, if so.</summary>
    public string? BrokerProblem => probe.Latest switch
    {
        null =>
            $"{(setup.Ready.IsCompleted ? "The broker has not answered yet." : setup.Obstacle)} {clients.LastError}".TrimEnd(),
        _ when setup.IsUnfit => setup.Obstacle,
        var ends when time.GetUtcNow() - ends.Time > BrokerGoneAfter =>
            $"The broker has not answered since {ends.Time:u}. {clients.LastError}".TrimEnd(),
        _ => null,
    };
}
