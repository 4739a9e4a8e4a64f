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
        : throw new ArgumentException("the reference needs at least 2 events");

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
        var (cause, largest) = ((string?)null, NotableDeviations);
        for (var i = 0; i < points.Dimensions; i++)
        {
            var (now, good) = (new RunningStatistics(points.Column(i)), new RunningStatistics(typical.Column(i)));
            var error = Math.Sqrt((1.0 / now.Count) + (1.0 / good.Count));
            var ofMean = Math.Abs(now.Mean - good.Mean) / (good.StandardDeviation * error);
            var ofWidth = Math.Abs(Math.Log(now.Variance / good.Variance)) / (error * Math.Sqrt(Math.Max(now.Kurtosis, good.Kurtosis) + 2));
            var name = columns.ElementAtOrDefault(i) ?? $"column {i}";
            if (ofMean > largest)
            {
                (cause, largest) = ($"The mean of {name} is {now.Mean:G4}, against {good.Mean:G4} in the reference", ofMean);
            }

            if (ofWidth > largest)
            {
                (cause, largest) = (
                    $"The standard deviation of {name} is {now.StandardDeviation:G4}, against {good.StandardDeviation:G4} in the reference",
                    ofWidth);
            }
        }

        return cause;
    }

    /// <summary>Points as good data have them.</summary>
    private protected abstract Points Typical(Points data);

    private static Points ToPoints(WindowData data) => new(data.Dimensions, data.Points);

    private sealed class SampleReference(Points points, string description)
        : UnbinnedReference(description, Digest.Of("points").With(points.Values).ToString())
    {
        /// <summary>A test's cost grows with the square of all points, and its power hardly beyond this many for each of the window's.</summary>
        private const int PointsForEach = 3;

        private const int FewestPoints = 500;

        internal override long? Entries => points.Count;

        internal override (TestResult, double) Test(WindowData data, TestOptions options)
        {
            var window = ToPoints(data);
            var limit = Math.Max(PointsForEach * window.Count, FewestPoints);
            var drawn = new Points(points.Dimensions, PointSample.Draw(points.Values, points.Dimensions, limit, options.Seed));

            // Each window meets a fresh draw, and shares only the noise of the whole reference with the others.
            var shared = (double)window.Count / (window.Count + drawn.Count) * drawn.Count / points.Count;
            return (TwoSample.Test(window, drawn, options), shared);
        }

        private protected override Points Typical(Points data) => points;
    }

    private sealed class ModelReference(IPointModel model, string description, string fingerprint)
        : UnbinnedReference(description, fingerprint)
    {
        internal override (TestResult, double) Test(WindowData data, TestOptions options) =>
            (GoodnessOfFit.Test(ToPoints(data), model, options), 0);

        private protected override Points Typical(Points data) => Points.Draw(model.Fit(data), PointsOfModel, new SeededRandom(0));
    }
}
