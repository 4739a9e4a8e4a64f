using MathNet.Numerics;

namespace GofStream.Stats.Models;

internal sealed class WeibullDistribution(Slot[] slots) : Distribution("weibull", slots, 0)
{
    private readonly double shape = slots[0].Value;
    private readonly double scale = slots[1].Value;

    internal override Model With(ReadOnlySpan<double> values) => new WeibullDistribution(Slot.With(Slots, values));

    internal override void Guess(WeightedSample sample, Span<double> values)
    {
        // The shape is close to the inverse of the coefficient of variation.
        var mean = sample.Mean();
        values[0] = Slots[0].IsFitted ? Math.Clamp(mean / sample.Spread(mean), 0.2, 100) : shape;
        values[1] = mean / SpecialFunctions.Gamma(1 + (1 / values[0]));
    }

    internal override double Quantile(double share) => scale * Math.Pow(-SpecialFunctions.Log1p(-share), 1 / shape);

    protected override double CdfAt(double x) => -Exponentials.MinusOne(-Math.Pow(x / scale, shape));

    protected override double LogDensityAt(double x) =>
        Math.Log(shape / scale) + LogPower(x / scale, shape) - Math.Pow(x / scale, shape);
}
