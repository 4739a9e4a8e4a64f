using System.Text.Json;
using GofStream.Ingest;

namespace GofStream.Monitor.Tests;

/// <summary>A monitor, the log that it was given and all that it said. Times are seconds from <see cref="Start"/>.</summary>
internal sealed class Feed(MonitorSettings settings)
{
    private readonly SeededRandom random = new(1);

    public static DateTimeOffset Start { get; } = new(2026, 3, 1, 12, 0, 0, TimeSpan.Zero);

    /// <summary>6 × 4 cells, so that x and y cannot be mixed up.</summary>
    public static Detector Good { get; } = Detector.Sloped(6, 4, 2_400);

    public static CellBlock Block { get; } = new(4, 5, 1, 2);

    public static Detector Dead { get; } = Good.With(Block, 0);

    /// <summary>Windows of one batch against the true model.</summary>
    public static MonitorSettings Usual { get; } =
        SimulatedRun.Settings(Good, 0, 1e6) with { Name = "m", Source = "s", MaxReplicates = 999 };

    public MonitorMachine Machine { get; private set; } = new(settings);

    public List<LogRecord> Log { get; } = [];

    public List<object> Said { get; } = [];

    public Result[] Results => [.. Said.OfType<Result>()];

    public Alert[] Alerts => [.. Said.OfType<Alert>()];

    public SetAside[] SetAside => [.. Said.OfType<SetAside>()];

    public MonitorStatus Status => Machine.Status();

    /// <summary>The time of the next batch that is given none.</summary>
    public double Now { get; set; }

    public static DateTimeOffset At(double seconds) => Start.AddSeconds(seconds);

    public static string Json(object? value) => JsonSerializer.Serialize(value, Messages.Json);

    public static BinnedBatch Batch(double seconds, long[]? counts, Grid? grid = null) => new()
    {
        Monitor = "m",
        Definition = "m",
        Source = "s",
        Time = At(seconds),
        X = AxisSpecs.Of((grid ?? Good.Grid).X),
        Y = AxisSpecs.Of((grid ?? Good.Grid).Y),
        Counts = counts,
    };

    /// <summary>The same count in every cell.</summary>
    public static BinnedBatch Flat(double seconds, long count = 1) =>
        Batch(seconds, [.. Enumerable.Repeat(count, Good.Grid.Cells)]);

    public BinnedBatch Next(Detector detector) => Batch(Now++, detector.Draw(random), detector.Grid);

    public MonitorOutput Apply(LogRecord record)
    {
        Log.Add(record);
        return Note(Machine.Apply(record));
    }

    /// <param name="arrival">Left out: the batch's own time.</param>
    public Feed Send(BinnedBatch batch, int partition = 0, double? arrival = null)
    {
        Apply(new DataRecord(batch, new("batches", partition, Log.Count), arrival is { } seconds ? At(seconds) : batch.Time));
        return this;
    }

    public Feed Send(Detector detector, int batches = 1, Func<BinnedBatch, BinnedBatch>? change = null)
    {
        for (var i = 0; i < batches; i++)
        {
            Send(change is null ? Next(detector) : change(Next(detector)));
        }

        return this;
    }

    public Feed Tick(double seconds, double? since = null)
    {
        Apply(new TickRecord(At(seconds), since is { } start ? At(start) : default));
        return this;
    }

    public Feed Finish()
    {
        Note(Machine.Finish());
        return this;
    }

    /// <summary>Gives a command, written as the JSON of its own keys.</summary>
    public AuditRecord Order(string action, object? keys = null)
    {
        var node = JsonSerializer.SerializeToNode(
            new { action, id = $"c{Log.Count}", monitor = "m", time = At(Now), author = "ada" }, Messages.Json)!;
        foreach (var (key, value) in JsonSerializer.SerializeToNode(keys ?? new { }, Messages.Json)!.AsObject())
        {
            node[key] = value?.DeepClone();
        }

        return Assert.Single(Apply(new CommandRecord(node.Deserialize<OperatorCommand>(Messages.Json)!)).Audit);
    }

    /// <summary>Saves and restores the monitor, and returns what it says about any change of its settings.</summary>
    public string? Restart(MonitorSettings? changed = null)
    {
        (Machine, var output) = Checkpoint.Read(Machine.Save()).Resume(changed ?? Machine.Settings);
        return Note(output).Audit.SingleOrDefault()?.Summary;
    }

    public long Counter(string name) => Status.Counters.SingleOrDefault(counter => counter.Name == name)?.Entries ?? 0;

    private MonitorOutput Note(MonitorOutput output)
    {
        Said.AddRange(output.Messages);
        return output;
    }
}
