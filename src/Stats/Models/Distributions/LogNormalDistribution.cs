namespace GofStream.Stats.Models;

internal sealed class LogNormalDistribution(Slot[] slots) : Distribution("lognormal", slots, 0)
{
    private readonly double mu = slots[0].Value;
    private readonly double sigma = slots[1].Value;

    internal override Model With(ReadOnlySpan<double> values) => new LogNormalDistribution(Slot.With(Slots, values));

    internal override void Guess(WeightedSample sample, Span<double> values)
    {
        var logs = sample with { Columns = [[.. sample.Columns[0].Select(x => x > 0 ? Math.Log(x) : 0)]], Widths = [0] };
        values[0] = Slots[0].IsFitted ? logs.Mean() : mu;
        values[1] = logs.Spread(values[0]);
    }

    internal override double Quantile(double share) => Math.Exp(mu + (sigma * Variates.NormalQuantile(share)));

    protected override double CdfAt(double x) => Variates.NormalCdf((Math.Log(x) - mu) / sigma);

    protected override double LogDensityAt(double x) =>
        x == 0 ? double.NegativeInfinity : Variates.NormalLogDensity((Math.Log(x) - mu) / sigma) - Math.Log(sigma * x);
}
