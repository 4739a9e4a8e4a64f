using Confluent.Kafka;
using GofStream.Configuration;
using GofStream.Service.Hosting;
using GofStream.Service.Kafka;
using Microsoft.Extensions.Logging;

namespace GofStream.Service.Topics;

/// <summary>Creates the topics that are missing and checks the others. Waits for a broker that is not there yet.</summary>
internal sealed partial class TopicSetup(KafkaSettings settings, ITopicAdmin admin, int partSize, ILogger<TopicSetup> logger)
{
    public const int DefaultPartitions = 12;

    private readonly TopicNames names = new(settings.TopicPrefix);
    private readonly AdminCommands commands = new(settings);
    private readonly TaskCompletionSource<TopicLayout> ready = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Completes when all topics are first there. It never fails: a fatal problem stops the service instead.</summary>
    public Task<TopicLayout> Ready => ready.Task;

    /// <summary>Why the latest attempt did not succeed.</summary>
    public string Obstacle { get; private set; } = "The topics have not been checked yet.";

    /// <summary>Whether the broker's latest answer showed a topic that is missing, or that would lose data.</summary>
    public bool IsUnfit { get; private set; }

    public IReadOnlyList<string> Warnings { get; private set; } = [];

    private TopicLayout? InUse => Ready.IsCompletedSuccessfully ? Ready.Result : null;

    public async Task RunAsync(CancellationToken cancellation)
    {
        while (!await TryAsync())
        {
            await Task.Delay(TimeSpan.FromSeconds(1), cancellation);
        }
    }

    /// <summary>One attempt, at the start or later.</summary>
    /// <exception cref="ServiceException">At the start, a topic would lose data.</exception>
    public async Task<bool> TryAsync()
    {
        try
        {
            var plans = TopicPlan.All(names);
            var counts = await CreateMissingAsync(plans);
            IsUnfit = counts is null || !await CheckAsync(plans, counts);
            if (!IsUnfit)
            {
                Obstacle = "";
                counts![names.Binned] = Math.Min(counts[names.Binned], settings.Partitions ?? int.MaxValue);
                ready.TrySetResult(new(names, counts));
            }

            return !IsUnfit;
        }
        catch (KafkaException failure)
        {
            Wait($"The broker does not answer for the topics: {failure.Error.Reason}.");
            return false;
        }
    }

    // A topic that is made again must have the partitions that records are already sent to.
    private int PartitionsFor(TopicPlan plan) => InUse?.PartitionsOf(plan.Name).Count() ?? settings.Partitions ?? DefaultPartitions;

    private async Task<Dictionary<string, int>?> CreateMissingAsync(IReadOnlyList<TopicPlan> plans)
    {
        var counts = plans.ToDictionary(plan => plan.Name, plan => admin.CountPartitions(plan.Name) ?? 0);
        string? refusal = null;
        foreach (var missing in plans.Where(plan => counts[plan.Name] == 0).GroupBy(PartitionsFor).ToList())
        {
            refusal = await admin.TryCreateAsync([.. missing], missing.Key, settings.ReplicationFactor) ?? refusal;
            foreach (var plan in missing)
            {
                counts[plan.Name] = admin.CountPartitions(plan.Name) ?? 0;
            }
        }

        var absent = plans.Where(plan => counts[plan.Name] == 0).ToList();
        if (absent.Count == 0)
        {
            return counts;
        }

        Wait(refusal is null
            ? "The broker is still creating or loading the topics."
            : $"The broker would not create topics ({refusal}). An administrator must run: "
                + string.Join("; ", absent.Select(plan => commands.Create(plan, PartitionsFor(plan)))));
        return null;
    }

    private async Task<bool> CheckAsync(IReadOnlyList<TopicPlan> plans, Dictionary<string, int> counts)
    {
        var problems = new List<TopicProblem>();
        foreach (var plan in plans)
        {
            problems.AddRange(plan.Check(await admin.TryReadSettingsAsync(plan.Name), partSize, commands));
            if (InUse is not null && counts[plan.Name] < PartitionsFor(plan))
            {
                problems.Add(new(
                    $"Topic {plan.Name} has {counts[plan.Name]} partitions, and had {PartitionsFor(plan)}. Run: "
                    + commands.AddPartitions(plan.Name, PartitionsFor(plan)),
                    IsFatal: true));
            }
        }

        if (settings.Partitions > counts[names.Binned])
        {
            problems.Add(new($"kafka.partitions is {settings.Partitions}, but {names.Binned} has {counts[names.Binned]}.", IsFatal: false));
        }

        var fatal = string.Join('\n', problems.Where(problem => problem.IsFatal).Select(problem => problem.Text));
        if (fatal.Length > 0)
        {
            Wait(InUse is null ? throw new ServiceException(fatal) : fatal);
            return false;
        }

        var warnings = problems.ConvertAll(problem => problem.Text);
        foreach (var warning in warnings.Except(Warnings))
        {
            LogProblem(warning);
        }

        Warnings = warnings;
        return true;
    }

    private void Wait(string obstacle)
    {
        if (obstacle != Obstacle)
        {
            Obstacle = obstacle;
            LogProblem(obstacle);
        }
    }

    [LoggerMessage(LogLevel.Warning, "{Problem}")]
    private partial void LogProblem(string problem);
}
