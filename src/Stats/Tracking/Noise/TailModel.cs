using GofStream.Stats.Distributions;

namespace GofStream.Stats.Tracking;

/// <summary>
/// Learns how high the scores of good windows get. For each side and group of rectangles, and for the scatter, it keeps the maxima
/// of two dozen stretches of windows, so that one long burst counts once. Where they are higher than normal noise makes them, it
/// fits a Gumbel distribution by L-moments (J. R. M. Hosking, J. R. Statist. Soc. B 52, 1990).
/// </summary>
internal sealed class TailModel(Rectangles rectangles, int memory)
{
    public const int ScanSeries = 2 * Rectangles.Groups;
    public const int ScatterSeries = ScanSeries;

    /// <summary>Behind the scores, a stretch has the largest significant effect of each side and group.</summary>
    private const int FirstEffect = ScanSeries + 1;

    private const int MostStretches = 24;

    /// <summary>A window is learnt so many windows late, since it may yet turn out to be the beginning of a fault.</summary>
    private const int Delay = 3;

    /// <summary>Tails count as heavy if two maxima pass a score that normal noise would have passed this often.</summary>
    private const double ExpectedPasses = 0.3;

    /// <summary>A burst shows in a rectangle of twice its size at this part of its score, also where that has not happened yet.</summary>
    private const double SharedWithLarger = 0.7;

    private const double EulerGamma = 0.5772156649;

    private readonly List<float[]> stretches = [];
    private readonly List<float[]> waiting = [];
    private TailCurve[]? curves;
    private int stretchLength = 1;
    private int inLastStretch = 1;

    public static int SeriesOf(Side side, int group) => ((int)side * Rectangles.Groups) + group;

    public TailCurve[] Curves() => curves ??= [.. Enumerable.Range(0, ScanSeries + 1).Select(Fit)];

    /// <summary>How many times higher than normal noise the scores of one side get.</summary>
    public double Heaviness(Side side) => Of(side).Max(curve => curve.Heaviness);

    /// <summary>
    /// The side, if any, on which good windows have large excursions far beyond their usual noise, and more than on the other.
    /// </summary>
    public Side? BurstSide()
    {
        const double Lopsided = 1.3, Heavy = 2, Large = 0.6;
        var (side, other) = Heaviness(Side.Excess) > Heaviness(Side.Deficit) ? (Side.Excess, Side.Deficit) : (Side.Deficit, Side.Excess);
        return Heaviness(side) > Math.Max(Lopsided * Heaviness(other), Heavy) && Of(side).Any(curve => curve.Reach > Large) ? side : null;
    }

    /// <summary>Takes a window's scores, which count once a few more windows have shown no new fault.</summary>
    public void Offer(RegionScan scan, Scatter scatter)
    {
        waiting.Add(Scores(scan, scatter));
        if (waiting.Count > Delay)
        {
            Add(waiting[0]);
            waiting.RemoveAt(0);
        }
    }

    public void Learn(RegionScan scan, Scatter scatter) => Add(Scores(scan, scatter));

    /// <summary>Learns the excess of a scan at once, faults and all.</summary>
    public void LearnExcess(RegionScan scan)
    {
        var isExcess = (int index) => index % FirstEffect < Rectangles.Groups;
        stretches[^1] = Higher(stretches[^1], [.. Scores(scan, default).Select((value, index) => isExcess(index) ? value : 0)]);
        curves = null;
    }

    /// <summary>A fault has begun, and the latest windows may have had part of it.</summary>
    public void Withdraw() => waiting.Clear();

    public void Keep(StateArchive archive)
    {
        archive.Keep(stretches, () => new float[FirstEffect + ScanSeries], archive.Keep);
        archive.Keep(waiting, () => new float[FirstEffect + ScanSeries], archive.Keep);
        stretchLength = archive.Keep(stretchLength);
        inLastStretch = archive.Keep(inLastStretch);
    }

    /// <summary>
    /// At the usual budget a score of this many times the highest is a fault, whatever the fit says. Bursts are bounded, and a level
    /// extrapolated far beyond all that was seen would hide everything. The margin shrinks as records get harder to break.
    /// </summary>
    private static double BeyondHighest(int windows) => 1.35 + (3.5 / Math.Sqrt(windows));

    private static float[] Scores(RegionScan scan, Scatter scatter) =>
        [.. scan.Maxima.Append(scatter.Score).Concat(scan.LargestEffects).Select(value => (float)value)];

    /// <summary>The highest of sorted values, but no more than half above the next: one missed fault must not hide the next.</summary>
    private static double Record(double[] sorted) => sorted[^2] > 0 ? Math.Min(sorted[^1], 1.5 * sorted[^2]) : sorted[^1];

    private static float[] Higher(float[] first, float[] second) => [.. first.Zip(second, Math.Max)];

    private IEnumerable<TailCurve> Of(Side side) => Curves().Skip(SeriesOf(side, 0)).Take(Rectangles.Groups);

    private void Add(float[] scores)
    {
        curves = null;
        if (inLastStretch < stretchLength)
        {
            stretches[^1] = Higher(stretches[^1], scores);
            inLastStretch++;
            return;
        }

        if (stretches.Count == MostStretches && stretchLength * MostStretches <= memory)
        {
            float[][] merged = [.. stretches.Chunk(2).Select(pair => Higher(pair[0], pair[1]))];
            stretches.Clear();
            stretches.AddRange(merged);
            stretchLength *= 2;
        }
        else if (stretches.Count == MostStretches)
        {
            stretches.RemoveAt(0);
        }

        stretches.Add(scores);
        inLastStretch = 1;
    }

    private TailCurve Fit(int series)
    {
        var looks = series == ScatterSeries ? 1 : rectangles.CountIn(series % Rectangles.Groups);
        var smaller = series % Rectangles.Groups > 0 ? series - 1 : series;
        double[] maxima = [.. stretches.Select(scores => Math.Max(scores[series], SharedWithLarger * scores[smaller])).Order()];
        var count = maxima.Length;
        var normal = NormalTail.Sigmas(Math.Log(ExpectedPasses / (looks * Math.Max(count, 2) * stretchLength)));
        if (count < 2 || maxima[^2] < normal)
        {
            return new TailCurve(looks);
        }

        var mean = 0.0;
        var halfMeanDifference = 0.0;
        for (var rank = 0; rank < count; rank++)
        {
            mean += maxima[rank] / count;
            halfMeanDifference += maxima[rank] * ((2 * rank) - count + 1) / (count * (count - 1.0));
        }

        var scale = Math.Max(halfMeanDifference / Math.Log(2), 0.05 * mean);
        var location = mean - (scale * (EulerGamma + Math.Log(stretchLength)));

        // Tails that only just count as heavy may be chance, and must cost little.
        var margin = BeyondHighest(count * stretchLength);
        var stretch = Math.Min(margin * Record(maxima) / TailCurve.UsualSigmas, Math.Pow(maxima[^2] / normal, 4));
        var curve = new TailCurve(looks, location, scale, Math.Max(stretch, 1));
        if (series == ScatterSeries)
        {
            return curve;
        }

        // What small blocks have done, a large one may do.
        var upToHere = (FirstEffect + series - (series % Rectangles.Groups))..(FirstEffect + series + 1);
        return curve with { Reach = margin * Record([.. stretches.Select(scores => (double)scores[upToHere].Max()).Order()]) };
    }
}
