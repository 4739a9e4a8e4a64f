using System.Runtime.ExceptionServices;
using GofStream.Stats;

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
        var runs = options.Runs ?? Math.Clamp(scenario.AffordableRuns, 5, 20);
        trials = InParallel(runs, run => new Trial(scenario, options.Seed, run, options.Cancellation));
    }

    /// <exception cref="RefusalException">The settings and options do not say enough of what good windows are like.</exception>
    public static Plan Run(MonitorSettings settings, PlanOptions options)
    {
        var scenario = Scenario.Of(settings, options);
        var faults = scenario.Faults();
        var planner = new Planner(scenario, options);
        var trials = planner.trials;
        var withNoFault = planner.InParallel(trials.Length, run => trials[run].WindowsToAlert(scenario.Good, options.Windows));
        var rows = new List<Detection>();
        foreach (var (index, fault) in faults.Index())
        {
            var found = new List<Detection>();
            foreach (var row in planner.Explore(fault))
            {
                found.Add(row);
                options.Progress?.Report((index + Math.Min(found.Count / (double)UsualRows, 0.95)) / faults.Count);
            }

            rows.AddRange(found.OrderByDescending(row => row.Size));
        }

        options.Progress?.Report(1);
        return new Plan
        {
            Monitor = settings.Name,
            Entries = scenario.Entries,
            FalseAlarmEvery = settings.Budget.ToString(),
            Tolerance = settings.Tolerance.Value,
            Runs = trials.Length,
            Windows = options.Windows,
            Seed = options.Seed,
            Faults = rows,
            FalseAlarms = withNoFault.Count(delay => delay is not null),
            Notes = scenario.Notes,
        };
    }

    private static double Share(int?[] delays, int within) => delays.Count(delay => delay <= within) / (double)delays.Length;

    /// <summary>From a first guess, goes up until the fault is caught at once, and down until it is mostly missed.</summary>
    private IEnumerable<Detection> Explore(Fault fault)
    {
        var guess = Guess(fault);
        var first = InParallel(trials.Length, run => Delay(fault, guess, run, options.Windows));
        yield return Summarise(fault, guess, first);

        // A run has the same place and seed at every size. What it caught at once it catches when larger, and what it missed it misses
        // when smaller, so neither is simulated again.
        var delays = first;
        for (var step = guess + 1; step < fault.Sizes.Length && Share(delays, within: 1) < NearlyAlways; step++)
        {
            delays = InParallel(trials.Length, run => delays[run] == 1 ? 1 : Delay(fault, step, run, options.Windows));
            yield return Summarise(fault, step, delays);
        }

        delays = first;
        for (var step = guess - 1; step >= 0 && Share(delays, options.Windows) >= 0.5; step--)
        {
            delays = InParallel(trials.Length, run => delays[run] is null ? null : Delay(fault, step, run, options.Windows));
            yield return Summarise(fault, step, delays);
        }
    }

    /// <summary>Bisects, with few runs, for the smallest size that is caught in its first window.</summary>
    private int Guess(Fault fault)
    {
        var low = 0;
        var high = fault.Sizes.Length - 1;
        while (low < high)
        {
            var middle = (low + high) / 2;
            var delays = InParallel(Math.Min(RunsOfProbe, trials.Length), run => Delay(fault, middle, run, mostWindows: 1));
            (low, high) = delays.Contains(1) ? (low, middle) : (middle + 1, high);
        }

        return low;
    }

    private Detection Summarise(Fault fault, int step, int?[] delays)
    {
        var size = fault.Sizes[step];
        var median = delays.OrderBy(delay => delay ?? int.MaxValue).ElementAt((delays.Length - 1) / 2);
        return new(fault.Kind, size, fault.Describe(size), Share(delays, within: 1), Share(delays, options.Windows), median)
        {
            Column = fault.Column,
        };
    }

    private int? Delay(Fault fault, int step, int run, int mostWindows) =>
        trials[run].WindowsToAlert(fault.Apply(fault.Sizes[step], trials[run].Place), mostWindows);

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
