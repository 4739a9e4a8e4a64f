using GofStream.Stats;

namespace GofStream.Monitor.Evaluation;

/// <summary>
/// The tolerance that a test gets, and the part of its noise that does not average out over windows because of it.
/// </summary>
internal sealed record ToleranceModel(Tolerance? Tolerance, double Shared)
{
    /// <summary>
    /// Good runs differ from each other as well as from window to window, and a learnt tolerance errs in the same way every time.
    /// So this part of the tolerated variance is taken to last.
    /// </summary>
    private const double Lasting = 0.2;

    public static ToleranceModel None { get; } = new(null, 0);

    /// <summary>
    /// A reference is itself off by the variation of its windows. The tests allow for that, but judge their number by its size,
    /// which flatters it once the windows have become smaller than its own were.
    /// </summary>
    public static double Widening(double windows, double bySize) =>
        Math.Sqrt(Math.Max((1 + (1 / windows)) / (1 + Math.Min(1 / bySize, 1)), 1));

    /// <param name="ratio">The tolerated variance over that of counting.</param>
    /// <param name="windows">The windows in the reference.</param>
    public static double SharedPart(double ratio, double windows) =>
        (1 - (1 / (1 + ratio))) * Math.Max(Lasting, 1 / (windows + 1));
}
