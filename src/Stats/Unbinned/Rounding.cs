namespace GofStream.Stats;

/// <summary>Sees where measured values have been rounded.</summary>
public static class Rounding
{
    // With fewer ties than this share, no test can tell the values from continuous ones.
    private const double LeastTied = 0.02;

    // Rounded decimals miss their lattice by a little, most of all as 32-bit floats.
    private const double Slack = 0.02;

    private const int FewestValues = 3;
    private const int FewestTies = 5;

    /// <summary>The step between the values that can occur, or null where they have few ties or lie at no even steps.</summary>
    public static double? StepOf(ReadOnlySpan<double> values)
    {
        double[] distinct = [.. values.ToArray().Distinct().Order()];
        if (distinct.Length < FewestValues || values.Length - distinct.Length < Math.Max(FewestTies, LeastTied * values.Length))
        {
            return null;
        }

        double[] gaps = [.. distinct.Zip(distinct.Skip(1), (low, high) => high - low)];
        var smallest = gaps.Min();
        var step = gaps.Where(gap => gap <= 1.5 * smallest).Average();
        step = (distinct[^1] - distinct[0]) / gaps.Sum(gap => Math.Round(gap / step));
        var isEven = step > 0 && distinct.All(value => Math.Abs(Math.IEEERemainder(value - distinct[0], step)) <= Slack * step);
        return isEven ? step : null;
    }
}
