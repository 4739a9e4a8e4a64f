using GofStream.Stats;
using RunningStatistics = MathNet.Numerics.Statistics.RunningStatistics;

namespace GofStream.Monitor.Kinds;

/// <summary>Names the column whose mean or width has moved most, where one clearly has.</summary>
internal static class ColumnContrast
{
    /// <summary>The standard errors from which a column's mean or width is named as the cause.</summary>
    private const double NotableDeviations = 3.5;

    public static string? Between(Points points, Points typical, IReadOnlyList<string> columns)
    {
        string? cause = null;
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
                cause = $"The standard deviation of {name} is {now.StandardDeviation:G4}, "
                    + $"against {good.StandardDeviation:G4} in the reference";
                largest = ofWidth;
            }
        }

        return cause;
    }
}
