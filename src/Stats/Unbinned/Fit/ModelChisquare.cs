using GofStream.Stats.Models;

namespace GofStream.Stats.Unbinned;

/// <summary>
/// ES and EP: Pearson's statistic on equal bins over the sample's range, or between the model's marginal quintiles.
/// </summary>
/// <remarks>Source: Rolke, <i>Power Studies</i>, "Chi-square tests", for continuous data.</remarks>
internal static class ModelChisquare
{
    private const int Side = JoinedBins.Side;

    public static void EqualSize(FitSample sample, Span<double> values)
    {
        var x = JoinedBins.EqualEdges(sample.Cloud.Columns[0]);
        var y = JoinedBins.EqualEdges(sample.Cloud.Columns[1]);
        values[0] = Pearson(sample.Points, x, y, Probabilities(sample.Model, x, y));
    }

    public static FitStatistic EqualProbability(FitSetting setting)
    {
        var x = JoinedBins.Edges(share => Marginals.Quantile(setting.Model, 0, share));
        var y = JoinedBins.Edges(share => Marginals.Quantile(setting.Model, 1, share));
        var probabilities = Probabilities(setting.Model, x, y);
        return (sample, values) => values[0] = Pearson(sample.Points, x, y, probabilities);
    }

    private static double[] Probabilities(IPointModel model, double[] xEdges, double[] yEdges)
    {
        static double Edge(double[] edges, int index) => index == Side ? double.PositiveInfinity : edges[index - 1];

        var corners = new double[(Side + 1) * (Side + 1)];
        var cells = new double[JoinedBins.Cells];
        for (var i = 0; i < corners.Length; i++)
        {
            var (ix, iy) = Math.DivRem(i, Side + 1);
            corners[i] = ix == 0 || iy == 0 ? 0 : model.Cdf([Edge(xEdges, ix), Edge(yEdges, iy)]);
        }

        CellProbabilities.FromCorners(corners, Grid.Unit(Side, Side), cells);
        return cells;
    }

    private static double Pearson(Points points, double[] xEdges, double[] yEdges, double[] probabilities)
    {
        var ofCells = Array.ConvertAll(probabilities, probability => probability * points.Count);
        var groups = JoinedBins.Join(ofCells);
        var observed = new double[ofCells.Length];
        var expected = new double[ofCells.Length];
        for (var cell = 0; cell < ofCells.Length; cell++)
        {
            expected[groups[cell]] += ofCells[cell];
        }

        for (var i = 0; i < points.Count; i++)
        {
            observed[groups[JoinedBins.CellOf(xEdges, yEdges, points[i][0], points[i][1])]]++;
        }

        return observed.Zip(expected, (seen, mean) => mean > 0 ? (seen - mean) * (seen - mean) / mean : 0).Sum();
    }
}
