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

    private const int MostStretches = 24;

    /// <summary>A window is learnt so many windows late, since it may yet turn out to be the beginning of a fault.</summary>
    private const int Delay = 3;

    /// <summary>Tails count as heavy if two maxima pass a score that normal noise would have passed this often.</summary>
    private const double ExpectedPasses = 0.3;

    private const double EulerGamma = 0.5772156649;

    private readonly List<float[]> stretches = [];
    private readonly List<float[]> waiting = [];
    private int stretchLength = 1;
    private int inLastStretch = 1;

    public static int SeriesOf(Side side, int group) => ((int)side * Rectangles.Groups) + group;

    public TailCurve[] Curves() => [.. Enumerable.Range(0, ScanSeries + 1).Select(Fit)];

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

    /// <summary>A fault has begun, and the latest windows may have had part of it.</summary>
    public void Withdraw() => waiting.Clear();

    public void Keep(StateArchive archive)
    {
        archive.Keep(stretches, () => new float[ScanSeries + 1], archive.Keep);
        archive.Keep(waiting, () => new float[ScanSeries + 1], archive.Keep);
        stretchLength = archive.Keep(stretchLength);
        inLastStretch = archive.Keep(inLastStretch);
    }

    private static float[] Scores(RegionScan scan, Scatter scatter) => [.. scan.Maxima.Select(score => (float)score), (float)scatter.Score];

    private static float[] Higher(float[] first, float[] second) => [.. first.Zip(second, Math.Max)];

    private void Add(float[] scores)
    {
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
        double[] maxima = [.. stretches.Select(scores => (double)scores[series]).Order()];
        var count = maxima.Length;
        if (count < 2 || maxima[^2] < NormalTail.Sigmas(Math.Log(ExpectedPasses / (looks * count * stretchLength))))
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
        return new TailCurve(looks, Location: mean - (scale * (EulerGamma + Math.Log(stretchLength))), scale, Highest: maxima[^1]);
    }
}
