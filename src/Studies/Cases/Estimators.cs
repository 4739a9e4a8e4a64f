using GofStream.Stats;
using MathNet.Numerics.Statistics;

namespace GofStream.Studies;

/// <summary>The paper's estimators that have no closed form.</summary>
internal static class Estimators
{
    private const int MostNewtonSteps = 101;

    /// <summary>Maximises the copula's likelihood at the ranks, which no change of the marginals can move.</summary>
    public static double ThetaByRanks(CopulaFamily family, Points data)
    {
        double[] Shares(int coordinate) => Array.ConvertAll(data.Column(coordinate).Ranks(), rank => rank / (data.Count + 1));

        return Model.Copula(family, Parameter.Fit, Shapes.Unit, Shapes.Unit).Fit(Points.FromColumns(Shares(0), Shares(1))).Fitted["theta"];
    }

    /// <summary>The first part's weight, by Newton's method. As in the paper, a step out of [0, 1] ends it at 0.1 or 0.9.</summary>
    public static double Weight(Model first, Model second, Points data)
    {
        (double First, double Second)[] densities =
            [.. Enumerable.Range(0, data.Count).Select(i => (first.Density(data[i]), second.Density(data[i])))];
        var weight = 0.5;
        for (var taken = 0; taken < MostNewtonSteps; taken++)
        {
            var scores = Array.ConvertAll(densities, at => (at.First - at.Second) / double.Lerp(at.Second, at.First, weight));
            var step = scores.Sum() / scores.Sum(score => score * score);
            weight += step;
            if (weight is < 0 or > 1)
            {
                return weight < 0 ? 0.1 : 0.9;
            }

            if (Math.Abs(step) < 0.001)
            {
                break;
            }
        }

        return weight;
    }
}
