using GofStream.Stats.Distributions;

namespace GofStream.Stats.Tracking;

/// <summary>Converts between the highest score of some rectangles and the standard deviations of normal noise that are as rare.</summary>
/// <param name="Looks">How many rectangles there are.</param>
/// <param name="Location">That of the Gumbel distribution of a window's highest score.</param>
/// <param name="Scale">Its scale; 0 where the noise is no worse than normal.</param>
/// <param name="Highest">The highest score remembered.</param>
internal readonly record struct TailCurve(double Looks, double Location = 0, double Scale = 0, double Highest = 0)
{
    /// <summary>About the level of a scan under a budget of 10,000 windows.</summary>
    public const double UsualSigmas = 5.3;

    /// <summary>
    /// At that budget a score of this many times the highest is a fault, whatever the fit says. Bursts are bounded, and a level
    /// extrapolated far beyond all that was seen would hide everything.
    /// </summary>
    private const double BeyondHighest = 2;

    private double Stretch => BeyondHighest * Highest / UsualSigmas;

    public double ScoreAt(double sigmas) => Scale > 0
        ? Math.Max(sigmas, Math.Min(Location - (Scale * (NormalTail.Log(sigmas) + Math.Log(Looks))), Stretch * sigmas))
        : sigmas;

    public double SigmasAt(double score)
    {
        if (Scale == 0)
        {
            return score;
        }

        var logTail = Math.Min(((Location - score) / Scale) - Math.Log(Looks), Math.Log(0.5));
        return Math.Min(score, Math.Max(NormalTail.Sigmas(logTail), score / Stretch));
    }
}
