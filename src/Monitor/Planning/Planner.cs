using System.Runtime.ExceptionServices;

namespace GofStream.Monitor.Planning;

/// <summary>Finds by simulation how large a fault a monitor catches, and after how many windows.</summary>
public sealed class Planner
{
    private const double NearlyAlways = 0.9;
    private const int RunsOfProbe = 2;
    private const int UsualRows = 6;

    private readonly PlanOptions options;
    private readonly Trial[] trials;

    private Planner(Scenario scenario, PlanOptions options)
    {
        this.options = options;
        trials = InParallel(options.Runs, run => new Trial(scenario, options.Seed, run, options.Cancellation));
    }

    /// <exception cref="ArgumentException">The settings and options do not say enough of what good windows are like.</exception>
    public static Plan Run(MonitorSettings settings, PlanOptions options)
    {
        var scenario = new Scenario(settings, options);
        var faults = Fault.AllOf(scenario);
        var planner = new Planner(scenario, options);
        var falseAlarms = planner.Delays(_ => scenario.Shares, options.Runs, options.Windows).Count(delay => delay is not null);
        var rows = new List<Detection>();
        foreach (var (index, fault) in faults.Index())
        {
            var before = rows.Count;
            foreach (var row in planner.Explore(fault))
            {
                rows.Add(row);
                options.Progress?.Report((index + Math.Min((rows.Count - before) / (double)UsualRows, 0.95)) / faults.Count);
            }
        }

        options.Progress?.Report(1);
        return new Plan
        {
            Monitor = settings.Name,
            Entries = scenario.Entries,
            FalseAlarmEvery = settings.Budget.ToString(),
            Tolerance = settings.Tolerance.Value,
            Runs = options.Runs,
            Windows = options.Windows,
            Seed = options.Seed,
            Faults = [.. rows.OrderBy(row => row.Fault).ThenByDescending(row => row.Size)],
            FalseAlarms = falseAlarms,
            Notes = scenario.Notes,
        };
    }

    /// <summary>From a first guess, goes up until the fault is caught at once, and down until it is mostly missed.</summary>
    private IEnumerable<Detection> Explore(Fault fault)
    {
        var guess = Guess(fault);
        var first = Measure(fault, guess);
        yield return first;
        for (var (step, row) = (guess + 1, first); step < fault.Sizes.Length && row.FirstWindow < NearlyAlways; step++)
        {
            yield return row = Measure(fault, step);
        }

        for (var (step, row) = (guess - 1, first); step >= 0 && row.MedianWindows is not null; step--)
        {
            yield return row = Measure(fault, step);
        }
    }

    /// <summary>Bisects, with few runs, for the smallest size that is caught in its first window.</summary>
    private int Guess(Fault fault)
    {
        var (low, high) = (0, fault.Sizes.Length - 1);
        while (low < high)
        {
            var middle = (low + high) / 2;
            var delays = Delays(trial => fault.Apply(fault.Sizes[middle], trial.Cell), Math.Min(RunsOfProbe, trials.Length), mostWindows: 1);
            (low, high) = delays.Contains(1) ? (low, middle) : (middle + 1, high);
        }

        return low;
    }

    private Detection Measure(Fault fault, int step)
    {
        var size = fault.Sizes[step];
        var caught = Delays(trial => fault.Apply(size, trial.Cell), trials.Length, options.Windows).Where(delay => delay is not null).Order().ToList();
        var (runs, atOnce) = ((double)trials.Length, caught.Count(delay => delay == 1));
        return new(fault.Kind, size, fault.Describe(size), atOnce / runs, caught.Count / runs, caught.ElementAtOrDefault((trials.Length - 1) / 2));
    }

    private int?[] Delays(Func<Trial, double[]> sharesOf, int runs, int mostWindows) =>
        InParallel(runs, run => trials[run].WindowsToAlert(sharesOf(trials[run]), mostWindows));

    private T[] InParallel<T>(int runs, Func<int, T> simulate)
    {
        var results = new T[runs];
        var limits = new ParallelOptions
        {
            MaxDegreeOfParallelism = options.Threads ?? Environment.ProcessorCount,
            CancellationToken = options.Cancellation,
        };
        try
        {
            Parallel.For(0, runs, limits, run => results[run] = simulate(run));
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }

        return results;
    }
}
