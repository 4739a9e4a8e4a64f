using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Unbinned;

/// <summary>
/// The gaps between the samples' first and second moments of normal scores, each in units of its standard deviation over all
/// permutations. RankCorrelation sums their squares over the pairs of coordinates. Moments does so over the means, and over the
/// variances, and also squares the sum of the variances' gaps. In many dimensions cells are coarse, and these see what they blur.
/// </summary>
/// <remarks>Source: the scores are van der Waerden's; see docs/unbinned.md.</remarks>
internal sealed class ScoreMoments : ILargeSampleStatistics
{
    public const string Name = "Moments";

    /// <summary>The points whose labels, as numbers, fit the fastest cache.</summary>
    private const int TilePoints = 64;

    /// <summary>Scores are of the order of 1, so a product that varies less than this is constant but for rounding.</summary>
    private const double LeastVariance = 1e-12;

    private const int Means = 0, Variances = 1, AllVariances = 2, Correlations = 3;

    private readonly List<Moment> moments = [];

    public ScoreMoments(LargePool pool)
    {
        var scores = Array.ConvertAll(pool.Ranks, MidRanks.NormalScores);
        double[] ones = [.. Enumerable.Repeat(1.0, pool.Count)];
        var products = new double[pool.Count];
        foreach (var (index, own) in scores.Index())
        {
            pool.Cancellation.ThrowIfCancellationRequested();
            Add(own, ones, Means);
            Add(own, own, Variances);
            Array.ForEach(scores[..index], other => Add(own, other, Correlations));
        }

        void Add(double[] first, double[] second, int statistic)
        {
            TensorPrimitives.Multiply(first, second, products);
            var mean = InOrder.Sum(products) / pool.Count;
            TensorPrimitives.Multiply<double>(products, products, products);
            var variance = (InOrder.Sum(products) / pool.Count) - (mean * mean);
            if (variance > LeastVariance)
            {
                var deviation = Math.Sqrt(variance * pool.Members * pool.Others / (pool.Count - 1));
                moments.Add(new Moment(first, second, statistic, mean * pool.Members, deviation));
            }
        }
    }

    public IReadOnlyList<string> Outputs { get; } = [Name, Name, Name, RankCorrelations.Name];

    public int ScratchLength => LabelTable.LengthFor(TilePoints) + (moments.Count * LabelBlock.Vectors);

    [MethodImpl(Lane.Hot)]
    public void Compute(LabelBlock labels, Span<Lanes> scratch, Span<Lanes> values)
    {
        var sums = scratch[LabelTable.LengthFor(TilePoints)..ScratchLength];
        SumOverMembers(labels.Words, new LabelTable(scratch, TilePoints), sums);
        for (var group = 0; group < LabelBlock.Vectors; group++)
        {
            var allVariances = Lanes.Zero;
            for (var index = 0; index < moments.Count; index++)
            {
                var moment = moments[index];
                var gap = (sums[(index * LabelBlock.Vectors) + group] - Lane.Of(moment.Mean)) / moment.Deviation;
                values[(moment.Statistic * LabelBlock.Vectors) + group] += gap * gap;
                allVariances += moment.Statistic == Variances ? gap : Lanes.Zero;
            }

            values[(AllVariances * LabelBlock.Vectors) + group] = allVariances * allVariances;
        }
    }

    [MethodImpl(Lane.Hot)]
    private void SumOverMembers(ReadOnlySpan<ulong> words, LabelTable marks, Span<Lanes> sums)
    {
        Span<double> products = stackalloc double[TilePoints];
        sums.Clear();
        for (var first = 0; first < words.Length; first += TilePoints)
        {
            var count = Math.Min(TilePoints, words.Length - first);
            marks.MarkMembers(words.Slice(first, count));
            for (var index = 0; index < moments.Count; index++)
            {
                TensorPrimitives.Multiply(moments[index].First.AsSpan(first, count), moments[index].Second.AsSpan(first, count), products);
                marks.AddWeighted(products[..count], sums[(index * LabelBlock.Vectors)..]);
            }
        }
    }

    /// <summary>The sum over the members of a product of scores, with its mean and standard deviation over all permutations.</summary>
    private sealed record Moment(double[] First, double[] Second, int Statistic, double Mean, double Deviation);
}
