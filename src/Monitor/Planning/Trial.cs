using GofStream.Contracts;
using GofStream.Monitor.Storage;
using GofStream.Monitor.Windows;
using GofStream.Stats;
using MathNet.Numerics.Distributions;

namespace GofStream.Monitor.Planning;

/// <summary>One run: a real monitor that has learnt all it needs from good windows, and is then shown one fault after another.</summary>
internal sealed class Trial
{
    private static readonly DateTimeOffset Start = DateTimeOffset.UnixEpoch;

    private readonly Scenario scenario;
    private readonly CancellationToken cancellation;
    private readonly MonitorSettings settings;
    private readonly byte[] checkpoint;
    private readonly long seed;
    private readonly int goodWindows;

    public Trial(Scenario scenario, long planSeed, int number, CancellationToken cancellation)
    {
        (this.scenario, this.cancellation) = (scenario, cancellation);
        var random = new SeededRandom(planSeed, number);
        seed = random.NextInt64();
        Cell = Array.IndexOf(Draw.Multinomial(random, 1, scenario.Tested), 1);
        settings = scenario.Settings with { Reference = ReferenceWithItsOwnNoise(random) };

        // A monitor's seeds come from its name, and runs must not share replicates.
        var machine = new MonitorMachine(settings, $"{settings.Name} {seed}");
        do
        {
            Feed(machine, scenario.Shares, goodWindows++, random);
        }
        while (machine.Status().Learning is not null && goodWindows < 2 * ReferenceRule.MostWindows);

        checkpoint = machine.Save();
    }

    /// <summary>Where local faults strike: the cell of an entry picked at random, so that they go where the data are.</summary>
    public int Cell { get; }

    /// <summary>The window, from 1, in which an alert first fires; null for none. Every call starts from the same state.</summary>
    public int? WindowsToAlert(double[] shares, int mostWindows)
    {
        var machine = Checkpoint.Read(checkpoint).Resume(settings).Machine;
        var random = new SeededRandom(seed);
        for (var window = 0; window < mostWindows; window++)
        {
            if (Feed(machine, shares, goodWindows + window, random).Any(alert => alert.State == AlertState.Firing))
            {
                return window + 1;
            }
        }

        return null;
    }

    private static double Varied(double mean, double spread, SeededRandom random) =>
        spread > 0 ? mean * Gamma.Sample(random, 1 / (spread * spread), 1 / (spread * spread)) : mean;

    // The simulated truth is the reference histogram itself, whereas a real one is only a sample of the truth.
    private ReferenceRule ReferenceWithItsOwnNoise(SeededRandom random)
    {
        if (scenario.Settings.Reference.Given is not { Entries: { } entries } given)
        {
            return scenario.Settings.Reference;
        }

        var spread = scenario.Settings.Tolerance.Value / Math.Sqrt(Math.Max(entries / scenario.Entries, 1));
        var counts = Draw.Multinomial(random, entries, Array.ConvertAll(scenario.Shares, share => Varied(share, spread, random)));
        return ReferenceRule.Of(BinnedReference.Of(new Histogram(scenario.Grid, counts), given.Description));
    }

    private IEnumerable<Alert> Feed(MonitorMachine machine, double[] shares, int window, SeededRandom random)
    {
        var weights = Array.ConvertAll(shares, share => Varied(share, settings.Tolerance.Value, random));
        var entries = settings.Window is WindowRule.ByEntries || settings.SampleSize == SampleSize.Fixed
            ? (long)scenario.Entries
            : Draw.Poisson(random, Varied(scenario.Entries * shares.Sum(), settings.RateTolerance.Value, random));
        var batch = new BinnedBatch
        {
            Monitor = machine.Name,
            Definition = settings.Name,
            Source = settings.Source,
            Time = Start + (scenario.WindowTime * window),
            Exposure = scenario.Exposure,
            X = Axes.ToSpec(scenario.Grid.X),
            Y = Axes.ToSpec(scenario.Grid.Y),
            Counts = weights.Sum() > 0 ? Draw.Multinomial(random, entries, weights) : new long[weights.Length],
        };

        // One batch is the whole window, whatever rule would have closed it.
        var taken = machine.Apply(new DataRecord(batch, new Origin("plan", 0, window), batch.Time), cancellation);
        return [.. taken.Alerts, .. machine.Finish(cancellation).Alerts];
    }
}
