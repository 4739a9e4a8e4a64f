namespace GofStream.Stats.Models;

internal sealed class CauchyDistribution(Slot[] slots) : Distribution("cauchy", slots)
{
    private readonly double location = slots[0].Value;
    private readonly double scale = slots[1].Value;

    internal override Model With(ReadOnlySpan<double> values) => new CauchyDistribution(Slot.With(Slots, values));

    internal override void Guess(WeightedSample sample, Span<double> values)
    {
        values[0] = sample.Quantile(0.5);
        values[1] = (sample.Quantile(0.75) - sample.Quantile(0.25) + sample.Widths[0]) / 2;
    }

    internal override double Quantile(double share) => location + (scale * double.TanPi(share - 0.5));

    protected override double CdfAt(double x) => double.Atan2Pi(scale, location - x);

    protected override double LogDensityAt(double x) => -Math.Log(Math.PI * (scale + ((x - location) * (x - location) / scale)));
}
