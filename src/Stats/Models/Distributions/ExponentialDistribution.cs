using MathNet.Numerics;

namespace GofStream.Stats.Models;

internal sealed class ExponentialDistribution(Slot[] slots) : Distribution("exponential", slots, 0)
{
    private readonly double rate = slots[0].Value;

    internal override bool GuessIsExact => true;

    internal override Model With(ReadOnlySpan<double> values) => new ExponentialDistribution(Slot.With(Slots, values));

    internal override void Guess(WeightedSample sample, Span<double> values) => values[0] = 1 / sample.Mean();

    internal override double Quantile(double share) => -SpecialFunctions.Log1p(-share) / rate;

    protected override double CdfAt(double x) => -Exponentials.MinusOne(-rate * x);

    protected override double LogDensityAt(double x) => Math.Log(rate) - (rate * x);
}
