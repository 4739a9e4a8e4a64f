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

    /// <summary>The points drawn from a model for each of a large sample's, which leaves three quarters of the information.</summary>
    private const int DrawnForEach = 3;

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

    /// <summary>Methods that are named, and the user's own, keep their definitions, and a stated limit holds for all.</summary>
    private bool GoesBeyondMaxPoints => Options is { Methods: null, Statistics.Count: 0, LimitsPoints: false };

    public static PointTest TwoSample(Points data, Points reference, TestOptions options)
    {
        var test = new PointTest(data, reference.Dimensions, "reference", options);
        if (reference.Count == 0)
        {
            throw new RefusalException("the reference has no points");
        }

        if (test.GoesBeyondMaxPoints && Math.Max(data.Count, reference.Count) > options.MaxPoints)
        {
            return test.OfLargeSamples(
                test.SampleDown(data, LargeSampleExperiment.MostPoints, "data"),
                test.SampleDown(reference, LargeSampleExperiment.MostPoints, "reference"));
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
        var sample = test.AtMost(data, options.MaxPoints);
        var fitted = model.Fit(sample);
        var methods = FitMethods.Choose(new FitSubject(fitted, sample), options, test.notes);
        var statistics = new FitStatistics(methods, new FitSetting(fitted, sample.Count, test.random.NextInt64()));
        test = test with
        {
            Entries = sample.Count,
            Model = fitted,
            Experiment = new BootstrapExperiment(
                sample,
                model,
                fitted,
                methods.Names,
                (points, from, _) => statistics.Compute(points, from),
                test.random,
                test.MeanSize(sample)),
        };

        // Maximum likelihood draws a model towards the data, so permutations err on the safe side. Another estimator might not.
        if (sample.Count < data.Count && test.GoesBeyondMaxPoints && (model is Model || ReferenceEquals(fitted, model)))
        {
            return test.JoinedByAllPoints(model, methods.Names);
        }

        test.NoteSamplingDown(data, sample, "data");
        return test;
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
        int MostData(int mostOfOneSample) => (int)Math.Clamp(2 * mostOfOneSample / (1 + factor), 2, mostOfOneSample);
        var sample = test.AtMost(data, MostData(options.MaxPoints));
        var fitted = model.Fit(sample);
        var isLarge = sample.Count < data.Count && test.GoesBeyondMaxPoints && ReferenceEquals(fitted, model);
        data = isLarge ? test.AtMost(data, MostData(LargeSampleExperiment.MostPoints)) : sample;
        var drawn = (int)Math.Ceiling(factor * data.Count);
        var compared = Invariant($"The data were compared with {drawn:N0} points drawn from the model");
        test.NoteSamplingDown(test.allData, data, "data");
        if (isLarge)
        {
            test.notes.Add(compared);
            return test.OfLargeSamples(data, Points.Draw(model, drawn, test.random)) with { Model = model };
        }

        var methods = TwoSampleMethods.Choose(data.Dimensions, data.Count + drawn, options, test.notes);
        PermutationExperiment Against(Points points, IPointModel from, SeededRandom random) =>
            new(new PooledSample(points, Points.Draw(from, drawn, random), random, options.Cancellation), methods);

        test.notes.Add(compared);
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

    private PointTest OfLargeSamples(Points data, Points reference) => this with
    {
        Entries = data.Count,
        WeightOf = method => LargeSampleExperiment.WeightOf(data.Dimensions, method),
        Experiment = new LargeSampleExperiment(new PooledSample(data, reference, random, Options.Cancellation)),
    };

    /// <summary>
    /// Adds to a test of some points against a model one of all points against a drawn sample. The first keeps the share of the
    /// weight that it has of the points, so nothing changes abruptly where the second sets in.
    /// </summary>
    private PointTest JoinedByAllPoints(IPointModel family, string[] methodsOfSome)
    {
        var data = SampleDown(allData, LargeSampleExperiment.MostPoints, "data");
        var fitted = family.Fit(data);
        var drawn = Math.Min(DrawnForEach * data.Count, LargeSampleExperiment.MostPoints);
        var all = OfLargeSamples(data, Points.Draw(fitted, drawn, random));
        notes.Add(Invariant($"{string.Join(", ", methodsOfSome)} took {Entries:N0} of the points. ")
            + Invariant($"The other methods compared {data.Count:N0} with {drawn:N0} drawn from the model"));

        var share = (double)Entries / data.Count;
        var scaleOfAll = (1 - share) / all.Experiment.Columns.Sum(column => all.WeightOf(column.Method));
        return all with
        {
            Model = fitted,
            WeightOf = method => methodsOfSome.Contains(method) ? share / methodsOfSome.Length : scaleOfAll * all.WeightOf(method),
            Experiment = new JointExperiment(Experiment, all.Experiment, Options.Cancellation),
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
        var sample = AtMost(points, most);
        NoteSamplingDown(points, sample, name);
        return sample;
    }

    private Points AtMost(Points points, int most)
    {
        if (points.Count <= most)
        {
            return points;
        }

        int[] indices = [.. Enumerable.Range(0, points.Count)];
        Shuffles.Partly(indices, most, random);
        return points.Select(indices.AsSpan(0, most));
    }

    private void NoteSamplingDown(Points points, Points sample, string name)
    {
        if (sample.Count < points.Count)
        {
            notes.Add(Invariant($"The {points.Count:N0} points of the {name} were sampled down to {sample.Count:N0}"));
        }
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
