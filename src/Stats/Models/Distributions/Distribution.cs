namespace GofStream.Stats.Models;

/// <summary>A model of one dimension with a support from <paramref name="min"/> to <paramref name="max"/>.</summary>
internal abstract class Distribution(
    string name, Slot[] slots, double min = double.NegativeInfinity, double max = double.PositiveInfinity) : Model(1, slots)
{
    public sealed override void Draw(Random random, Span<double> point) => point[0] = Draw(random);

    public sealed override double Cdf(ReadOnlySpan<double> point) => point[0] <= min ? 0 : point[0] >= max ? 1 : CdfAt(point[0]);

    public sealed override string ToString() => $"{name}({string.Join(", ", Slots)})";

    internal sealed override double LogDensity(ReadOnlySpan<double> point) =>
        point[0] < min || point[0] > max ? double.NegativeInfinity : LogDensityAt(point[0]);

    /// <summary>(power − 1) ln x, which is 0 for a power of 1 even at x = 0.</summary>
    protected static double LogPower(double x, double power) => power == 1 ? 0 : (power - 1) * Math.Log(x);

    protected virtual double Draw(Random random) => Quantile(Variates.Open(random));

    protected abstract double CdfAt(double x);

    protected abstract double LogDensityAt(double x);
}
