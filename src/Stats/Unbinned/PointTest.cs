using GofStream.Stats.Calibration;
using GofStream.Stats.Models;
using static System.FormattableString;

namespace GofStream.Stats.Unbinned;

/// <summary>
/// A test of points that is ready to run: its input checked and sampled down, its model fitted, its methods chosen.
/// </summary>
internal sealed record PointTest
{
    private const int PointLimit = 20_000;
    private const int HybridFactorLimit = 100;

    /// <summary>Replicates take the streams of the seed from 0 upwards, and the set-up takes this one.</summary>
    private const long SetUpStream = -1;

    private readonly List<string> notes = [];
    private readonly SeededRandom random;
    private readonly Points allData;

    private PointTest(Points data, int otherDimensions, string other, TestOptions options)
    {
        var problem = options switch
        {
            _ when data.Count == 0 => "the data have no points",
            _ when data.Dimensions != otherDimensions =>
                $"the data have {data.Dimensions} dimensions and the {other} has {otherDimensions}; give both the same columns",
            { MaxPoints: < 2 or > PointLimit } => $"the most points ({options.MaxPoints}) must be between 2 and {PointLimit:N0}",
            { ExpectedEntries: not (null or (> 0 and <= Histogram.MaxEntries)) } =>
                $"the expected entries ({options.ExpectedEntries}) must be above 0 and at most 2^53",
            _ => null,
        };
        if (problem is not null)
        {
            throw new RefusalException(problem);
        }

        if (options.Mask.Count > 0 || options.Tolerance is { Spread: > 0 } or { Modes.Count: > 0 })
        {
            notes.Add("A mask and a tolerance apply to histograms only, and were not used");
        }

        allData = data;
        Options = options;
        random = new SeededRandom(options.Seed, SetUpStream);
    }

    public IExperiment Experiment { get; init; } = null!;

    public TestOptions Options { get; init; }

    /// <summary>A method's share of the combined test; 0 leaves it out.</summary>
    public Func<string, double> WeightOf { get; init; } = _ => 1;

    private int Entries { get; init; }

    private IPointModel? Model { get; init; }

    public static PointTest TwoSample(Points data, Points reference, TestOptions options)
    {
        var test = new PointTest(data, reference.Dimensions, "reference", options);
        if (reference.Count == 0)
        {
            throw new RefusalException("the reference has no points");
        }

        data = test.SampleDown(data, options.MaxPoints, "data");
        reference = test.SampleDown(reference, options.MaxPoints, "reference");
        var methods = TwoSampleMethods.Choose(data.Dimensions, data.Count + reference.Count, options, test.notes);
        return test with
        {
            Entries = data.Count,
            WeightOf = test.TwoSampleWeight,
            Experiment = new PermutationExperiment(new PooledSample(data, reference, test.random, options.Cancellation), methods),
        };
    }

    public static PointTest Fit(Points data, IPointModel model, TestOptions options)
    {
        var test = new PointTest(data, model.Dimensions, "model", options);
        data = test.SampleDown(data, options.MaxPoints, "data");
        var fitted = model.Fit(data);
        var methods = FitMethods.Choose(new FitSubject(fitted, data), options, test.notes);
        var statistics = new FitStatistics(methods, new FitSetting(fitted, data.Count, test.random.NextInt64()));
        return test with
        {
            Entries = data.Count,
            Model = fitted,
            Experiment = new BootstrapExperiment(
                data,
                model,
                fitted,
                methods.Names,
                (points, from, _) => statistics.Compute(points, from),
                test.random,
                test.MeanSize(data)),
        };
    }

