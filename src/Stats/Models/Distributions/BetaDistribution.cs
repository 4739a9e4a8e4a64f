using MathNet.Numerics;

namespace GofStream.Stats.Models;

internal sealed class BetaDistribution(Slot[] slots) : Distribution("beta", slots, 0, 1)
{
    private readonly double a = slots[0].Value;
    private readonly double b = slots[1].Value;
    private readonly double logNorm = -SpecialFunctions.BetaLn(slots[0].Value, slots[1].Value);

    internal override Model With(ReadOnlySpan<double> values) => new BetaDistribution(Slot.With(Slots, values));

    internal override void Guess(WeightedSample sample, Span<double> values)
    {
        var mean = sample.Mean();
        var size = Math.Min((mean * (1 - mean) / Math.Pow(sample.Spread(mean), 2)) - 1, 1e6);
        values[0] = mean * size;
        values[1] = (1 - mean) * size;
    }

    protected override double Draw(Random random) => MathNet.Numerics.Distributions.Beta.Sample(random, a, b);

    protected override double CdfAt(double x) => SpecialFunctions.BetaRegularized(a, b, x);

    protected override double LogDensityAt(double x) => logNorm + LogPower(x, a) + LogPower(1 - x, b);
}
