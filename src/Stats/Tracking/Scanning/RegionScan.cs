using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GofStream.Stats.Binned.Regions;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Tracking;

/// <summary>One pass over all rectangles, for an excess and for a deficit.</summary>
internal sealed class RegionScan
{
    /// <summary>A weaker block may owe its score to the strongest one's pull on the fit, so it waits for the next pass.</summary>
    private const double WeakestBesideStrongest = 0.5;

    private const int MostFindings = 256;

    private readonly Rectangles rectangles;
    private readonly Criteria criteria;
    private readonly WeightedSums[] sums;
    private readonly Dispersion[][] dispersions;
    private readonly Finding[] highest = new Finding[TailModel.ScanSeries];
    private readonly Finding[] highestLarge = new Finding[TailModel.ScanSeries];
    private readonly List<(Finding Finding, double Strength)> candidates = [];
    private readonly double[] largestEffects = new double[TailModel.ScanSeries];
    private readonly Levels[] levels = new Levels[TailModel.ScanSeries];
    private double greatestStrength;

    public RegionScan(Rectangles rectangles, Residuals residuals, NoiseModel noise, CellTrust trust, bool[] live, Criteria criteria)
    {
        this.rectangles = rectangles;
        this.criteria = criteria;
        Residuals = residuals;
        Live = live;
        sums = noise.Sum(residuals, trust, live);
        dispersions = [.. Residuals.Sides.Select(side => noise.OfSizes(side, residuals.Size))];
        foreach (var side in Residuals.Sides)
        {
            Scan(side);
        }

        Strongest = MostSignificant(highest);
        LogPValue = MostSignificant(highestLarge)?.LogPValue ?? 0;
    }

    public Residuals Residuals { get; }

    public bool[] Live { get; }

    public IReadOnlyList<WeightedSums> Sums => sums;

    /// <summary>The highest score of each side and group.</summary>
    public IEnumerable<double> Maxima => highest.Select(finding => finding.Score);

    /// <summary>The largest relative change among the blocks of each side and group that normal noise would not explain.</summary>
    public IReadOnlyList<double> LargestEffects => largestEffects;

    /// <summary>The most significant block, however small its difference.</summary>
    public Finding? Strongest { get; }

    /// <summary>That of the most significant block whose difference is large enough.</summary>
    public double LogPValue { get; }

    /// <summary>The strongest blocks that meet the criteria, all on one side, each fitted to the edges of its fault.</summary>
    public List<Finding> Findings()
    {
        var found = new List<Finding>();
        var strong = candidates.Where(candidate => candidate.Strength >= WeakestBesideStrongest * greatestStrength);
        foreach (var (candidate, _) in strong.OrderByDescending(candidate => candidate.Strength))
        {
            var isBeside = found.Count > 0
                && (candidate.Side != found[0].Side || found.Exists(other => other.Block.Overlaps(candidate.Block)));
            if (!isBeside && found.Count < MostFindings)
            {
                var plain = Measure(candidate.Block, candidate.Side);
                var refined = Refine(plain);
                found.Add(criteria.IsMet(refined) && !found.Exists(other => other.Block.Overlaps(refined.Block)) ? refined : plain);
            }
        }

        return found;
    }

    public Finding Measure(CellBlock block, Side side)
    {
        var size = rectangles.SizeOf(block);
        var inside = sums[(int)side][block];
        var score = Score(side, inside, dispersions[(int)side][size]);
        var dispersion = dispersions[(int)side][size].At(inside.Bound(side));
        return new Finding(
            block, side, score, inside, dispersion, criteria.Tails.LogPValue(side, rectangles.GroupOf(size), inside.Effect(side), score));
    }

    /// <summary>Moves one edge at a time while that raises the likelihood ratio. Of equal blocks it takes the smaller.</summary>
    public Finding Refine(Finding finding)
    {
        const double Rounding = 1e-9;
        double PlainScore(CellBlock block) => Score(finding.Side, sums[(int)finding.Side][block], Dispersion.Poisson);

        var best = finding.Block;
        var bestScore = PlainScore(best);
        for (var from = default(CellBlock?); from != best;)
        {
            from = best;
            foreach (var block in Neighbours(best).Where(block => block.FitsIn(rectangles.Grid)))
            {
                var score = PlainScore(block);
                if (score > bestScore * (block.Cells < best.Cells ? 1 - Rounding : 1 + (1e4 * Rounding)))
                {
                    best = block;
                    bestScore = score;
                }
            }
        }

        return Measure(best, finding.Side);
    }

    private static IEnumerable<CellBlock> Neighbours(CellBlock block) =>
        from step in (int[])[1, -1]
        from moved in (CellBlock[])
        [
            block with { X0 = block.X0 + step },
            block with { X1 = block.X1 - step },
            block with { Y0 = block.Y0 + step },
            block with { Y1 = block.Y1 - step },
        ]
        select moved;