    /// <summary>
    /// Data and drawn points can be permuted only under a fixed model. A fit draws the model towards the data, so there each
    /// replicate repeats everything: new data, a new fit and a new drawn sample.
    /// </summary>
    public static PointTest Hybrid(Points data, IPointModel model, TestOptions options)
    {
        var test = new PointTest(data, model.Dimensions, "model", options);
        var factor = options.HybridFactor;
        if (!(factor is > 0 and <= HybridFactorLimit))
        {
            throw new RefusalException($"the hybrid factor ({factor}) must be above 0 and at most {HybridFactorLimit}");
        }

        // No more pooled points than in a two-sample test.
        data = test.SampleDown(data, (int)Math.Clamp(2 * options.MaxPoints / (1 + factor), 2, options.MaxPoints), "data");
        var fitted = model.Fit(data);
        var drawn = (int)Math.Ceiling(factor * data.Count);
        var methods = TwoSampleMethods.Choose(data.Dimensions, data.Count + drawn, options, test.notes);
        PermutationExperiment Against(Points points, IPointModel from, SeededRandom random) =>
            new(new PooledSample(points, Points.Draw(from, drawn, random), random, options.Cancellation), methods);

        test.notes.Add(Invariant($"The data were compared with {drawn:N0} points drawn from the model"));
        return test with
        {
            Entries = data.Count,
            Model = fitted,
            WeightOf = test.TwoSampleWeight,
            Experiment = ReferenceEquals(fitted, model)
                ? Against(data, fitted, test.random)
                : new BootstrapExperiment(
                    data,
                    model,
                    fitted,
                    methods.Names,
                    (points, from, random) => [.. Against(points, from, random).Columns.Select(column => column.Observed)],
                    test.random,
                    test.MeanSize(data)),
        };
    }

    /// <summary>A test against a fixed model whose statistics and replicates the caller has computed.</summary>
    public static PointTest Prepared(Points data, IPointModel model, IExperiment experiment, TestOptions options) =>
        new(data, model.Dimensions, "model", options) { Entries = data.Count, Model = model, Experiment = experiment };

    public TestResult Run()
    {
        // No replicate could have such a point, so the verdict needs no more of them than the single methods' p-values do.
        var impossible = ImpossiblePoints();
        var most = Options.Replicates ?? Options.MaxReplicates;
        var calibrated = MonteCarlo.Run(
            new Reweighted(Experiment, WeightOf), impossible is null ? Options : Options with { MaxReplicates = Math.Min(most, 99) });
        return new TestResult
        {
            Entries = Entries,
            PValue = impossible is null ? calibrated.PValue : 1.0 / (most + 1),
            Replicates = calibrated.Replicates,
            Seed = Options.Seed,
            Tests = [.. calibrated.Tests.Select(TwoSampleMethods.AsReported)],
            Rate = RateTest.Of(allData.Count, Options),
            Fitted = Model?.Fitted ?? new Dictionary<string, double>(),
            Notes = impossible is null ? [.. notes] : [impossible, .. notes],
        };
    }

    private double TwoSampleWeight(string method) =>
        Options.Methods is null && Options.Statistics.All(own => own.Name != method)
            ? TwoSampleMethods.DefaultWeight(allData.Dimensions, method)
            : 1;

    /// <summary>The mean of the replicates' Poisson sizes, or null where they keep the data's size.</summary>
    private double? MeanSize(Points tested)
    {
        if (Options.SampleSize != SampleSize.PoissonUnconditional)
        {
            return null;
        }

        // Sampling down fixes the size, and would have done so for the replicates.
        var mean = Options.ExpectedEntries ?? tested.Count;
        return tested.Count == allData.Count && mean >= 1 && mean <= Options.MaxPoints ? mean : null;
    }

    private Points SampleDown(Points points, int most, string name)
    {
        if (points.Count <= most)
        {
            return points;
        }

        notes.Add(Invariant($"The {points.Count:N0} points of the {name} were sampled down to {most:N0}"));
        int[] indices = [.. Enumerable.Range(0, points.Count)];
        Shuffles.Partly(indices, most, random);
        return points.Select(indices.AsSpan(0, most));
    }

    /// <summary>A note on the points that lie where the model has no density, or null where there are none.</summary>
    private string? ImpossiblePoints()
    {
        // The edges of a fitted model lie at the points that it was fitted to, so points that were left out may be beyond them.
        if (Model is null || (Entries < allData.Count && Model.Fitted.Count > 0))
        {
            return null;
        }

        int[] found =
            [.. Enumerable.Range(0, allData.Count).Where(i => Densities.Log(Model, allData[i]) is double.NegativeInfinity)];
        if (found.Length == 0)
        {
            return null;
        }

        var place = string.Join(", ", allData[found[0]].ToArray().Select(value => Invariant($"{value:G6}")));
        return Invariant($"The model rules out {found.Length:N0} of the points; the first is point {found[0]} at ({place})");
    }
}
