using MathNet.Numerics;

namespace GofStream.Stats.Models;

internal sealed class GammaDistribution(Slot[] slots) : Distribution("gamma", slots, 0)
{
    private readonly double shape = slots[0].Value;
    private readonly double rate = slots[1].Value;
    private readonly double logNorm = (slots[0].Value * Math.Log(slots[1].Value)) - SpecialFunctions.GammaLn(slots[0].Value);

    internal override Model With(ReadOnlySpan<double> values) => new GammaDistribution(Slot.With(Slots, values));

    internal override void Guess(WeightedSample sample, Span<double> values)
    {
        var mean = sample.Mean();
        values[0] = !Slots[0].IsFitted ? shape
            : Slots[1].IsFitted ? Math.Min(Math.Pow(mean / sample.Spread(mean), 2), 1e6)
            : mean * rate;
        values[1] = values[0] / mean;
    }

    protected override double Draw(Random random) => Variates.Gamma(random, shape) / rate;

    // MathNet's continued fraction overflows far out in the tail, where the answer is 1 to the last bit.
    protected override double CdfAt(double x) =>
        rate * x > 1000 + (10 * shape) ? 1 : SpecialFunctions.GammaLowerRegularized(shape, rate * x);

    protected override double LogDensityAt(double x) => logNorm + LogPower(x, shape) - (rate * x);
}
