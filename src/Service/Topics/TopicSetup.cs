using Confluent.Kafka;
using GofStream.Configuration;
using GofStream.Service.Hosting;
using GofStream.Service.Kafka;
using Microsoft.Extensions.Logging;

namespace GofStream.Service.Topics;

/// <summary>Creates the topics that are missing and checks the others. Waits for a broker that is not there yet.</summary>
internal sealed partial class TopicSetup(KafkaSettings settings, ITopicAdmin admin, int partSize, ILogger<TopicSetup> logger)
{
    private const int DefaultPartitions = 12;

    private readonly TopicNames names = new(settings.TopicPrefix);
    private readonly TaskCompletionSource<TopicLayout> ready = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private string? refusal;

    /// <summary>Completes when all topics are there. It never fails: a fatal problem stops the service instead.</summary>
    public Task<TopicLayout> Ready => ready.Task;

    /// <summary>Why <see cref="Ready"/> has not completed yet.</summary>
    public string Obstacle { get; private set; } = "The topics have not been checked yet.";

    public IReadOnlyList<string> Warnings { get; private set; } = [];

    public async Task RunAsync(CancellationToken cancellation)
    {
        while (!await TryAsync())
        {
            await Task.Delay(TimeSpan.FromSeconds(1), cancellation);
        }
    }

    /// <summary>One attempt. Throws <see cref="ServiceException"/> for a topic that would lose data.</summary>
    public async Task<bool> TryAsync()
    {
        try
        {
            var plans = TopicPlan.All(names);
            if (await CreateMissingAsync(plans) is not { } counts)
            {
                return false;
            }

            await CheckAsync(plans, counts);
            counts[names.Binned] = Math.Min(counts[names.Binned], settings.Partitions ?? int.MaxValue);
            ready.SetResult(new(names, counts));
            return true;
        }
        catch (KafkaException failure)
        {
            Wait($"The broker does not answer for the topics: {failure.Error.Reason}.");
            return false;
        }
    }

    private async Task<Dictionary<string, int>?> CreateMissingAsync(IReadOnlyList<TopicPlan> plans)
    {
        var missing = plans.Where(plan => admin.CountPartitions(plan.Name) is null).ToList();
        if (missing.Count > 0)
        {
            refusal = await admin.TryCreateAsync(missing, settings.Partitions ?? DefaultPartitions, settings.ReplicationFactor);
        }

        var counts = plans.ToDictionary(plan => plan.Name, plan => admin.CountPartitions(plan.Name) ?? 0);
        var absent = plans.Where(plan => counts[plan.Name] == 0).Select(Describe).ToList();
        if (absent.Count == 0)
        {
            return counts;
        }

        Wait(refusal is null
            ? "The broker is still creating the topics."
            : $"The broker would not create topics ({refusal}). Create these: {string.Join("; ", absent)}.");
        return null;

        static string Describe(TopicPlan plan) =>
            $"{plan.Name} with {string.Join(", ", plan.Settings.Select(setting => $"{setting.Key}={setting.Value}"))}";
    }

    private async Task CheckAsync(IReadOnlyList<TopicPlan> plans, Dictionary<string, int> counts)
    {
        var problems = new List<TopicProblem>();
        foreach (var plan in plans)
        {
            problems.AddRange(await admin.TryReadSettingsAsync(plan.Name) is { } actual
                ? plan.Check(actual, partSize)
                : [new($"The broker does not show the settings of topic {plan.Name}, so they are unchecked.", false)]);
        }

        if (settings.Partitions > counts[names.Binned])
        {
            problems.Add(
                new($"kafka.partitions is {settings.Partitions}, but {names.Binned} has {counts[names.Binned]}.", false));
        }

        if (problems.Exists(problem => problem.Fatal))
        {
            throw new ServiceException(
                string.Join('\n', problems.Where(problem => problem.Fatal).Select(problem => problem.Text)));
        }

        Warnings = [.. problems.Select(problem => problem.Text)];
        problems.ForEach(problem => LogProblem(problem.Text));
    }

    private void Wait(string obstacle)
    {
        if (obstacle != Obstacle)
        {
            LogProblem(Obstacle = obstacle);
        }
    }

    [LoggerMessage(LogLevel.Warning, "{Problem}")]
    private partial void LogProblem(string problem);
}
