using GofStream.Contracts;
using GofStream.Monitor;
using GofStream.Stats;
using MathNet.Numerics.Distributions;

namespace GofStream.Bench.Alerts;

/// <summary>What a simulated detector sends in one window.</summary>
/// <param name="Grid">Its cells.</param>
/// <param name="Weights">Their shares, on any scale.</param>
/// <param name="Entries">The mean number of entries.</param>
internal sealed record Detector(Grid Grid, double[] Weights, double Entries)
{
    /// <summary>The relative spread of each cell from window to window.</summary>
    public double CellSpread { get; init; }

    /// <summary>The spread from window to window of a tilt, as the relative change at the ends of x.</summary>
    public double TiltSpread { get; init; }

    public double RateSpread { get; init; }

    public BinnedModel Model => new(Grid, Weights);

    /// <summary>A map that rises along x, as a calorimeter's occupancy does, and has a gentle hump along y.</summary>
    public static Detector Sloped(int nx, int? ny, double entries)
    {
        var grid = Grid.Unit(nx, ny);
        double Weight(int cell) =>
            (1 + (0.4 * Across(cell / grid.Ny, nx))) * (1 - (0.2 * Math.Pow(Across(cell % grid.Ny, grid.Ny), 2)));
        return new(grid, [.. Enumerable.Range(0, grid.Cells).Select(Weight)], entries);
    }

    /// <summary>With a block of cells at another efficiency. The other cells keep their counts.</summary>
    public Detector With(CellBlock block, double efficiency)
    {
        double[] weights =
            [.. Weights.Select((weight, cell) => weight * (block.Contains(cell / Grid.Ny, cell % Grid.Ny) ? efficiency : 1))];
        return this with { Weights = weights, Entries = Entries * weights.Sum() / Weights.Sum() };
    }

    public Detector Tilted(double tilt) =>
        this with { Weights = [.. Weights.Select((weight, cell) => weight * (1 + (tilt * Across(cell / Grid.Ny, Grid.Nx))))] };

    public long[] Draw(SeededRandom random)
    {
        double Factor(double spread) => spread > 0 ? Gamma.Sample(random, 1 / (spread * spread), 1 / (spread * spread)) : 1;
        var weights = TiltSpread > 0 ? Tilted(Normal.Sample(random, 0, TiltSpread)).Weights : Weights;
        return Stats.Draw.Multinomial(
            random, Stats.Draw.Poisson(random, Entries * Factor(RateSpread)), Array.ConvertAll(
                weights, weight => weight * Factor(CellSpread)));
    }

    private static double Across(int bin, int bins) => (((2 * bin) + 1.0) / bins) - 1;
}

/// <summary>The real monitor, fed one simulated histogram for each window.</summary>
internal sealed class SimulatedRun
{
    private readonly SeededRandom random;
    private int sent;

    /// <param name="settings">With windows of one batch.</param>
    /// <param name="seed">Chooses the data and, through the monitor's name, its replicates.</param>
    public SimulatedRun(MonitorSettings settings, int seed)
    {
        Machine = new MonitorMachine(settings, $"run-{seed}");
        random = new SeededRandom(seed);
    }

    public MonitorMachine Machine { get; }

    public List<Result> Results { get; } = [];

    /// <summary>Each alert, with the number of windows that had been sent.</summary>
    public List<(int Window, Alert Alert)> Alerts { get; } = [];

    /// <summary>The firing events, warnings included; an incident that becomes critical counts twice.</summary>
    public int Fired => Alerts.Count(each => each.Alert.State == AlertState.Firing);

    /// <param name="detector">Good data.</param>
    /// <param name="referenceWindows">The windows to learn the reference from; 0 for the exact model.</param>
    /// <param name="falseAlarmEvery">In windows.</param>
    public static MonitorSettings Settings(Detector detector, int referenceWindows, double falseAlarmEvery) => new()
    {
        Name = "simulated",
        Source = "simulated",
        Grid = detector.Grid,
        Window = new WindowRule.ByBatches(1),
        Reference = referenceWindows > 0
            ? ReferenceRule.Learn(referenceWindows)
            : ReferenceRule.Of(BinnedReference.Of(detector.Model, "the truth")),
        Budget = FalseAlarmBudget.Every(falseAlarmEvery),
    };

    /// <summary>Sends good windows until nothing is left to learn.</summary>
    public SimulatedRun Learn(Detector detector)
    {
        while (Machine.Status().Learning is not null)
        {
            Send(detector);
        }

        return this;
    }

    public SimulatedRun Send(Detector detector, int windows = 1)
    {
        for (var i = 0; i < windows; i++)
        {
            var time = DateTimeOffset.UnixEpoch.AddSeconds(10.0 * sent++);
            var batch = new BinnedBatch
            {
                Monitor = Machine.Name,
                Definition = "simulated",
                Source = "simulated",
                Time = time,
                Exposure = 1,
                X = new() { Edges = [.. detector.Grid.X.Edges] },
                Y = detector.Grid.Y is { } y ? new() { Edges = [.. y.Edges] } : null,
                Counts = detector.Draw(random),
            };
            var output = Machine.Apply(new DataRecord(batch, new("simulated", 0, sent), time));
            Results.AddRange(output.Results);
            Alerts.AddRange(output.Alerts.Select(alert => (sent, alert)));
        }

        return this;
    }

    /// <summary>The windows that it takes for an alert to reach a state; one more than the most where it does not.</summary>
    public int SendUntil(AlertState state, Detector detector, int most)
    {
        for (var (window, before) = (1, Alerts.Count); window <= most; window++)
        {
            if (Send(detector).Alerts.Skip(before).Any(each => each.Alert.State == state))
            {
                return window;
            }
        }

        return most + 1;
    }
}
