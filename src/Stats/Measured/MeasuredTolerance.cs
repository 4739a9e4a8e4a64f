using GofStream.Stats.Tolerances;

namespace GofStream.Stats.Measured;

/// <summary>
/// Learns how far good efficiencies, profiles or weighted histograms differ beyond their noise, by comparing each with all the others:
/// smooth patterns in which all cells move together, and a spread of single cells in what those leave.
/// </summary>
/// <remarks>Source: docs/kinds.md. Both are moment estimates, as in the random-effects model of DerSimonian and Laird.</remarks>
internal static class MeasuredTolerance
{
    // The constant, the slopes and the curvatures.
    private const int Terms = 6;

    // One faulty cell in one good histogram must not set the spread of all.
    private const double ClipAtSquare = 16;

    /// <param name="good">The histograms whose variation is learnt.</param>
    /// <param name="live">The cells to learn from.</param>
    /// <param name="earlier">Further good data, which only join the others.</param>
    public static LearntTolerance Learn(IReadOnlyList<MeasuredHistogram> good, bool[] live, params MeasuredHistogram[] earlier)
    {
        var basis = new SmoothBasis(good[0].Grid);
        var fits = good.Count < 2
            ? []
            : good.Select((one, i) => one.Against(MeasuredHistogram.Pool(good.Where((_, other) => other != i).Concat(earlier)), live))
                .Where(differences => differences.Unit.Any(unit => unit > 0))
                .ToList();
        if (fits.Count < 2)
        {
            return new LearntTolerance(0, []);
        }

        // Each difference holds the variation of the others too. Few histograms may well have been closer than is usual.
        var scale = Math.Sqrt((fits.Count - 1.0) / fits.Count) * (1 + (3.0 / (fits.Count - 1)));
        var modes = new List<IReadOnlyList<double>>();
        for (var term = 0; term < Terms; term++)
        {
            var coefficients = new double[SmoothBasis.Count];
            coefficients[term] = 1;
            var pattern = basis.Expand(coefficients);
            coefficients[term] = scale * RemovePattern(fits, pattern);
            if (coefficients[term] > 0)
            {
                modes.Add(coefficients);
            }
        }

        var cellScale = Math.Sqrt((fits.Count - 1.0) / fits.Count) * 1.2;
        return new LearntTolerance(Math.Min(cellScale * SpreadOf(fits), 1), modes);
    }

    /// <summary>The standard deviation of a pattern's amplitude beyond noise. Where there is any, the pattern is taken out.</summary>
    private static double RemovePattern(List<Differences> fits, double[] pattern)
    {
        var amplitudes = fits.ConvertAll(fit => AmplitudeOf(fit, pattern));
        var known = amplitudes.FindAll(amplitude => amplitude.Information > 0);
        var surplus = known.Sum(amplitude => (amplitude.Value * amplitude.Value * amplitude.Information) - 1);
        if (!(surplus > Math.Sqrt(2.0 * known.Count)))
        {
            return 0;
        }

        foreach (var (fit, amplitude) in fits.Zip(amplitudes).Where(pair => pair.Second.Information > 0))
        {
            for (var cell = 0; cell < pattern.Length; cell++)
            {
                fit.Excess[cell] -= amplitude.Value * pattern[cell] * fit.Unit[cell];
            }
        }

        return Math.Sqrt(surplus / known.Sum(amplitude => amplitude.Information));
    }

    private static (double Value, double Information) AmplitudeOf(Differences fit, double[] pattern)
    {
        var score = 0.0;
        var information = 0.0;
        for (var cell = 0; cell < pattern.Length; cell++)
        {
            var slope = fit.Variance[cell] > 0 ? pattern[cell] * fit.Unit[cell] / fit.Variance[cell] : 0;
            score += slope * fit.Excess[cell];
            information += slope * pattern[cell] * fit.Unit[cell];
        }

        return (score / information, information);
    }

    // The spread at which the squared pulls have the mean 1, each weighted by what it can say of the spread.
    private static double SpreadOf(List<Differences> fits)
    {
        const int Steps = 12;
        var square = 0.0;
        for (var step = 0; step < Steps; step++)
        {
            var score = 0.0;
            var information = 0.0;
            foreach (var fit in fits)
            {
                for (var cell = 0; cell < fit.Unit.Length; cell++)
                {
                    var variance = fit.Variance[cell] + (square * fit.Unit[cell] * fit.Unit[cell]);
                    var weight = variance > 0 ? fit.Unit[cell] * fit.Unit[cell] / variance : 0;
                    score += weight > 0 ? weight * (Math.Min(fit.Excess[cell] * fit.Excess[cell] / variance, ClipAtSquare) - 1) : 0;
                    information += weight * weight;
                }
            }

            square = Math.Max(square + (score / information), 0);
            if (!(square > 0))
            {
                return 0;
            }
        }

        return Math.Sqrt(square);
    }
}
