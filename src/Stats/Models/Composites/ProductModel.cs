using System.Numerics.Tensors;

namespace GofStream.Stats.Models;

/// <summary>Independent blocks of coordinates.</summary>
internal sealed class ProductModel(Model[] factors, Slot[] slots) : Model(factors.Sum(factor => factor.Dimensions), slots)
{
    internal override bool IsValid => Array.TrueForAll(factors, factor => factor.IsValid);

    internal override bool GuessIsExact => Array.TrueForAll(factors, factor => factor.GuessIsExact);

    internal override bool KnowsOutside => Array.TrueForAll(factors, factor => factor.KnowsOutside);

    public static Model Of(Model[] factors)
    {
        if (factors.Length <= 1)
        {
            return factors.Length == 1 ? factors[0] : throw new RefusalException("a product needs at least one factor");
        }

        var dimensions = factors.Sum(factor => factor.Dimensions);
        var first = 0;
        var slots = new List<Slot>();
        foreach (var factor in factors)
        {
            var name = string.Concat(Enumerable.Range(first, factor.Dimensions).Select(i => Slot.Coordinate(i, dimensions)));
            slots.AddRange(factor.Slots.Select(slot => slot.Under(name)));
            first += factor.Dimensions;
        }

        return new ProductModel(factors, [.. slots]);
    }

    public override void Draw(Random random, Span<double> point)
    {
        foreach (var factor in factors)
        {
            factor.Draw(random, point[..factor.Dimensions]);
            point = point[factor.Dimensions..];
        }
    }

    public override double Cdf(ReadOnlySpan<double> point)
    {
        var product = 1.0;
        foreach (var factor in factors)
        {
            product *= factor.Cdf(point[..factor.Dimensions]);
            point = point[factor.Dimensions..];
        }

        return product;
    }

    public override string ToString() => $"product({string.Join<Model>(", ", factors)})";

    internal override double LogDensity(ReadOnlySpan<double> point)
    {
        var sum = 0.0;
        foreach (var factor in factors)
        {
            sum += factor.LogDensity(point[..factor.Dimensions]);
            point = point[factor.Dimensions..];
        }

        return sum;
    }

    internal override double ConditionalCdf(double x, double y) => factors[1].Cdf([y]);

    internal override void FillCells(Grid grid, Span<double> cells)
    {
        var alongX = new double[grid.Nx];
        var alongY = new double[grid.Ny];
        factors[0].FillCells(new Grid(grid.X), alongX);
        factors[1].FillCells(new Grid(grid.Y!), alongY);
        for (var ix = 0; ix < alongX.Length; ix++)
        {
            TensorPrimitives.Multiply(alongY, alongX[ix], cells[(ix * alongY.Length)..]);
        }
    }

    internal override Model With(ReadOnlySpan<double> values)
    {
        var changed = Parts.With(factors, values);
        return new ProductModel(changed, Slot.With(Slots, Parts.Values(changed)));
    }

    internal override void Guess(WeightedSample sample, Span<double> values)
    {
        var first = 0;
        foreach (var factor in factors)
        {
            factor.Guess(sample.Coordinates(first, factor.Dimensions), values[..factor.Slots.Length]);
            values = values[factor.Slots.Length..];
            first += factor.Dimensions;
        }
    }
}
