using MathNet.Numerics.Distributions;

namespace GofStream.Stats.Tests.Tracking;

/// <summary>Simulated detectors with no fault, each with one of the ways in which real ones differ from independent counts.</summary>
internal static class Detectors
{
    private static readonly Grid Map = Grid.Unit(20, 24);

    /// <summary>Makes the next window from its number.</summary>
    private delegate Func<int, IEnumerable<long>> Source(SeededRandom random);

    private static readonly Dictionary<string, (Grid Grid, Source Source)> All = new()
    {
        ["Steady"] = (Map, random => _ => Counts(random, cell => 250 * Level(cell))),
        ["Steady, 64×64"] = (Grid.Unit(64, 64), random => _ => Counts(random, _ => 25, cells: 64 * 64)),
        ["Clusters"] = (Map, random => _ => Clustered(random, seeds: 110)),
        ["Sparse clusters"] = (Map, random => _ => Clustered(random, seeds: 0.2)),
        ["One entry in 20 cells"] = (Map, random => _ => Counts(random, cell => 0.05 * Level(cell))),
        ["Under-dispersed"] = (Map, random => _ => Cells.Select(cell => Draw.Binomial(random, 600, 0.55 * Level(cell)))),
        ["Fills that decay"] = (Map, random => window => Counts(random, cell =>
            (1500 * Level(cell) / (1 + (window % 80 / 30.0))) + (200 * (1 + V(cell))))),
        ["Gains that wander"] = (Map, WanderingGains),
        ["A spot that moves"] = (Map, MovingSpot),
        ["Flickering cells"] = (Map, Flickering),
        ["Noise shared by rows"] = (Map, RowNoise),
        ["Modules that burst"] = (Map, Bursting),
        ["Sizes from 1 to 100"] = (Map, random => _ => Noisy(random, 40 * Math.Pow(100, random.NextDouble()), spread: 0.025)),
        ["Steps from run to run"] = (Map, Runs),
        ["A daily cycle"] = (Map, random => window => Counts(random, cell =>
            900 * Level(cell) * (1 + (0.35 * (V(cell) - 0.5) * Math.Sin(Math.Tau * window / 96))))),
        ["Empty cells and windows"] = (Map, random => window => Counts(random, cell => cell % 7 == 0 || window % 23 == 9 ? 0 : 300)),
        ["A spectrum whose gain drifts"] = (Grid.Unit(128), Spectrum),
        ["Five cells"] = (Grid.Unit(5), random => _ => Counts(random, cell => 4000 * Gain(random, 0.03) / (cell + 1), cells: 5)),
    };

    public static IEnumerable<string> Names => All.Keys;

    private static IEnumerable<int> Cells => Enumerable.Range(0, Map.Cells);

    public static Series Simulate(string name, int seed, int windows = 400)
    {
        var (grid, source) = All[name];
        var next = source(new SeededRandom(seed));
        return new Series(grid, [.. Enumerable.Range(0, windows).Select(window => next(window).ToArray())]);
    }

    private static double U(int cell) => ((cell / Map.Ny) + 0.5) / Map.Nx;

    private static double V(int cell) => ((cell % Map.Ny) + 0.5) / Map.Ny;

    /// <summary>An occupancy that is highest at both ends of x, as in a barrel.</summary>
    private static double Level(int cell) => (0.7 + (2.4 * Math.Pow(U(cell) - 0.5, 2))) * (1.2 - (0.4 * V(cell)));

    private static double Gain(SeededRandom random, double spread) => Math.Exp(Normal.Sample(random, 0, spread));

    private static IEnumerable<long> Counts(SeededRandom random, Func<int, double> meanOf, int? cells = null) =>
        Enumerable.Range(0, cells ?? Map.Cells).Select(cell => Draw.Poisson(random, meanOf(cell)));

    private static IEnumerable<long> Noisy(SeededRandom random, double entries, double spread) =>
        Counts(random, cell => entries * Level(cell) * Gain(random, spread));

