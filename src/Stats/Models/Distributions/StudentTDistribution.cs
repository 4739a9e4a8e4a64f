using MathNet.Numerics;

namespace GofStream.Stats.Models;

internal sealed class StudentTDistribution(Slot[] slots) : Distribution("t", slots)
{
    private readonly double freedom = slots[0].Value;
    private readonly double location = slots[1].Value;
    private readonly double scale = slots[2].Value;
    private readonly double logNorm =
        -SpecialFunctions.BetaLn(slots[0].Value / 2, 0.5) - Math.Log(Math.Sqrt(slots[0].Value) * slots[2].Value);

    // Normal data would send a fitted value to infinity, where the normalisation loses all its digits.
    internal override bool IsValid => !Slots[0].IsFitted || freedom < 1e4;

    internal override Model With(ReadOnlySpan<double> values) => new StudentTDistribution(Slot.With(Slots, values));

    internal override void Guess(WeightedSample sample, Span<double> values)
    {
        values[1] = sample.Quantile(0.5);
        values[2] = (sample.Quantile(0.75) - sample.Quantile(0.25) + sample.Widths[0]) / 1.45;
    }

    protected override double Draw(Random random) =>
        location + (scale * Variates.Normal(random) / Math.Sqrt(2 * Variates.Gamma(random, freedom / 2) / freedom));

    protected override double CdfAt(double x) => Variates.StudentCdf(freedom, (x - location) / scale);

    protected override double LogDensityAt(double x) =>
        logNorm - ((freedom + 1) / 2 * Math.Log(1 + (Math.Pow((x - location) / scale, 2) / freedom)));
}
