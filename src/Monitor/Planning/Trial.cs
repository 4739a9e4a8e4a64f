using GofStream.Contracts;
using GofStream.Stats;

namespace GofStream.Monitor.Planning;

/// <summary>One run: a real monitor that has learnt all it needs from good windows, and is then shown one fault after another.</summary>
internal sealed class Trial
{
    /// <summary>A tracking monitor is cautious while it knows little, and a plan is for the time after that.</summary>
    private const int WindowsToSettle = 60;

    private static readonly DateTimeOffset Start = DateTimeOffset.UnixEpoch;

    private readonly Scenario scenario;
    private readonly CancellationToken cancellation;
    private readonly MonitorSettings settings;
    private readonly Checkpoint checkpoint;
    private readonly long seed;
    private readonly int goodWindows;

    public Trial(Scenario scenario, long planSeed, int number, CancellationToken cancellation)
    {
        this.scenario = scenario;
        this.cancellation = cancellation;
        var random = new SeededRandom(planSeed, number);
        seed = random.NextInt64();
        Place = scenario.DrawPlace(random);
        settings = scenario.Settings with { Reference = scenario.ReferenceWithItsOwnNoise(random) };

        // A monitor's seeds come from its name, and runs must not share replicates.
        var machine = new MonitorMachine(settings, $"{settings.Name} {seed}");
        var settling = settings.Reference is { IsTracked: true, History: null } ? WindowsToSettle : 0;
        do
        {
            Feed(machine, scenario.Good, goodWindows++, random);
        }
        while (goodWindows < settling || (machine.Status().Learning is not null && goodWindows < 2 * ReferenceRule.MostWindows));

        checkpoint = machine.Checkpoint();
    }

    /// <summary>Where local faults strike.</summary>
    public int Place { get; }

    /// <summary>The window, from 1, in which an alert first fires; null for none. Every call starts from the same state.</summary>
    public int? WindowsToAlert(IDetector detector, int mostWindows)
    {
        var machine = checkpoint.Resume(settings).Machine;
        var random = new SeededRandom(seed);
        for (var window = 0; window < mostWindows; window++)
        {
            if (Feed(machine, detector, goodWindows + window, random).Any(alert => alert.State == AlertState.Firing))
            {
                return window + 1;
            }
        }

        return null;
    }

    private IEnumerable<Alert> Feed(MonitorMachine machine, IDetector detector, int window, SeededRandom random)
    {
        var empty = new BinnedBatch
        {
            Monitor = machine.Name,
            Definition = settings.Name,
            Source = settings.Source,
            Time = Start + (scenario.WindowTime * window),
            Exposure = scenario.Exposure,
        };

        // One batch is the whole window, whatever rule would have closed it.
        var taken = machine.Apply(new DataRecord(detector.Fill(empty, random), new Origin("plan", 0, window), empty.Time), cancellation);
        return [.. taken.Alerts, .. machine.Finish(cancellation).Alerts];
    }
}