    private double Score(Side side, Sums inside, Dispersion dispersion) =>
        Residuals.Score(side, inside) / Math.Sqrt(dispersion.At(inside.Bound(side)));

    private Finding? MostSignificant(Finding[] findings) => findings
        .Where(finding => finding.Score > 0)
        .Select(Finding? (finding) => Measure(finding.Block, finding.Side))
        .MinBy(finding => finding?.LogPValue);

    [MethodImpl(Lane.Hot)]
    private void Scan(Side side)
    {
        var groups = Enumerable.Range(0, Rectangles.Groups).ToArray();
        var notable = Array.ConvertAll(groups, group => Math.Min(criteria.Tails.Level(side, group, 0, chance: 1), TailCurve.UsualSigmas));
        foreach (var group in groups)
        {
            levels[TailModel.SeriesOf(side, group)] = new Levels(
                criteria.Tails.Reach(side, group),
                criteria.Tails.Level(side, group, effect: 0, criteria.Chance),
                criteria.Tails.Level(side, group, double.PositiveInfinity, criteria.Chance));
        }

        var strip = new Strip(rectangles.Grid.Ny);
        for (var xLevel = 0; xLevel < rectangles.Xs.Length; xLevel++)
        {
            foreach (var x in rectangles.Xs[xLevel])
            {
                sums[(int)side].Fill(strip, x);
                for (var yLevel = 0; yLevel < rectangles.Ys.Length; yLevel++)
                {
                    var dispersion = dispersions[(int)side][(xLevel * rectangles.Ys.Length) + yLevel];
                    var group = Rectangles.GroupOf(xLevel, yLevel);
                    var least = double.MinNative(highest[TailModel.SeriesOf(side, group)].Score, notable[group]);
                    var ys = rectangles.SlidingYs[yLevel];
                    for (var at = 0; Sieve(side, strip, ys, ref at, dispersion, least) is not 0 and var open; at++)
                    {
                        Note(side, x, ys[at] with { Offsets = open }, strip, dispersion, group);
                    }
                }
            }
        }
    }

    /// <summary>
    /// Moves on to the next intervals of which some may score above a least value, and gives their offsets; 0 at the end. d² over
    /// the smaller of the expectation and its mean with the count is never below the deviance, and rules most out.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Sieve(Side side, Strip strip, SlidingIntervals[] ys, ref int at, Dispersion dispersion, double least)
    {
        var sign = Lane.Of(Residuals.Sign(side));
        var constant = Lane.Of(least * least * dispersion.Constant);
        var slope = Lane.Of(least * least * dispersion.Slope);
        for (; at < ys.Length; at++)
        {
            var (observed, bound) = strip.Sliding(side, ys[at].First, ys[at].Width);
            var difference = Lane.MulAdd(observed - bound, sign, Lane.Of(-0.5));
            var limit = Vector512.MinNative(bound, (bound + observed) * 0.5) * Lane.MulAdd(bound, slope, constant);
            var open = (uint)Vector512.GreaterThan(difference * Vector512.Abs(difference), limit).ExtractMostSignificantBits();
            if ((open & ys[at].Offsets) != 0)
            {
                return open & ys[at].Offsets;
            }
        }

        return 0;
    }

    private void Note(Side side, Interval x, SlidingIntervals ys, Strip strip, Dispersion dispersion, int group)
    {
        for (var offsets = ys.Offsets; offsets != 0; offsets &= offsets - 1)
        {
            var y = ys.At(BitOperations.TrailingZeroCount(offsets));
            var inside = strip[y];
            var block = new CellBlock(x.Start, x.End - 1, y.Start, y.End - 1);
            var score = Score(side, inside, dispersion);
            Note(new Finding(block, side, score, inside, dispersion.At(inside.Bound(side)), LogPValue: 0), TailModel.SeriesOf(side, group));
        }
    }

    private void Note(Finding finding, int series)
    {
        if (finding.Score > TailCurve.UsualSigmas)
        {
            largestEffects[series] = Math.Max(largestEffects[series], finding.Effect);
        }

        if (finding.Score > highest[series].Score)
        {
            highest[series] = finding;
        }

        if (!criteria.IsLargeEnough(finding.Side, finding.Sums, finding.Score))
        {
            return;
        }

        var strength = levels[series].StrengthOf(finding);
        if (strength > levels[series].StrengthOf(highestLarge[series]))
        {
            highestLarge[series] = finding;
        }

        if (strength >= Math.Max(1, WeakestBesideStrongest * greatestStrength))
        {
            greatestStrength = Math.Max(greatestStrength, strength);
            candidates.Add((finding, strength));
        }
    }

    /// <summary>The scores that a fault needs, for effects within the reach of good windows and beyond it.</summary>
    private readonly record struct Levels(double Reach, double Within, double Beyond)
    {
        public double StrengthOf(Finding finding) => finding.Score / (finding.Effect > Reach ? Beyond : Within);
    }
}
