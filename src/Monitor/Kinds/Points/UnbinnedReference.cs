using GofStream.Monitor.Kinds;
using GofStream.Monitor.Storage;
using GofStream.Stats;

namespace GofStream.Monitor;

/// <summary>A reference for points. The default test runs on ranks; methods that are named see the values, as published.</summary>
public abstract class UnbinnedReference : Reference
{
    /// <summary>The fewest points that stand for a model in maps and summaries.</summary>
    private const int PointsOfModel = 20_000;

    /// <summary>A bound at or below this needs only a few replicates, to show which methods see the fault.</summary>
    private const double GrossFault = 1e-7;

    private const int ReplicatesForGrossFault = 99;

    private protected UnbinnedReference(string description, string fingerprint)
        : base(description, fingerprint)
    {
    }

    private MissingShare? Missing { get; init; }

    /// <summary>Good events for a monitor: the coordinates of one after another. Each test takes a few for each of the window's.</summary>
    public static UnbinnedReference Of(double[] points, int dimensions, string description, MissingShare? missing = null) =>
        new SampleReference(new Points(dimensions, Checked(points, dimensions)), description, isSampledDown: true) { Missing = missing };

    /// <summary>Good events for one test, which takes all that its options allow.</summary>
    public static UnbinnedReference Whole(Points points, string description, MissingShare? missing = null) => points.Count > 0
        ? new SampleReference(points, description, isSampledDown: false) { Missing = missing }
        : throw new RefusalException("the reference has no points");

    /// <summary>A model, whose free parameters are fitted to each window. The fingerprint must change with the model.</summary>
    /// <param name="model">The model.</param>
    /// <param name="description">What it is, in a few words.</param>
    /// <param name="fingerprint">A text that changes with the model.</param>
    /// <param name="isHybrid">Whether the data meet a sample drawn from it, by two-sample methods.</param>
    public static UnbinnedReference Of(IPointModel model, string description, string fingerprint, bool isHybrid = false) =>
        new ModelReference(model, description, fingerprint, isHybrid);

    public override TestResult Test(WindowData data, TestOptions options)
    {
        var result = TestValues(PointData.Of(data), options);
        var testsMissing = options.Methods is null || options.Methods.Contains("all", StringComparer.OrdinalIgnoreCase);
        return testsMissing && ((PointData)data).Missing is { } missing && Missing is { } usual ? missing.Join(result, usual) : result;
    }

    /// <summary>
    /// Replicates give no p-value below 1/B, which would keep a gross fault from alarming in its first window. Below that floor
    /// the default test goes on with a bound, at no cost to its level. A stated number of replicates gives the p-value alone.
    /// </summary>
    private protected virtual TestResult TestValues(Points window, TestOptions options)
    {
        var hasBound = options is { Methods: null, Replicates: null };
        var bound = hasBound && Typical(window, options.Seed) is var typical && typical.Dimensions == window.Dimensions
            ? new PooledRanks(Limited(window, options), Limited(typical, options)).ScanPValue(options)
            : 1;
        var result = Test(window, bound <= GrossFault ? options with { MaxReplicates = ReplicatesForGrossFault } : options);
        var usesBound = bound <= GrossFault || (bound < result.PValue && result.PValue <= 1.0 / (result.Replicates + 1));
        return usesBound ? result with { PValue = bound } : result;
    }

    public override ComparedMaps Compare(WindowData data, TestOptions options)
    {
        var window = PointData.Of(data);
        var typical = Typical(window);
        var grid = PointMaps.GridFor(window, typical);
        var observed = PointMaps.Bin(window, grid);
        return ComparedMaps.Of(observed, Pulls.Of(observed, PointMaps.Bin(typical, grid), options));
    }

    internal static double[] Checked(double[] points, int dimensions) => new Points(dimensions, points).Count >= 2
        ? points
        : throw new RefusalException("the reference needs at least 2 events");

