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
        if (!await IsInMemoryAsync())
        {
            return await RequestCreationAsync(topics, partitions, replicationFactor, isTrial: false);
        }

        using var user = clients.Admin(createTopicsOnUse: true);
        foreach (var topic in topics)
        {
            user.GetMetadata(topic.Name, Patience);
        }

        return null;
    }

    public async Task<string?> WouldCreateAsync(TopicPlan topic, int partitions, int? replicationFactor) =>
        await IsInMemoryAsync() ? null : await RequestCreationAsync([topic], partitions, replicationFactor, isTrial: true);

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
        catch (DescribeConfigsException failure) when (failure.Results[0].Error.Code is not ErrorCode.UnknownTopicOrPart)
        {
            return null;
        }
        catch (KafkaException failure) when (failure.Error.Code == ErrorCode.Local_UnsupportedFeature)
        {
            return null;
        }
    }

    /// <summary>Where partitions end for a consumer of committed data. Those whose leader does not answer are left out.</summary>
    public async Task<Dictionary<TopicPartition, long>> ReadEndsAsync(IEnumerable<TopicPartition> partitions)
    {
        // Older in-memory clusters, such as kcat's, garble the answer for several partitions, and that crashes the client library.
        var requests = partitions.Chunk(isForeignInMemory ? 1 : int.MaxValue);
        var answers = await Task.WhenAll(requests.Select(request => ListOffsetsAsync(request, OffsetSpec.Latest())));
        return answers.SelectMany(answer => answer).Select(answer => answer.TopicPartitionOffsetError)
            .ToDictionary(answer => answer.TopicPartition, answer => answer.Offset.Value);
    }

    /// <summary>The oldest message of each partition that has one. The in-memory cluster cannot tell.</summary>
    public async Task<Dictionary<TopicPartition, OldestMessage>> ReadOldestAsync(IEnumerable<TopicPartition> partitions)
    {
        var answers = await IsInMemoryAsync() ? [] : await ListOffsetsAsync([.. partitions], OffsetSpec.ForTimestamp(0));
        return answers.ToDictionary(
            answer => answer.TopicPartitionOffsetError.TopicPartition,
            answer => new OldestMessage(answer.TopicPartitionOffsetError.Offset, answer.Timestamp));
    }

    public void Dispose()
    {
        // The container disposes this once for each of its types, and the client throws the second time.
        if (!Interlocked.Exchange(ref disposed, true))
        {
            admin.Dispose();
        }
    }

    private async Task<List<ListOffsetsResultInfo>> ListOffsetsAsync(TopicPartition[] partitions, OffsetSpec offset)
    {
        var wanted = partitions.Select(each => new TopicPartitionOffsetSpec { TopicPartition = each, OffsetSpec = offset });
        List<ListOffsetsResultInfo> answers;
        try
        {
            var options = new ListOffsetsOptions { RequestTimeout = Patience, IsolationLevel = IsolationLevel.ReadCommitted };
            answers = (await admin.ListOffsetsAsync(wanted, options)).ResultInfos;
        }
        catch (ListOffsetsException partly)
        {
            answers = partly.Result.ResultInfos;
        }

        return answers.FindAll(answer => answer.TopicPartitionOffsetError is { Error.IsError: false, Offset.Value: >= 0 });
    }

    private async Task<string?> RequestCreationAsync(IReadOnlyList<TopicPlan> topics, int partitions, int? replicationFactor, bool isTrial)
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
            await admin.CreateTopicsAsync(
                wanted, new() { RequestTimeout = 6 * Patience, OperationTimeout = 4 * Patience, ValidateOnly = isTrial });
            return null;
        }
        catch (CreateTopicsException failure)
        {
            // Replicas that start together race to create the same topics.
            return failure.Results.Select(result => result.Error)
                .FirstOrDefault(error => error.IsError && error.Code != ErrorCode.TopicAlreadyExists)?.Reason;
        }
    }

    /// <summary>The in-memory cluster neither creates nor describes topics. Hosted by another program, it names no controller.</summary>
    public async Task<bool> IsInMemoryAsync()
    {
        try
        {
            inMemory ??= (await admin.DescribeClusterAsync(new() { RequestTimeout = Patience })).ClusterId
                ?.StartsWith("mockCluster", StringComparison.Ordinal) == true;
        }
        catch (KafkaException failure) when (failure.Error.Reason.Contains("waiting for controller", StringComparison.Ordinal))
        {
            isForeignInMemory = await LacksAdminRequestsAsync();
            inMemory = isForeignInMemory;
        }

        return inMemory.Value;
    }

    // A real cluster has no controller during an election, but each of its brokers can describe itself.
    private async Task<bool> LacksAdminRequestsAsync()
    {
        var broker = admin.GetMetadata(Patience).Brokers.FirstOrDefault() ?? throw new KafkaException(ErrorCode.BrokerNotAvailable);
        try
        {
            await admin.DescribeConfigsAsync(
                [new ConfigResource { Type = ResourceType.Broker, Name = $"{broker.BrokerId}" }], new() { RequestTimeout = Patience });
            return false;
        }
        catch (DescribeConfigsException)
        {
            return false;
        }
        catch (KafkaException failure) when (failure.Error.Code == ErrorCode.Local_UnsupportedFeature)
        {
            return true;
        }
    }
}
