using Confluent.Kafka;
using Confluent.Kafka.Admin;
using GofStream.Service.Kafka;

namespace GofStream.Service.Topics;

/// <summary>Topics and their ends, through Kafka's admin API.</summary>
internal sealed class KafkaTopicAdmin(KafkaClients clients) : ITopicAdmin, IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    private readonly IAdminClient admin = clients.Admin();
    private bool? inMemory;
    private bool isForeignInMemory;
    private bool disposed;

    public int? CountPartitions(string topic)
    {
        var found = admin.GetMetadata(topic, Patience).Topics.Single();
        return found.Error.Code switch
        {
            ErrorCode.NoError => found.Partitions.Count,
            ErrorCode.UnknownTopicOrPart => null,
            _ => throw new KafkaException(new Error(found.Error.Code, $"{topic}: {found.Error.Reason}")),
        };
    }

    public async Task<string?> TryCreateAsync(IReadOnlyList<TopicPlan> topics, int partitions, int? replicationFactor)
    {
        var refusal = await IsInMemoryAsync() ? null : await RequestCreationAsync(topics, partitions, replicationFactor);
        if (refusal is not null || await IsInMemoryAsync())
        {
            using var user = clients.Admin(createTopicsOnUse: true);
            foreach (var topic in topics)
            {
                user.GetMetadata(topic.Name, Patience);
            }
        }

        return refusal;
    }

    public async Task<IReadOnlyDictionary<string, string>?> TryReadSettingsAsync(string topic)
    {
        if (await IsInMemoryAsync())
        {
            return new Dictionary<string, string>();
        }

        try
        {
            var described = await admin.DescribeConfigsAsync(
                [new ConfigResource { Type = ResourceType.Topic, Name = topic }], new() { RequestTimeout = Patience });
            return described.Single().Entries.ToDictionary(entry => entry.Key, entry => entry.Value.Value);
        }
        catch (KafkaException)
        {
            return null;
        }
    }

    /// <summary>Where partitions end for a consumer of committed data. Those whose leader does not answer are left out.</summary>
    public async Task<Dictionary<TopicPartition, long>> ReadEndsAsync(IEnumerable<TopicPartition> partitions)
    {
        // Older in-memory clusters, such as kcat's, garble the answer for several partitions, and that crashes the client library.
        var requests = partitions.Chunk(isForeignInMemory ? 1 : int.MaxValue);
        return (await Task.WhenAll(requests.Select(ListEndsAsync))).SelectMany(answers => answers)
            .Select(answer => answer.TopicPartitionOffsetError)
            .Where(answer => !answer.Error.IsError && answer.Offset >= 0)
            .ToDictionary(answer => answer.TopicPartition, answer => answer.Offset.Value);
    }

    public void Dispose()
    {
        // The container disposes this once for each of its types, and the client throws the second time.
        if (!Interlocked.Exchange(ref disposed, true))
        {
            admin.Dispose();
        }
    }

    private async Task<List<ListOffsetsResultInfo>> ListEndsAsync(TopicPartition[] partitions)
    {
        var wanted = partitions.Select(each => new TopicPartitionOffsetSpec { TopicPartition = each, OffsetSpec = OffsetSpec.Latest() });
        try
        {
            var options = new ListOffsetsOptions { RequestTimeout = Patience, IsolationLevel = IsolationLevel.ReadCommitted };
            return (await admin.ListOffsetsAsync(wanted, options)).ResultInfos;
        }
        catch (ListOffsetsException partly)
        {
            return partly.Result.ResultInfos;
        }
    }

    private async Task<string?> RequestCreationAsync(IReadOnlyList<TopicPlan> topics, int partitions, int? replicationFactor)
    {
        var wanted = topics.Select(topic => new TopicSpecification
        {
            Name = topic.Name,
            NumPartitions = partitions,
            ReplicationFactor = (short)(replicationFactor ?? -1),
            Configs = new(topic.Settings),
        });
        try
        {
            await admin.CreateTopicsAsync(wanted, new() { RequestTimeout = 6 * Patience, OperationTimeout = 4 * Patience });
            return null;
        }
        catch (CreateTopicsException failure)
        {
            // Replicas that start together race to create the same topics.
            return failure.Results.Select(result => result.Error)
                .FirstOrDefault(error => error.IsError && error.Code != ErrorCode.TopicAlreadyExists)?.Reason;
        }
    }

    // The in-memory cluster neither creates nor describes topics. Hosted by another program, it names no controller either.
    private async Task<bool> IsInMemoryAsync()
    {
        try
        {
            inMemory ??= (await admin.DescribeClusterAsync(new() { RequestTimeout = Patience })).ClusterId
                ?.StartsWith("mockCluster", StringComparison.Ordinal) == true;
        }
        catch (KafkaException failure) when (failure.Error.Reason.Contains("waiting for controller", StringComparison.Ordinal))
        {
            // This throws if the real cause is that the broker has gone.
            inMemory = isForeignInMemory = admin.GetMetadata(Patience).Brokers.TrueForAll(broker => broker.Host == "127.0.0.1");
        }

        return inMemory.Value;
    }
}