    internal override TestResult Scan(WindowData data, TestOptions options)
    {
        var window = PointData.Of(data);
        var pValue = new PooledRanks(window, Typical(window, options.Seed)).ScanPValue(options);
        return new() { Entries = window.Count, PValue = pValue, Replicates = 0, Seed = options.Seed, Tests = [] };
    }

    internal override double SharedNoise(WindowData data, TestResult result, TestOptions options) =>
        data.Entries / ((double)data.Entries + Entries) ?? 0;

    internal override string? Contrast(WindowData data, IReadOnlyList<string> columns) =>
        ShareContrast.OfMissing(((PointData)data).Missing, Missing)
        ?? ColumnContrast.Between(PointData.Of(data), Typical(PointData.Of(data)), columns);

    /// <summary>A limit on the points that the user has stated holds for the bound too.</summary>
    private static Points Limited(Points points, TestOptions options) => options is { LimitsPoints: true, MaxPoints: >= 2 }
        ? new Points(points.Dimensions, PointSample.Draw(points.Values, points.Dimensions, options.MaxPoints, options.Seed))
        : points;

    /// <summary>What good events would be drawn from. Null for a model that must be fitted, where no data are given.</summary>
    internal abstract IPointModel? Truth(Points? data);

    /// <summary>Points as good data have them.</summary>
    private protected abstract Points Typical(Points data, long seed = 0);

    private protected abstract TestResult Test(Points window, TestOptions options);

    private sealed class SampleReference(Points points, string description, bool isSampledDown)
        : UnbinnedReference(description, Digest.Of("points").With(points.Values).ToString())
    {
        /// <summary>
        /// A test's cost grows with the square of all points, and its power hardly beyond this many for each of the window's.
        /// </summary>
        private const int PointsForEach = 3;

        private const int FewestPoints = 500;

        /// <summary>The p-value up to which a difference is worth explaining.</summary>
        private const double ExplainedLevel = 0.05;

        internal override long? Entries => points.Count;

        internal override IPointModel Truth(Points? data) => new Resampled(points);

        private protected override TestResult TestValues(Points window, TestOptions options)
        {
            var result = base.TestValues(window, options);
            return result.PValue <= ExplainedLevel && RoundedModel.Contrast(window, points) is { } note
                ? result with { Notes = [note, .. result.Notes] }
                : result;
        }

        private protected override TestResult Test(Points window, TestOptions options)
        {
            var limit = isSampledDown ? Math.Max(PointsForEach * window.Count, FewestPoints) : points.Count;
            var sample = new Points(points.Dimensions, PointSample.Draw(points.Values, points.Dimensions, limit, options.Seed));
            if (options.Methods is not null)
            {
                return TwoSample.Test(window, sample, options);
            }

            var ranks = new PooledRanks(window, sample);
            return TwoSample.Test(ranks.Data, ranks.Reference, options);
        }

        private protected override Points Typical(Points data, long seed) => points;
    }

    private sealed class ModelReference(IPointModel model, string description, string fingerprint, bool isHybrid)
        : UnbinnedReference(description, fingerprint)
    {
        internal override IPointModel? Truth(Points? data)
        {
            if (data is not null)
            {
                return model.Fit(data);
            }

            return model is Model { HasFittedParameters: true } ? null : model;
        }

        private protected override TestResult TestValues(Points window, TestOptions options)
        {
            if (model is RoundedModel || RoundedModel.For(model, window) is not { } rounded)
            {
                return base.TestValues(window, options);
            }

            var result = new ModelReference(rounded, Description, Fingerprint, isHybrid).TestValues(window, options);
            return result with { Notes = [rounded.Note, .. result.Notes] };
        }

        private protected override TestResult Test(Points window, TestOptions options) =>
            isHybrid ? GoodnessOfFit.Hybrid(window, model, options) : GoodnessOfFit.Test(window, model, options);

        private protected override Points Typical(Points data, long seed) =>
            Points.Draw(model.Fit(data), Math.Max(PointsOfModel, data.Count), new SeededRandom(seed, stream: -1));
    }
}
