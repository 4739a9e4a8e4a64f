using GofStream.Monitor.References;
using GofStream.Monitor.Status;
using GofStream.Monitor.Storage;
using GofStream.Monitor.Windows;
using GofStream.Stats;
using RunningStatistics = MathNet.Numerics.Statistics.RunningStatistics;

namespace GofStream.Monitor;

/// <summary>A reference for points.</summary>
public abstract class UnbinnedReference : Reference
{
    /// <summary>The points that stand for a model in maps and summaries.</summary>
    private const int PointsOfModel = 20_000;

    /// <summary>The standard errors from which a column's mean or width is named as the cause.</summary>
    private const double NotableDeviations = 3.5;

    /// <summary>A bound at or below this needs only a few replicates, to show which methods see the fault.</summary>
    private const double GrossFault = 1e-7;

    private const int ReplicatesForGrossFault = 99;

    private protected UnbinnedReference(string description, string fingerprint)
        : base(description, fingerprint)
    {
    }

    /// <summary>Good events: the coordinates of one after another.</summary>
    public static UnbinnedReference Of(double[] points, int dimensions, string description) =>
        new SampleReference(new Points(dimensions, Checked(points, dimensions)), description);

    /// <summary>A model, whose free parameters are fitted to each window. The fingerprint must change with the model.</summary>
    public static UnbinnedReference Of(IPointModel model, string description, string fingerprint) =>
        new ModelReference(model, description, fingerprint);

    internal static double[] Checked(double[] points, int dimensions) => new Points(dimensions, points).Count >= 2
        ? points
        : throw new RefusalException("the reference needs at least 2 events");

    /// <summary>
    /// Replicates give no p-value below 1/B, which would keep a gross fault from alarming in its first window. Below that floor
    /// the default test goes on with a bound, at no cost to its level.
    /// </summary>
    internal override (TestResult, double) Test(WindowData data, TestOptions options)
    {
        var window = ToPoints(data);
        var bound = options.Methods is null ? new PooledRanks(window, Typical(window, options.Seed)).ScanPValue(options) : 1;
        var result = Test(window, bound <= GrossFault ? options with { MaxReplicates = ReplicatesForGrossFault } : options);
        var usesBound = bound <= GrossFault || (bound < result.PValue && result.PValue <= 1.0 / (result.Replicates + 1));
        return (usesBound ? result with { PValue = bound } : result, window.Count / ((double)window.Count + Entries) ?? 0);
    }

    internal override (Histogram, Pulls)? Compare(WindowData data, TestOptions options)
    {
        var typical = Typical(ToPoints(data));
        var grid = PointMaps.GridFor(data with { Points = [.. data.Points!, .. typical.Values] });
        var observed = PointMaps.Bin(data.Points, data.Dimensions, grid);
        return (observed, Pulls.Of(observed, PointMaps.Bin(typical.Values, data.Dimensions, grid), options));
    }

    /// <summary>Names the column whose mean or width has moved most, where one clearly has.</summary>
    internal override string? Contrast(WindowData data, IReadOnlyList<string> columns)
    {
        var points = ToPoints(data);
        var typical = Typical(points);
        var cause = (string?)null;
        var largest = NotableDeviations;
        for (var i = 0; i < points.Dimensions; i++)
        {
            var now = new RunningStatistics(points.Column(i));
            var good = new RunningStatistics(typical.Column(i));
            var error = Math.Sqrt((1.0 / now.Count) + (1.0 / good.Count));
            var ofMean = Math.Abs(now.Mean - good.Mean) / (good.StandardDeviation * error);
            var ofWidth =
                Math.Abs(Math.Log(now.Variance / good.Variance)) / (error * Math.Sqrt(Math.Max(now.Kurtosis, good.Kurtosis) + 2));
            var name = columns.ElementAtOrDefault(i) ?? $"column {i}";
            if (ofMean > largest)
            {
                cause = $"The mean of {name} is {now.Mean:G4}, against {good.Mean:G4} in the reference";
                largest = ofMean;
            }

            if (ofWidth > largest)
            {
                (cause, largest) = (
                    $"The standard deviation of {name} is {now.StandardDeviation:G4}, "
                        + $"against {good.StandardDeviation:G4} in the reference",
                    ofWidth);
            }
        }

        return cause;
    }

    /// <summary>What good events would be drawn from. Null for a model that must be fitted, where no data are given.</summary>
    internal abstract IPointModel? Truth(Points? data);

    /// <summary>Points as good data have them.</summary>
    private protected abstract Points Typical(Points data, long seed = 0);

    private protected abstract TestResult Test(Points window, TestOptions options);

    private static Points ToPoints(WindowData data) => new(data.Dimensions, data.Points);

    private sealed class SampleReference(Points points, string description)
        : UnbinnedReference(description, Digest.Of("points").With(points.Values).ToString())
    {
        /// <summary>
        /// A test's cost grows with the square of all points, and its power hardly beyond this many for each of the window's.
        /// </summary>
        private const int PointsForEach = 3;

        private const int FewestPoints = 500;

        internal override long? Entries => points.Count;

        internal override IPointModel Truth(Points? data) => new Resampled(points);

        private protected override TestResult Test(Points window, TestOptions options)
        {
            var limit = Math.Max(PointsForEach * window.Count, FewestPoints);
            var ranks = new PooledRanks(
                window, new Points(points.Dimensions, PointSample.Draw(points.Values, points.Dimensions, limit, options.Seed)));
            return TwoSample.Test(ranks.Data, ranks.Reference, options);
        }

        private protected override Points Typical(Points data, long seed) => points;
    }

    private sealed class ModelReference(IPointModel model, string description, string fingerprint)
        : UnbinnedReference(description, fingerprint)
    {
        internal override IPointModel? Truth(Points? data) =>
            data is not null ? model.Fit(data) : model is Model { HasFittedParameters: true } ? null : model;

        private protected override TestResult Test(Points window, TestOptions options) =>
            GoodnessOfFit.Test(window, model, options);

        private protected override Points Typical(Points data, long seed) =>
            Points.Draw(model.Fit(data), PointsOfModel, new SeededRandom(seed, stream: -1));
    }
}
