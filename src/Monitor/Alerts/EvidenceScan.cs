using MathNet.Numerics;

namespace GofStream.Monitor.Alerts;

/// <summary>What one window contributes to the evidence.</summary>
/// <param name="Surprise">−ln p, which for good data is exponential with mean 1, or smaller.</param>
/// <param name="Shared">The part of the test's noise that other windows have too, because they meet the same reference.</param>
internal readonly record struct WindowEvidence(double Surprise, double Shared);

/// <summary>The strongest evidence of a change that any span of the latest windows gives.</summary>
/// <remarks>
/// Over L independent windows the surprises add up to a Gamma(L) variate (Fisher). Windows that meet one finite reference are
/// not independent. In the Gaussian limit their residuals have a correlation matrix whose largest eigenvalue is at most
/// λ = 1 + Σρ − min ρ, and by the Hölder inequality for correlated Gaussian vectors the sum's moment generating function is then
/// at most that of λ · Gamma(L/λ), whatever the statistic. That distribution gives each span's p-value. The spans split the
/// budget between them, so the level passes log10 A in at most one window in A, with no assumption on how they overlap.
/// </remarks>
internal readonly record struct EvidenceScan(double Level, int Windows, double MeanSurprise)
{
    public const int LongestSpan = 128;

    /// <summary>The single window's part of the budget: it alone must catch a gross fault at once.</summary>
    public const double ShareOfOne = 0.25;

    private const double SmallestTail = 1e-300;

    private static readonly int[] Spans = [1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, LongestSpan];

    /// <param name="windows">The oldest first.</param>
    public static EvidenceScan Of(IReadOnlyList<WindowEvidence> windows)
    {
        var best = new EvidenceScan(0, 0, 0);
        var sum = 0.0;
        var shared = 0.0;
        var leastShared = 1.0;
        var next = 0;
        for (var span = 1; span <= Math.Min(windows.Count, LongestSpan); span++)
        {
            var window = windows[^span];
            sum += window.Surprise;
            shared += window.Shared;
            leastShared = Math.Min(leastShared, window.Shared);
            if (span != Spans[next])
            {
                continue;
            }

            next++;
            var inflation = 1 + shared - leastShared;
            var tail = sum > span ? SpecialFunctions.GammaUpperRegularized(span / inflation, sum / inflation) : 1;
            var share = span == 1 ? ShareOfOne : (1 - ShareOfOne) / (Spans.Length - 1);
            var level = -Math.Log10(Math.Max(tail, SmallestTail) / share);
            best = level > best.Level ? new(level, span, sum / span) : best;
        }

        return best;
    }
}
