using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace GofStream.Stats.Tests.Unbinned;

/// <summary>The two-sample statistics as their formulas read, with no thought for speed.</summary>
internal sealed class PlainTwoSample
{
    private readonly double[][] points;
    private readonly double[][] distances;
    private readonly int[] x;
    private readonly int[] y;
    private readonly double n;
    private readonly double m;

    public PlainTwoSample(Points data, Points reference)
    {
        double[][] raw = [.. data.Rows(), .. reference.Rows()];
        var ranges = raw[0].Select((_, d) => (Min: raw.Min(p => p[d]), Max: raw.Max(p => p[d]))).ToArray();
        points = [.. raw.Select(p =>
            p.Zip(ranges, (v, range) => range.Max > range.Min ? (v - range.Min) / (range.Max - range.Min) : 0).ToArray())];
        distances = [.. points.Select(a => points.Select(b => Samples.Distance(a, b)).ToArray())];
        (x, y) = ([.. Enumerable.Range(0, data.Count)], [.. Enumerable.Range(data.Count, reference.Count)]);
        (n, m) = (x.Length, y.Length);
    }

    public Dictionary<string, double> All()
    {
        var all = WithoutNeighbours();
        double Own(int[] sample, int k) => sample.Sum(i =>
            x.Concat(y).Where(j => j != i).OrderBy(j => distances[i][j]).Take(k).Count(sample.Contains));

        all["NN0"] = Own(x, 1) / (n + m);
        all["NN1"] = (Own(x, 1) / n) + (Own(y, 1) / m);
        all["NN5"] = (Own(x, 5) / n) + (Own(y, 5) / m);
        if (points[0].Length == 2)
        {
            all["ES"] = Chisquare((_, k) => k / 5.0);
            all["EP"] = Chisquare((d, k) => points.Select(p => p[d]).Order().ElementAt((((k * points.Length) + 4) / 5) - 1));
        }

        return all;
    }

    /// <summary>Those that need no choice among equal distances.</summary>
    public Dictionary<string, double> WithoutNeighbours()
    {
        int Below(int[] sample, double[] p) => sample.Count(i => points[i].Zip(p).All(pair => pair.First <= pair.Second));

        var gaps =
            points.Select(p => (D: (Below(x, p) / n) - (Below(y, p) / m), G: (Below(x, p) + Below(y, p)) / (n + m))).ToArray();
        double[] sorted = [.. Within([.. x, .. y]).Order()];
        var least = sorted.First(r => r > 0);
        var between = Between().Average(Math.Sqrt);
        var statistics = new Dictionary<string, double>
        {
            ["KS"] = gaps.Max(gap => Math.Abs(gap.D)),
            ["K"] = Math.Max(gaps.Max(gap => gap.D), 0) + Math.Max(gaps.Max(gap => -gap.D), 0),
            ["CvM"] = n * m / Math.Pow(n + m, 2) * gaps.Sum(gap => gap.D * gap.D),
            ["AD"] = n * m / Math.Pow(n + m, 2) * gaps.Where(gap => gap.G < 1).Sum(gap => gap.D * gap.D / (gap.G * (1 - gap.G))),
            ["AZ"] = Energy(r => Math.Log(Math.Max(r, least / 2))),
            ["BF"] = n * m / (n + m) * Energy(Math.Sqrt),
            ["BG"] = Math.Pow(Within(x).Average(Math.Sqrt) - between, 2) + Math.Pow(Within(y).Average(Math.Sqrt) - between, 2),
            ["MMD"] = Enumerable.Range(0, 10).Max(k => Mmd(sorted[sorted.Length / 2] * Math.Pow(2, -4 + (8.0 * k / 9)))),
            ["NarrowMMD"] = Mmd(sorted[sorted.Length / 2] * Math.Pow(2, -4 + (8.0 / 9))),
            ["Marginal"] = Enumerable.Range(0, points[0].Length).Max(d => points.Sum(p =>
            {
                var (ofX, ofY) = (x.Count(i => points[i][d] <= p[d]), y.Count(i => points[i][d] <= p[d]));
                var share = (ofX + ofY) / (n + m);
                return share < 1 ? n * m * Math.Pow(((ofX / n) - (ofY / m)) / (n + m), 2) / (share * (1 - share)) : 0;
            })),
            ["Ball"] = Ball(x) + Ball(y),
        };
        if (points[0].Length > 1)
        {
            statistics["RankCorrelation"] = RankCorrelation();
        }

        return statistics;
    }

    private double RankCorrelation()
    {
        double[] Scores(int d)
        {
            double MeanRank(double[] p) => points.Count(q => q[d] < p[d]) + ((points.Count(q => q[d] == p[d]) + 1) / 2.0);
            double[] raw = [.. points.Select(p => Normal.InvCDF(0, 1, MeanRank(p) / (n + m + 1)))];
            return [.. raw.Select(score => score - raw.Average())];
        }

        double[][] scores = [.. points[0].Select((_, d) => Scores(d))];
        return scores.SelectMany((first, d) => scores[..d].Select(second =>
        {
            double[] products = [.. first.Zip(second, (a, b) => a * b)];
            var gap = x.Average(i => products[i]) - y.Average(i => products[i]);
            return gap == 0 ? 0 : gap * gap / (products.Variance() * ((1 / n) + (1 / m)));
        })).Sum();
    }

    private IEnumerable<double> Within(int[] sample) =>
        sample.SelectMany(i => sample.Where(j => j < i).Select(j => distances[i][j]));

    private IEnumerable<double> Between() => x.SelectMany(i => y.Select(j => distances[i][j]));

    private double Energy(Func<double, double> f) =>
        Between().Average(f) - (Within(x).Sum(f) / (n * n)) - (Within(y).Sum(f) / (m * m));

    private double Mmd(double bandwidth)
    {
        double Mean(int[] a, int[] b) => a.Average(i => b.Average(j => Math.Exp(-Math.Pow(distances[i][j] / bandwidth, 2) / 2)));

        return Mean(x, x) + Mean(y, y) - (2 * Mean(x, y));
    }

    private double Ball(int[] sample) => sample.Average(i => sample.Average(j =>
    {
        double Share(int[] of) => of.Average(k => distances[i][k] <= distances[i][j] + 1e-12 ? 1 : 0);

        return Math.Pow(Share(x) - Share(y), 2);
    }));

    private double Chisquare(Func<int, int, double> edge)
    {
        int Cell(int i) =>
            Enumerable.Range(1, 4).Sum(k => (points[i][0] > edge(0, k) ? 5 : 0) + (points[i][1] > edge(1, k) ? 1 : 0));

        int[] cells = [.. x.Concat(y).Select(Cell)];
        return PlainFit.Joined(cell => cells.Count(other => other == cell)).Sum(bin =>
        {
            var (ofX, ofY) = (x.Count(i => bin.Contains(cells[i])), y.Count(i => bin.Contains(cells[i])));
            return n * m * Math.Pow((ofX / n) - (ofY / m), 2) / (ofX + ofY);
        });
    }
}
