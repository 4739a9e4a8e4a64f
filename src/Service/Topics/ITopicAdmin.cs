namespace GofStream.Service.Topics;

/// <summary>
/// The broker's management of topics. Each call throws <c>KafkaException</c> where the broker cannot be reached.
/// </summary>
internal interface ITopicAdmin
{
    /// <summary>The number of partitions, or null where there is no such topic. Asking creates nothing.</summary>
    int? CountPartitions(string topic);

    /// <summary>Tries to create topics. Returns the broker's reason where it would not.</summary>
    Task<string?> TryCreateAsync(IReadOnlyList<TopicPlan> topics, int partitions, int? replicationFactor);

    /// <summary>The topic's settings, or null where the broker does not tell.</summary>
    Task<IReadOnlyDictionary<string, string>?> TryReadSettingsAsync(string topic);
}
