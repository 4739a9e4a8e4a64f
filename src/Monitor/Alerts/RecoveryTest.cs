namespace GofStream.Monitor.Alerts;

/// <summary>
/// Finds the end of a fault: Page's CUSUM of the likelihood ratio of good data against the fault at its recent strength, with
/// −ln p taken as exponential under both. It starts from 0 while the fault lasts, so the fault's length does not delay it.
/// </summary>
internal sealed class RecoveryTest
{
    private const double UsualProof = 4;

    /// <summary>So that it takes three good windows at least.</summary>
    private const double LargestStep = 1.5;

    /// <summary>Nearer to good data's mean of 1, the test would take hundreds of windows.</summary>
    private const double WeakestFault = 1.5;

    /// <summary>Above this, a window that is far from good would count as a recovery.</summary>
    private const double StrongestFault = 12;

    /// <summary>A fault this strong, p = 0.0001, hardly ever gives p above 0.005, which the exponential law underrates.</summary>
    private const double GrossFault = 9;

    private const double UnlikeGrossFault = 5.3;
    private const double StepFromGrossFault = 0.8;
    private const double WindowsRemembered = 32;

    /// <summary>The log likelihood ratio that ends the incident.</summary>
    public double Needed { get; init; }

    public double Proof { get; set; }

    /// <summary>The fault's mean surprise, and the windows that it rests on.</summary>
    public double Strength { get; set; }

    public double Weight { get; set; }

    /// <summary>The windows since <see cref="Proof"/> was 0, which belong to the fault if it falls back.</summary>
    public int Undecided { get; set; }

    public double UndecidedSurprise { get; set; }

    // The span that fired was chosen for its excess, which overstates a weak fault and would end it too soon.
    public static RecoveryTest After(EvidenceScan scan, bool isRelapse) => new()
    {
        Needed = isRelapse ? 2 * UsualProof : UsualProof,
        Strength = Math.Min(1 + (0.75 * (scan.MeanSurprise - 1)), StrongestFault),
        Weight = Math.Min(scan.Windows, WindowsRemembered),
    };

    /// <summary>Whether the fault has ended.</summary>
    public bool Observe(double surprise)
    {
        var strength = Math.Max(Strength, WeakestFault);
        var step = Math.Min(Math.Log(strength) - (surprise * (1 - (1 / strength))), LargestStep);
        Proof += strength >= GrossFault && surprise < UnlikeGrossFault ? Math.Max(step, StepFromGrossFault) : step;
        Undecided++;
        UndecidedSurprise += Math.Min(surprise, StrongestFault);
        if (Proof <= 0)
        {
            Strength = ((Strength * Weight) + UndecidedSurprise) / (Weight + Undecided);
            Weight = Math.Min(Weight + Undecided, WindowsRemembered);
            Proof = 0;
            Undecided = 0;
            UndecidedSurprise = 0;
        }

        return Proof >= Needed;
    }
}
