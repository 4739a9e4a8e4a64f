namespace GofStream.Stats.Models;

internal sealed class LaplaceDistribution(Slot[] slots) : Distribution("laplace", slots)
{
    private readonly double location = slots[0].Value;
    private readonly double scale = slots[1].Value;

    internal override bool GuessIsExact => true;

    internal override Model With(ReadOnlySpan<double> values) => new LaplaceDistribution(Slot.With(Slots, values));

    internal override void Guess(WeightedSample sample, Span<double> values)
    {
        var centre = Slots[0].IsFitted ? sample.Quantile(0.5) : location;
        var distance = sample.Average(i => Math.Abs(sample.Columns[0][i] - centre));
        values[0] = centre;
        values[1] = distance > 0 ? distance : sample.Spread(centre);
    }

    internal override double Quantile(double share) =>
        location + (scale * (share < 0.5 ? Math.Log(2 * share) : -Math.Log(2 * (1 - share))));

    protected override double CdfAt(double x)
    {
        var tail = Math.Exp(-Math.Abs(x - location) / scale) / 2;
        return x < location ? tail : 1 - tail;
    }

    protected override double LogDensityAt(double x) => -Math.Log(2 * scale) - (Math.Abs(x - location) / scale);
}
