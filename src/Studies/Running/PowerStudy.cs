using System.Runtime.ExceptionServices;
using GofStream.Stats;

namespace GofStream.Studies;

/// <summary>Estimates how often each method rejects, under an alternative and under the null hypothesis.</summary>
public static class PowerStudy
{
    /// <summary>The level at which every test rejects.</summary>
    public const double Level = 0.05;

    private const int MaxRuns = 1_000_000;
    private const int MaxBins = 200;

    /// <summary>Runs every case.</summary>
    public static StudyResult Run(StudyOptions options)
    {
        var cases = options.Cases ?? StudyCases.Paper(options.Problem);
        Check(options, cases);
        var finished = 0L;
        var runs = options.Runs + (options.NullRuns ?? options.Runs);
        try
        {
            return new StudyResult([.. cases.Select(RunCase)]);
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
            throw;
        }

        CaseResult RunCase(StudyCase studyCase)
        {
            var trial = Trial.Of(studyCase, options);
            var seed = SeedOf(studyCase, options);
            var power = new Tally();
            var typeIError = new Tally();
            Parallel.For(0, runs, Parallelism(options), run =>
            {
                // Each hypothesis has its own streams, so more runs extend a study and do not change its first ones.
                var underNull = run >= options.Runs;
                var stream = underNull ? (2 * (run - options.Runs)) + 1 : 2 * run;
                (underNull ? typeIError : power).Add(trial.Run(underNull, new SeededRandom(seed, stream)));
                options.Progress?.Report(Interlocked.Increment(ref finished) / ((double)runs * cases.Count));
            });
            return new CaseResult(studyCase, power.Rates(trial.SharedNullSize), typeIError.Rates(trial.SharedNullSize))
            {
                Leads = power.Leads(trial.SharedNullSize),
            };
        }
    }

    /// <summary>Hashes the name by hand, since <see cref="string.GetHashCode()"/> differs between processes.</summary>
    internal static long SeedOf(StudyCase studyCase, StudyOptions options) =>
        studyCase.Name.Aggregate(options.Seed, (seed, letter) => new SeededRandom(seed, letter).NextInt64());

    internal static ParallelOptions Parallelism(StudyOptions options) => new()
    {
        MaxDegreeOfParallelism = options.Threads ?? Environment.ProcessorCount,
        CancellationToken = options.Cancellation,
    };

    private static void Check(StudyOptions options, IReadOnlyList<StudyCase> cases)
    {
        var problem = options switch
        {
            { Runs: < 1 or > MaxRuns } => $"runs ({options.Runs}) must be between 1 and {MaxRuns:N0}",
            { NullRuns: < 1 or > MaxRuns } => $"null runs ({options.NullRuns}) must be between 1 and {MaxRuns:N0}",
            { Bins: < 2 or > MaxBins } => $"bins ({options.Bins}) must be between 2 and {MaxBins}",
            { Threads: < 1 } => $"threads ({options.Threads}) must be 1 or more",
            _ when cases.Count == 0 => "a study needs at least one case",
            _ when options.Statistics.Any(own => own.Name == StudyResult.Combined) =>
                $"'{StudyResult.Combined}' is the name of the default test; give your statistic another",
            _ => null,
        };
        if (problem is not null)
        {
            throw new RefusalException(problem);
        }
    }
}