    /// <summary>An autoregressive series of variance 1, which forgets over so many windows.</summary>
    private static Func<double> Drift(SeededRandom random, double windows)
    {
        var kept = Math.Exp(-1 / windows);
        var value = Normal.Sample(random, 0, 1);
        return () => value = (kept * value) + Normal.Sample(random, 0, Math.Sqrt(1 - (kept * kept)));
    }

    private static long[] Clustered(SeededRandom random, double seeds)
    {
        var counts = new long[Map.Cells];
        foreach (var cell in Cells)
        {
            var particles = Draw.Poisson(random, seeds * Level(cell));
            counts[cell] += particles + Draw.Poisson(random, 1.5 * particles);
            counts[(cell + Map.Ny) % Map.Cells] += Draw.Binomial(random, particles, 0.7);
        }

        return counts;
    }

    private static Func<int, IEnumerable<long>> WanderingGains(SeededRandom random)
    {
        Func<double>[] gains = [.. Cells.Select(_ => Drift(random, 30))];
        return _ => Counts(random, cell => 3000 * Level(cell) * (1 + (0.04 * gains[cell]())));
    }

    private static Func<int, IEnumerable<long>> MovingSpot(SeededRandom random)
    {
        Func<double>[] drifts = [Drift(random, 25), Drift(random, 25), Drift(random, 60)];
        return _ =>
        {
            var x = 0.45 + (0.015 * drifts[0]());
            var y = 0.55 + (0.015 * drifts[1]());
            var width = 0.18 * (1 + (0.02 * drifts[2]()));
            return Counts(random, cell => 150 + (3000 * Math.Exp(-Math.Pow(double.Hypot(U(cell) - x, V(cell) - y) / width, 2) / 2)));
        };
    }

    private static Func<int, IEnumerable<long>> Flickering(SeededRandom random)
    {
        HashSet<int> noisy = [.. Enumerable.Range(0, 8).Select(_ => random.Next(Map.Cells))];
        return _ => Counts(random, cell => 250 * Level(cell) * (noisy.Contains(cell) && random.Next(4) == 0 ? 3 + random.Next(10) : 1));
    }

    private static Func<int, IEnumerable<long>> RowNoise(SeededRandom random) => _ =>
    {
        double[] rows = [.. Enumerable.Range(0, Map.Nx).Select(_ => Gain(random, 0.025))];
        return Counts(random, cell => 250 * Level(cell) * rows[cell / Map.Ny]);
    };

    /// <summary>Each module of 4×4 cells now and then jumps to up to three times its rate, and decays.</summary>
    private static Func<int, IEnumerable<long>> Bursting(SeededRandom random)
    {
        var excess = new double[Map.Cells / 16];
        return _ =>
        {
            excess = Array.ConvertAll(excess, last => random.Next(150) == 0 ? 2 * random.NextDouble() : 0.8 * last);
            return Counts(random, cell => 500 * Level(cell) * (1 + excess[(cell / Map.Ny / 4 * (Map.Ny / 4)) + (cell % Map.Ny / 4)]));
        };
    }

    /// <summary>A run lasts 15 windows on average, and has a size, a slope and gains of its own.</summary>
    private static Func<int, IEnumerable<long>> Runs(SeededRandom random)
    {
        double[] means = [];
        return window =>
        {
            if (window == 0 || random.Next(15) == 0)
            {
                var entries = 500 * Math.Pow(30, random.NextDouble());
                var slope = Normal.Sample(random, 0, 0.1);
                means = [.. Cells.Select(cell => entries * Level(cell) * (1 + (slope * (U(cell) - 0.5))) * Gain(random, 0.02))];
            }

            return Counts(random, cell => means[cell]);
        };
    }

    private static Func<int, IEnumerable<long>> Spectrum(SeededRandom random)
    {
        var drift = Drift(random, 40);
        static double Density(double energy) =>
            (2000 * Math.Exp(-energy / 45)) + (900 * Math.Exp(-Math.Pow((energy - 60) / 3, 2) / 2)) + 20;
        return _ =>
        {
            var gain = 1 + (0.005 * drift());
            return Counts(random, bin => Density(gain * bin), cells: 128);
        };
    }
}
