using System.Numerics;

namespace GofStream.Stats.Models;

/// <summary>A model restricted to a box.</summary>
internal sealed class Truncated : Model
{
    /// <summary>Above one dimension points are drawn until one falls inside, which takes 1 / mass tries.</summary>
    private const double LeastMassForRejection = 1e-4;

    private const double LeastMass = 1e-10;
    private const int MaxLowerLimits = 10;

    private readonly Model whole;
    private readonly double[] min;
    private readonly double[] max;
    private readonly int[] boundedBelow;
    private readonly double mass;

    private Truncated(Model whole, double[] min, double[] max)
        : base(whole.Dimensions, whole.Slots)
    {
        this.whole = whole;
        this.min = min;
        this.max = max;
        boundedBelow = [.. Enumerable.Range(0, min.Length).Where(i => double.IsFinite(min[i]))];
        mass = whole.IsValid ? MassUpTo(max) : 0;
    }

    internal override bool IsValid => mass > (Dimensions == 1 ? LeastMass : LeastMassForRejection);

    public static Truncated Of(Model whole, double[] min, double[] max)
    {
        if (min.Length != whole.Dimensions || max.Length != whole.Dimensions)
        {
            throw new RefusalException($"a model of {whole.Dimensions} dimensions needs as many lower and upper limits");
        }

        if (min.Zip(max).Any(ends => !(ends.First < ends.Second)) || min.Count(double.IsFinite) > MaxLowerLimits)
        {
            throw new RefusalException(
                $"each upper limit must be above its lower one, and at most {MaxLowerLimits} lower ones finite");
        }

        // Where the data choose the starting values, the present ones say nothing.
        var model = new Truncated(whole, min, max);
        return model.IsValid || Array.Exists(whole.Slots, slot => slot.Given.Value is null)
            ? model
            : throw new RefusalException($"next to nothing of {whole} lies within the limits; check them and their units");
    }

    public override void Draw(Random random, Span<double> point)
    {
        if (!IsValid)
        {
            throw new RefusalException($"next to nothing of {whole} lies within its limits; give the fit a start inside them");
        }

        if (Dimensions == 1 && mass < 0.05)
        {
            point[0] = Quantile(Variates.Open(random));
            return;
        }

        do
        {
            whole.Draw(random, point);
        }
        while (!Contains(point));
    }

    public override double Cdf(ReadOnlySpan<double> point) => Math.Clamp(MassUpTo(point) / Math.Max(mass, 1e-300), 0, 1);

    public override string ToString() =>
        $"{whole} within {string.Join(" × ", min.Zip(max, (low, high) => FormattableString.Invariant($"[{low}, {high}]")))}";

    internal override double LogDensity(ReadOnlySpan<double> point) =>
        Contains(point) ? whole.LogDensity(point) - Math.Log(mass) : double.NegativeInfinity;

    internal override double Quantile(double share) =>
        Math.Clamp(whole.Quantile(Math.Min(whole.Cdf(min) + (share * mass), 1 - 1e-16)), min[0], max[0]);

    internal override Model With(ReadOnlySpan<double> values) => new Truncated(whole.With(values), min, max);

    internal override void Guess(WeightedSample sample, Span<double> values) => whole.Guess(sample, values);

    private bool Contains(ReadOnlySpan<double> point)
    {
        for (var i = 0; i < point.Length; i++)
        {
            if (point[i] < min[i] || point[i] > max[i])
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>By inclusion and exclusion over the corners of the box.</summary>
    private double MassUpTo(ReadOnlySpan<double> point)
    {
        Span<double> corner = stackalloc double[Dimensions];
        var sum = 0.0;
        for (var lowered = 0u; lowered < 1u << boundedBelow.Length; lowered++)
        {
            for (var i = 0; i < corner.Length; i++)
            {
                corner[i] = Math.Clamp(point[i], min[i], max[i]);
            }

            for (var k = 0; k < boundedBelow.Length; k++)
            {
                corner[boundedBelow[k]] = ((lowered >> k) & 1) == 1 ? min[boundedBelow[k]] : corner[boundedBelow[k]];
            }

            sum += BitOperations.PopCount(lowered) % 2 == 0 ? whole.Cdf(corner) : -whole.Cdf(corner);
        }

        return sum;
    }
}
