namespace GofStream.Service.Kafka;

/// <summary>The topics and consumer groups of one installation, all named from its prefix.</summary>
public sealed record TopicNames(string Prefix)
{
    public string Batches => Prefix + ".batches";

    public string Binned => Prefix + ".binned";

    public string State => Prefix + ".state";

    public string Results => Prefix + ".results";

    public string Alerts => Prefix + ".alerts";

    public string DeadLetters => Prefix + ".dead-letters";

    public string Views => Prefix + ".views";

    public string Audit => Prefix + ".audit";

    /// <summary>The id of the consumer group that does a job, such as <c>ingest</c>.</summary>
    public string Group(string job) => $"{Prefix}.{job}";
}
