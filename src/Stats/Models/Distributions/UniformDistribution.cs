namespace GofStream.Stats.Models;

internal sealed class UniformDistribution(Slot[] slots) : Distribution("uniform", slots, slots[0].Value, slots[1].Value)
{
    private readonly double min = slots[0].Value;
    private readonly double width = slots[1].Value - slots[0].Value;

    internal override bool IsValid => width > 0 && double.IsFinite(width);

    internal override bool GuessIsExact => true;

    public static UniformDistribution Of(Parameter min, Parameter max)
    {
        var lower = Slot.Of("min", Domain.Edge, min, (max.Value ?? 1) - 1);
        var model = new UniformDistribution([lower, Slot.Of("max", Domain.Edge, max, lower.Value + 1)]);
        return model.IsValid ? model : throw new RefusalException($"max ({max}) must be above min ({min})");
    }

    internal override Model With(ReadOnlySpan<double> values) => new UniformDistribution(Slot.With(Slots, values));

    internal override void Guess(WeightedSample sample, Span<double> values)
    {
        var leastWidth = sample.Min() == sample.Max() ? sample.Spread(sample.Min()) : 0;
        values[0] = sample.Min() - leastWidth;
        values[1] = sample.Max() + leastWidth;
    }

    internal override double Quantile(double share) => min + (share * width);

    protected override double CdfAt(double x) => (x - min) / width;

    protected override double LogDensityAt(double x) => -Math.Log(width);
}
