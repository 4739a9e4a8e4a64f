using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using static GofStream.Stats.Tests.Unbinned.Samples;

namespace GofStream.Stats.Tests.Unbinned;

/// <summary>
/// The goodness-of-fit statistics as their formulas read, for a bivariate normal model, whose pieces have closed forms.
/// </summary>
internal sealed class PlainFit(Points data, double meanX, double meanY, double sdX, double sdY, double rho)
{
    private readonly double[][] points = data.Rows();
    private readonly double n = data.Count;

    public Model Model { get; } = Model.Normal([meanX, meanY], [sdX, sdY], [rho]);

    /// <summary>The 5×5 cells, with the emptiest group joined to its emptiest neighbour until each has 5.</summary>
    public static List<List<int>> Joined(Func<int, double> entries)
    {
        var groups = Enumerable.Range(0, 25).Select(cell => new List<int> { cell }).ToList();
        (int, int)[] borders =
            [.. Enumerable.Range(0, 25).SelectMany(cell => new[] { (cell, cell % 5 < 4 ? cell + 1 : -1), (cell, cell + 5) })];
        while (groups.Count > 1 && groups.MinBy(group => group.Sum(entries)) is { } emptiest && emptiest.Sum(entries) < 5)
        {
            groups.Remove(emptiest);
            borders.Where(border => emptiest.Contains(border.Item1) != emptiest.Contains(border.Item2))
                .SelectMany(border => groups.Where(group => group.Contains(border.Item1) || group.Contains(border.Item2)))
                .MinBy(group => group.Sum(entries))!
                .AddRange(emptiest);
        }

        return groups;
    }

    public Dictionary<string, double> All(long seed)
    {
        double[][] square = [.. points.Select(Standard).Select(z =>
            new[] { Normal.CDF(0, 1, z.X), Normal.CDF(rho * z.X, Math.Sqrt(1 - (rho * rho)), z.Y) })];
        return new()
        {
            ["BB"] = points
                .Select(
                    p => Math.Exp(-n * Density(p) * Math.PI * Math.Pow(points.Where(q => q != p).Min(q => Distance(p, q)), 2)))
                .Order().Select((u, j) => Math.Pow(u - ((j + 1) / n), 2)).Average(),
            ["BR"] = BakshaevRudzkis(new SeededRandom(seed)),
            ["KSD"] = Stein(),
            ["FF"] = square.Max(p => new[] { true, false }.Max(left => new[] { true, false }.Max(low => Math.Abs(
                (square.Count(q => q[0] <= p[0] == left && q[1] <= p[1] == low) / n)
                - ((left ? p[0] : 1 - p[0]) * (low ? p[1] : 1 - p[1])))))),
            ["RK"] = Enumerable.Range(5, 21).Select(k => k / 100.0).Max(r => Math.Abs(r - Math.Sqrt(
                square.Where(p => p.All(v => v >= r && v <= 1 - r))
                    .Average(p => square.Count(q => q != p && Distance(p, q) <= r)) / n / Math.PI))),
            ["ES"] = Pearson((d, k) => points.Min(p => p[d]) + ((points.Max(p => p[d]) - points.Min(p => p[d])) * k / 5)),
            ["EP"] = Pearson((d, k) => d == 0 ? Normal.InvCDF(meanX, sdX, k / 5.0) : Normal.InvCDF(meanY, sdY, k / 5.0)),
        };
    }

    private (double X, double Y) Standard(double[] p) => ((p[0] - meanX) / sdX, (p[1] - meanY) / sdY);

    private double Density(double[] p) =>
        Normal.PDF(meanX, sdX, p[0]) * Normal.PDF(meanY + (rho * sdY * Standard(p).X), sdY * Math.Sqrt(1 - (rho * rho)), p[1]);

    private double Stein()
    {
        double[] Score(double[] p)
        {
            var (x, y) = Standard(p);
            return [((rho * y) - x) / (1 - (rho * rho)) / sdX, ((rho * x) - y) / (1 - (rho * rho)) / sdY];
        }

        double[] sd = [data.Column(0).PopulationStandardDeviation(), data.Column(1).PopulationStandardDeviation()];
        var pairs = points
            .SelectMany(
                (p, i) => points.Take(i).Select(q => (p, q, r: double.Hypot((p[0] - q[0]) / sd[0], (p[1] - q[1]) / sd[1]))))
            .ToArray();
        var h = pairs.Select(pair => pair.r).Order().ElementAt(pairs.Length / 2);
        return pairs.Average(pair => Math.Exp(-Math.Pow(pair.r / h, 2) / 2) * Enumerable.Range(0, 2).Sum(d =>
        {
            var (s, t, gap) = (Score(pair.p)[d] * sd[d], Score(pair.q)[d] * sd[d], (pair.p[d] - pair.q[d]) / sd[d] / (h * h));
            return (s * t) + (s * gap) - (t * gap) + (1 / (h * h)) - (gap * gap);
        }));
    }

    private double BakshaevRudzkis(SeededRandom random)
    {
        var (places, reference) = (Points.Draw(Model, 100, random).Rows(), Points.Draw(Model, 10 * points.Length, random));
        double[] spreads = [.. Enumerable.Range(0, 2).Select(reference.Column).Select(column =>
        {
            double[] sorted = [.. column.Take(1_000).Order()];
            return Math.Min(
                column.PopulationStandardDeviation(), (sorted[sorted.Length * 3 / 4] - sorted[sorted.Length / 4]) / 1.34);
        })];
        var drawn = reference.Rows();
        return places.Max(place => new[] { 0.5, 1, 2 }.Max(factor =>
        {
            var width = factor * Math.Pow(n, -1.0 / 6);
            double Kernel(double[] p) =>
                Math.Exp(-p.Select((value, d) => Math.Pow((value - place[d]) / (width * spreads[d]), 2)).Sum() / 2);

            double[] underModel = [.. drawn.Select(Kernel)];
            return Math.Abs(points.Average(Kernel) - underModel.Average()) / Math.Sqrt(
                (underModel.PopulationVariance() + (1 / n)) / n);
        }));
    }

    private double Pearson(Func<int, int, double> innerEdge)
    {
        Axis AxisOf(int d) => Axis.FromEdges([-1e3, .. Enumerable.Range(1, 4).Select(k => innerEdge(d, k)), 1e3]);

        var grid = new Grid(AxisOf(0), AxisOf(1));
        var (counts, model) = (data.Bin(grid), Model.Bin(grid));

        // Symmetric cells are equally empty but for rounding.
        double Expected(int cell) => n * model.Probabilities[cell];

        return Joined(cell => Math.Round(Expected(cell) * (1 << 24)) / (1 << 24))
            .Sum(bin => Math.Pow(bin.Sum(cell => counts.Counts[cell]) - bin.Sum(Expected), 2) / bin.Sum(Expected));
    }
}
