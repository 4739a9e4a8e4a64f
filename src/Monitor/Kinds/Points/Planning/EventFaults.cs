using GofStream.Stats;
using Statistics = MathNet.Numerics.Statistics.Statistics;

namespace GofStream.Monitor.Planning;

/// <summary>The faults of the shape of events. Local ones lie in the first two columns, which the page draws.</summary>
internal static class EventFaults
{
    private const double LeastSize = 1e-3;

    public static IEnumerable<Fault> Of(EventScenario scenario)
    {
        double[] spreads =
            [.. Enumerable.Range(0, scenario.Typical.Dimensions).Select(i => Statistics.StandardDeviation(scenario.Typical.Column(i)))];
        yield return DeadRegion(scenario, spreads);
        yield return HotSpot(scenario);
        foreach (var (column, spread) in spreads.Index())
        {
            var name = scenario.Settings.Columns.ElementAtOrDefault(column) ?? $"column {column}";
            if (spread > 0)
            {
                yield return Shift(scenario, column, name, spread);
            }
            else
            {
                scenario.Notes.Add($"{name} is constant, so there is no scale for a shift in it.");
            }
        }
    }

    private static int LocalColumns(EventScenario scenario) => Math.Min(scenario.Typical.Dimensions, 2);

    private static Fault DeadRegion(EventScenario scenario, double[] spreads)
    {
        var good = scenario.Typical;
        return new(FaultKind.DeadRegion, Fault.Ladder(LeastSize, 0.7), share => $"{Words.Percent(share)} of the events", Apply);

        EventDetector Apply(double share, int place)
        {
            double[] distances = [.. Enumerable.Range(0, good.Count).Select(i => Distance(good[i], place)).Order()];

            // Events on the rim stay, so that some always do; where a column has few values, fewer are lost than the size says.
            var radius = distances[(int)(share * good.Count)];
            var kept = distances.Count(distance => distance >= radius) / (double)good.Count;
            return new(scenario, kept, (point, _) => Distance(point, place) >= radius);
        }

        double Distance(ReadOnlySpan<double> point, int place)
        {
            var largest = 0.0;
            for (var i = 0; i < LocalColumns(scenario); i++)
            {
                largest = spreads[i] > 0 ? Math.Max(largest, Math.Abs(point[i] - good[place][i]) / spreads[i]) : largest;
            }

            return largest;
        }
    }

    private static Fault HotSpot(EventScenario scenario) => new(
        FaultKind.HotCell,
        Fault.Ladder(LeastSize, 3),
        excess => $"{Words.Percent(excess)} more events, at one point",
        (excess, place) => new EventDetector(scenario, 1 + excess, (point, random) =>
        {
            if (random.NextDouble() < excess / (1 + excess))
            {
                scenario.Typical[place][..LocalColumns(scenario)].CopyTo(point);
            }

            return true;
        }));

    private static Fault Shift(EventScenario scenario, int column, string name, double spread) => new(
        FaultKind.Shift,
        Fault.Ladder(LeastSize, 5),
        size => $"{size:0.####} sd ({Words.Round(size * spread, 2)})",
        (size, _) => new EventDetector(scenario, 1, (point, _) =>
        {
            point[column] += size * spread;
            return true;
        }),
        name);
}
