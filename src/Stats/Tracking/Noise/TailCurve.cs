using GofStream.Stats.Distributions;

namespace GofStream.Stats.Tracking;

/// <summary>Converts between the highest score of some rectangles and the standard deviations of normal noise that are as rare.</summary>
/// <param name="Looks">How many rectangles there are.</param>
/// <param name="Location">That of the Gumbel distribution of a window's highest score.</param>
/// <param name="Scale">Its scale; 0 where the noise is no worse than normal.</param>
/// <param name="Stretch">No score needs to be more than this many times that of normal noise.</param>
/// <param name="Reach">The relative change that no good window is thought to pass.</param>
internal readonly record struct TailCurve(double Looks, double Location = 0, double Scale = 0, double Stretch = 1, double Reach = 0)
{
    /// <summary>About the level of a scan under a budget of 10,000 windows.</summary>
    public const double UsualSigmas = 5.3;

    /// <summary>
    /// Tails up to this many times the normal ones are taken for noise that averages out, and the rest for excursions that may last.
    /// </summary>
    public const double Mild = 1.5;

    /// <summary>How many times the normal score a fault needs at the usual budget.</summary>
    public double Heaviness => ScoreAt(UsualSigmas) / UsualSigmas;

    /// <summary>High scores in the past do not excuse a change that is far larger than any of those was.</summary>
    public TailCurve For(double effect) => effect > Reach ? this with { Stretch = Math.Min(Stretch, Mild) } : this;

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
