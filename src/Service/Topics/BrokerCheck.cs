using Confluent.Kafka;
using Confluent.Kafka.Admin;
using GofStream.Configuration;
using GofStream.Service.Hosting;
using GofStream.Service.Kafka;
using GofStream.Service.Notifications;
using GofStream.Service.Security;
using Microsoft.Extensions.Logging.Abstractions;

namespace GofStream.Service.Topics;

/// <summary>How one thing that the service needs of the broker stands.</summary>
public enum CheckOutcome
{
    Fine,
    Warning,
    Missing,
}

/// <summary>One line of a <see cref="BrokerCheck"/>, which says how to mend what is missing.</summary>
public sealed record BrokerFinding(CheckOutcome Outcome, string Text);

/// <summary>Checks the connection, each topic and each right that a configuration needs. It creates and writes nothing.</summary>
public sealed class BrokerCheck
{
    private const string Unchecked = "the broker does not tell the rights on it";

    private readonly Settings settings;
    private readonly ITopicAdmin admin;
    private readonly IBrokerRights rights;
    private readonly int partSize;
    private readonly TopicNames names;
    private readonly AdminCommands commands;

    internal BrokerCheck(Settings settings, ITopicAdmin admin, IBrokerRights rights, int partSize)
    {
        this.settings = settings;
        this.admin = admin;
        this.rights = rights;
        this.partSize = partSize;
        names = new(settings.Kafka.TopicPrefix);
        commands = new(settings.Kafka);
    }

    /// <exception cref="ServiceException">No broker is configured, or it cannot be reached.</exception>
    public static async Task<IReadOnlyList<BrokerFinding>> RunAsync(Settings settings)
    {
        var servers = settings.Kafka.BootstrapServers
            ?? throw new ServiceException("There is no broker to check: set kafka.bootstrapServers. Without it the embedded one is used.");
        var clients = new KafkaClients(settings.Kafka, servers, NullLogger<KafkaClients>.Instance);
        using var admin = new KafkaTopicAdmin(clients);
        using var rights = new KafkaRights(clients, admin);
        try
        {
            var findings = await new BrokerCheck(settings, admin, rights, clients.PartSize).FindAsync();
            return [new(CheckOutcome.Fine, $"Connection to {servers}"), .. findings];
        }
        catch (KafkaException failure)
        {
            throw new ServiceException(
                new Secrets(settings.Kafka)
                    .Hide($"Cannot use the broker at {servers}: {failure.Error.Reason}. {clients.LastError}".TrimEnd()));
        }
    }

    internal async Task<List<BrokerFinding>> FindAsync()
    {
        List<BrokerFinding> findings = [];
        foreach (var plan in TopicPlan.All(names))
        {
            findings.AddRange(await CheckOwnAsync(plan));
        }

        foreach (var input in settings.Kafka.InputTopics)
        {
            findings.Add(await CheckInputAsync(input));
        }

        foreach (var group in GroupJobs().Select(names.Group))
        {
            findings.Add(Compare($"Group {group}", $"--group {group}", [AclOperation.Read], await rights.OnGroupAsync(group)));
        }

        findings.Add(await rights.MayWriteIdempotentlyAsync()
            ? new(CheckOutcome.Fine, "Idempotent writes")
            : new(CheckOutcome.Missing, $"The broker refuses idempotent writes. Run: {commands.Allow("--cluster", ["IdempotentWrite"])}"));
        return findings;
    }

    private IEnumerable<string> GroupJobs() => ["ingest", "monitors", "reader", .. NotificationWorker.RelayNames(settings.Notifications)];

    private async Task<List<BrokerFinding>> CheckOwnAsync(TopicPlan plan)
    {
        AclOperation[] needed = plan.Name == names.DeadLetters
            ? [AclOperation.Write, AclOperation.DescribeConfigs]
            : [AclOperation.Read, AclOperation.Write, AclOperation.DescribeConfigs];
        if (!TryCountPartitions(plan.Name, out var partitions))
        {
            return [CompareOnTopic(plan.Name, needed, granted: [])];
        }

        if (partitions is null)
        {
            return [await CheckCreationAsync(plan)];
        }

        var actual = await admin.TryReadSettingsAsync(plan.Name);
        var problems = actual is null ? [] : plan.Check(actual, partSize, commands);
        return
        [
            CompareOnTopic(plan.Name, needed, await rights.OnTopicAsync(plan.Name)),
            .. problems.Select(problem => new BrokerFinding(problem.IsFatal ? CheckOutcome.Missing : CheckOutcome.Warning, problem.Text)),
        ];
    }

    private async Task<BrokerFinding> CheckCreationAsync(TopicPlan plan)
    {
        var partitions = settings.Kafka.Partitions ?? TopicSetup.DefaultPartitions;
        return await rights.WouldCreateAsync(plan, partitions, settings.Kafka.ReplicationFactor) is { } refusal
            ? new(
                CheckOutcome.Missing,
                $"Topic {plan.Name} does not exist, and may not be created ({refusal}). Run: {commands.Create(plan, partitions)}")
            : new(CheckOutcome.Warning, $"Topic {plan.Name} will be created at the start; only then can the rights on it be checked");
    }

    private async Task<BrokerFinding> CheckInputAsync(string topic)
    {
        if (!TryCountPartitions(topic, out var partitions))
        {
            return CompareOnTopic(topic, [AclOperation.Read], granted: []);
        }

        return partitions is null
            ? new(CheckOutcome.Missing, $"Input topic {topic} does not exist. Have its producer create it, or mend kafka.inputTopics")
            : CompareOnTopic(topic, [AclOperation.Read], await rights.OnTopicAsync(topic));
    }

    // Without any right on a topic, a client is not even told whether it exists.
    private bool TryCountPartitions(string topic, out int? partitions)
    {
        try
        {
            partitions = admin.CountPartitions(topic);
            return true;
        }
        catch (KafkaException refusal) when (refusal.Error.Code == ErrorCode.TopicAuthorizationFailed)
        {
            partitions = null;
            return false;
        }
    }

    private BrokerFinding CompareOnTopic(string topic, AclOperation[] needed, IReadOnlyCollection<AclOperation>? granted) =>
        Compare($"Topic {topic}", $"--topic {topic}", needed, granted);

    private BrokerFinding Compare(string what, string resource, AclOperation[] needed, IReadOnlyCollection<AclOperation>? granted)
    {
        if (granted is null)
        {
            return new(CheckOutcome.Warning, $"{what}: {Unchecked}");
        }

        var lacking = needed.Except(granted).Select(operation => $"{operation}").ToList();
        return lacking.Count == 0
            ? new(CheckOutcome.Fine, $"{what}: {string.Join(", ", needed)}")
            : new(CheckOutcome.Missing, $"{what} lacks {string.Join(", ", lacking)}. Run: {commands.Allow(resource, lacking)}");
    }
}
