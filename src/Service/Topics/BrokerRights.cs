using System.Text.Json;
using Confluent.Kafka;
using Confluent.Kafka.Admin;
using GofStream.Service.Kafka;

namespace GofStream.Service.Topics;

/// <summary>What the broker lets this client do. Each call throws <c>KafkaException</c> where the broker cannot be reached.</summary>
internal interface IBrokerRights
{
    /// <summary>Null where the broker does not tell, as before Kafka 2.3.</summary>
    Task<IReadOnlyCollection<AclOperation>?> OnTopicAsync(string topic);

    /// <summary>Null where the broker does not tell.</summary>
    Task<IReadOnlyCollection<AclOperation>?> OnGroupAsync(string group);

    /// <summary>Whether the broker gives an idempotent producer its id.</summary>
    Task<bool> MayWriteIdempotentlyAsync();

    /// <summary>The broker's reason where it would not create the topic. Nothing is created.</summary>
    Task<string?> WouldCreateAsync(TopicPlan topic, int partitions, int? replicationFactor);
}

/// <summary>Asks for the authorized operations of KIP-430, which needs no right to read the access lists.</summary>
internal sealed class KafkaRights(KafkaClients clients, KafkaTopicAdmin topics) : IBrokerRights, IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    private readonly IAdminClient admin = clients.Admin();

    public async Task<IReadOnlyCollection<AclOperation>?> OnTopicAsync(string topic)
    {
        if (await topics.IsInMemoryAsync())
        {
            return null;
        }

        var options = new DescribeTopicsOptions { IncludeAuthorizedOperations = true, RequestTimeout = Patience };
        var described = await admin.DescribeTopicsAsync(TopicCollection.OfTopicNames([topic]), options);
        return described.TopicDescriptions[0].AuthorizedOperations;
    }

    public async Task<IReadOnlyCollection<AclOperation>?> OnGroupAsync(string group)
    {
        if (await topics.IsInMemoryAsync())
        {
            return null;
        }

        try
        {
            var options = new DescribeConsumerGroupsOptions { IncludeAuthorizedOperations = true, RequestTimeout = Patience };
            return (await admin.DescribeConsumerGroupsAsync([group], options)).ConsumerGroupDescriptions[0].AuthorizedOperations;
        }
        catch (DescribeConsumerGroupsException refusal)
        {
            // Newer brokers describe no group that has never had a member.
            return refusal.Results.ConsumerGroupDescriptions[0].Error.Code == ErrorCode.GroupAuthorizationFailed ? [] : null;
        }
    }

    // Which right this takes depends on the broker's version, so it is tried. Asking for an id writes nothing.
    public async Task<bool> MayWriteIdempotentlyAsync()
    {
        var verdict = new TaskCompletionSource<bool>(TaskCreationOptions.RunContinuationsAsynchronously);
        using var producer = clients.ObservedProducer(statistics =>
        {
            using var json = JsonDocument.Parse(statistics);
            if (json.RootElement.GetProperty("eos").GetProperty("idemp_state").GetString() is ("Assigned" or "FatalError") and var state)
            {
                verdict.TrySetResult(state == "Assigned");
            }
        });
        await Task.WhenAny(verdict.Task, Task.Delay(Patience));
        return verdict.Task.IsCompleted && await verdict.Task;
    }

    public Task<string?> WouldCreateAsync(TopicPlan topic, int partitions, int? replicationFactor) =>
        topics.WouldCreateAsync(topic, partitions, replicationFactor);

    public void Dispose() => admin.Dispose();
}
