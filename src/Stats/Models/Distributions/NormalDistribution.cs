namespace GofStream.Stats.Models;

internal sealed class NormalDistribution(Slot[] slots) : Distribution("normal", slots)
{
    private readonly double mean = slots[0].Value;
    private readonly double sd = slots[1].Value;

    internal override bool GuessIsExact => true;

    internal override Model With(ReadOnlySpan<double> values) => new NormalDistribution(Slot.With(Slots, values));

    internal override void Guess(WeightedSample sample, Span<double> values)
    {
        values[0] = Slots[0].IsFitted ? sample.Mean() : mean;
        values[1] = sample.Spread(values[0]);
    }

    internal override double Quantile(double share) => mean + (sd * Variates.NormalQuantile(share));

    protected override double CdfAt(double x) => Variates.NormalCdf((x - mean) / sd);

    protected override double LogDensityAt(double x) => Variates.NormalLogDensity((x - mean) / sd) - Math.Log(sd);
}
