using GofStream.Stats.Distributions;

namespace GofStream.Stats.Tracking;

/// <summary>
/// One block of a fault. Its end is found by a CUSUM (E. S. Page, Biometrika 41, 1954) of the likelihood ratio of good data against
/// the fault, which stays at 0 while the fault lasts.
/// </summary>
internal sealed class FaultPart
{
    private const double ProofNeeded = 7;

    /// <summary>So that it takes three good windows at least.</summary>
    private const double LargestStep = 2.5;

    /// <summary>Against a fault of this many times the least effect, a block counts as good below three quarters of that effect.</summary>
    private const double WeakestFault = 1.5;

    private const double Decay = 0.9;

    private double proof;

    /// <summary>The fault's recent entries, and those of the windows since the proof was 0, which join them if it falls back.</summary>
    private double observed, expected, undecidedObserved, undecidedExpected;

    public FaultPart()
    {
    }

    public FaultPart(Finding finding)
    {
        Side = finding.Side;
        Region = new Region(finding.Block, 0, 0, Tails.PValue(finding.LogPValue));
        Announced = finding.Ratio;
        observed = Math.Max(finding.Sums.Observed, 0);
        expected = Math.Max(finding.Sums.Expected, Finding.LeastExpected);
    }

    public Side Side { get; private set; }

    public Region Region { get; private set; } = new(default, 0, 0, 1);

    public CellBlock Block => Region.Block;

    /// <summary>The entries over their expectation, as it was when the part was announced.</summary>
    public double Announced { get; private set; }

    /// <summary>The recent entries over their expectation.</summary>
    public double Ratio => observed / expected;

    public bool HasEnded => proof >= ProofNeeded;

    /// <summary>Takes a ratio as announced, if it is further off than the last.</summary>
    public void Announce(double ratio) => Announced = Side == Side.Excess ? Math.Max(Announced, ratio) : Math.Min(Announced, ratio);

    /// <summary>Takes one more window, and returns the logarithm of its likelihood as good data over that as this fault.</summary>
    /// <param name="now">The part's cells in the window.</param>
    /// <param name="level">The score that a new fault of this size would need.</param>
    /// <param name="minEffect">The least effect.</param>
    /// <param name="isAmidBursts">Whether the detector bursts on this side. A part that is no worse than those is then over.</param>
    public double Follow(Finding now, double level, double minEffect, bool isAmidBursts)
    {
        var good = Math.Max(now.Sums.Bound(Side), Finding.LeastExpected);
        var deviation = Math.Sqrt(now.Dispersion * good);

        // A gross fault is not over when it has halved, so it stands for the weakest that would still be announced.
        var own = Residuals.Sign(Side) * ((Math.Max(now.Sums.Expected, Finding.LeastExpected) * Ratio) - good);
        var announceable = (level * deviation) + (Side == Side.Excess ? level * level * now.Dispersion / 3 : 0);
        var weakest = isAmidBursts ? 1.3 * announceable : Math.Min(own, announceable);
        var distance = Math.Max(weakest, Math.Max(WeakestFault * minEffect * good, 0.5 * deviation));
        var faulty = Math.Max(good + (Residuals.Sign(Side) * distance), 0.02 * good);
        var step = (faulty - good - (now.Sums.Observed * Math.Log(faulty / good))) / now.Dispersion;
        proof = Math.Max(proof + Math.Min(step, LargestStep), 0);
        undecidedObserved += now.Sums.Observed;
        undecidedExpected += now.Sums.Expected;
        if (proof == 0)
        {
            observed = (Decay * observed) + undecidedObserved;
            expected = Math.Max((Decay * expected) + undecidedExpected, Finding.LeastExpected);
            undecidedObserved = undecidedExpected = 0;
        }

        return step;
    }

    /// <summary>Sets what is reported of the part.</summary>
    /// <param name="cells">Its own cells.</param>
    /// <param name="residuals">The latest comparison.</param>
    /// <param name="perWindow">What turns that into the entries of one window.</param>
    /// <param name="logPValue">Null keeps that with which it was found.</param>
    public void Describe(IReadOnlyList<int> cells, Residuals residuals, double perWindow, double? logPValue) => Region = new Region(
        Block,
        (long)Math.Round(perWindow * cells.Sum(cell => residuals.Observed[cell])),
        perWindow * cells.Sum(cell => residuals.Expected[cell]),
        logPValue is { } log ? Tails.PValue(log) : Region.PValue);

    public FaultPart Keep(StateArchive archive)
    {
        Side = (Side)archive.Keep((int)Side);
        Region = archive.Keep(Region);
        Announced = archive.Keep(Announced);
        proof = archive.Keep(proof);
        observed = archive.Keep(observed);
        expected = archive.Keep(expected);
        undecidedObserved = archive.Keep(undecidedObserved);
        undecidedExpected = archive.Keep(undecidedExpected);
        return this;
    }
}
