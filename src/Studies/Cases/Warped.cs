using GofStream.Stats;
using GofStream.Stats.Models;

namespace GofStream.Studies;

/// <summary>A value on the unit interval, put through the quantile function of a distribution. Nothing is fitted.</summary>
internal sealed class Warped(Model share, Model target) : Model(1, [])
{
    public override void Draw(Random random, Span<double> point)
    {
        share.Draw(random, point);
        point[0] = target.Quantile(CopulaModel.Inside(point[0]));
    }

    public override double Cdf(ReadOnlySpan<double> point) => share.Cdf([target.Cdf(point)]);

    public override string ToString() => $"{share} through the quantiles of {target}";

    internal override double LogDensity(ReadOnlySpan<double> point) =>
        share.LogDensity([CopulaModel.Inside(target.Cdf(point))]) + target.LogDensity(point);

    internal override Model With(ReadOnlySpan<double> values) => this;

    internal override void Guess(WeightedSample sample, Span<double> values)
    {
        // Nothing is fitted.
    }
}
