using MathNet.Numerics;

namespace GofStream.Stats.Models;

/// <summary>
/// The multivariate normal distribution, or the t distribution: a normal one divided by a random scale.
/// Its slots are the centres, the scales, the correlations, and for t the degrees of freedom.
/// </summary>
internal sealed class Elliptical : Model
{
    private readonly CorrelationMatrix correlations;
    private readonly double? freedom;
    private readonly double logNorm;
    private readonly (double Weight, double Scale)[] scales = [(1, 1)];

    private Elliptical(int dimensions, Slot[] slots)
        : base(dimensions, slots)
    {
        correlations = new CorrelationMatrix(dimensions, [.. slots.Skip(2 * dimensions).Take(Pairs).Select(slot => slot.Value)]);
        freedom = slots.Length > (2 * dimensions) + Pairs ? slots[^1].Value : null;
        logNorm = -correlations.LogRootDeterminant - slots.Skip(dimensions).Take(dimensions).Sum(slot => Math.Log(slot.Value));
        if (freedom is { } nu)
        {
            logNorm += SpecialFunctions.GammaLn((nu + dimensions) / 2) - SpecialFunctions.GammaLn(nu / 2);
            logNorm -= dimensions * Math.Log(nu * Math.PI) / 2;
            scales = ScaleQuadrature(nu);
        }
        else
        {
            logNorm -= dimensions * Constants.LogSqrt2Pi;
        }
    }

    internal override bool IsValid => correlations.IsPositiveDefinite && !(freedom > 1e4 && Slots[^1].IsFitted);

    // Sample moments maximise a normal likelihood where only all the means, or all parameters, are free.
    internal override bool GuessIsExact => base.GuessIsExact || (freedom is null && Slots[..Dimensions].All(slot => slot.IsFitted)
        && Slots[Dimensions..].All(slot => slot.IsFitted == Slots[Dimensions].IsFitted));

    private int Pairs => Dimensions * (Dimensions - 1) / 2;

    public static Model Of(
        Parameter? freedom,
        IReadOnlyList<Parameter> centre,
        IReadOnlyList<Parameter> scale,
        IReadOnlyList<Parameter>? correlation)
    {
        var (centreName, scaleName) = freedom is null ? ("mean", "sd") : ("location", "scale");
        var size = centre.Count;
        if (size == 0 || scale.Count != size)
        {
            throw new RefusalException(
                $"{centreName} has {size} values and {scaleName} {scale.Count}; give one for each coordinate");
        }

        string[] names = [.. Enumerable.Range(0, size).Select(i => Slot.Coordinate(i, size))];
        string[] pairs = [.. names.SelectMany((first, i) => names.Skip(i + 1).Select(second => first + second))];
        if (correlation is not null && correlation.Count != pairs.Length)
        {
            throw new RefusalException($"correlation has {correlation.Count} values; give {pairs.Length}, one for each pair");
        }

        if (size == 1)
        {
            return freedom is { } given ? StudentT(given, centre[0], scale[0]) : Normal(centre[0], scale[0]);
        }

        var model = new Elliptical(size, [
            .. names.Select((name, i) => Slot.Of($"{name}.{centreName}", Domain.Real, centre[i])),
            .. names.Select((name, i) => Slot.Of($"{name}.{scaleName}", Domain.Positive, scale[i])),
            .. pairs.Select((name, i) => Slot.Of($"{name}.correlation", Domain.Correlation, correlation?[i] ?? 0)),
            .. freedom is { } nu ? [Slot.Of("freedom", Domain.Positive, nu, 5)] : Array.Empty<Slot>(),
        ]);
        return model.correlations.IsPositiveDefinite
            ? model
            : throw new RefusalException(
                "no distribution has these correlations together: their matrix is not positive definite");
    }

    public override void Draw(Random random, Span<double> point)
    {
        foreach (ref var z in point)
        {
            z = Variates.Normal(random);
        }

        correlations.Correlate(point);
        var divisor = freedom is { } nu ? Math.Sqrt(2 * Variates.Gamma(random, nu / 2) / nu) : 1;
        for (var i = 0; i < point.Length; i++)
        {
            point[i] = Slots[i].Value + (Slots[Dimensions + i].Value * point[i] / divisor);
        }
    }

    public override double Cdf(ReadOnlySpan<double> point)
    {
        Span<double> z = stackalloc double[Dimensions];
        var sum = 0.0;
        foreach (var (weight, scale) in scales)
        {
            for (var i = 0; i < z.Length; i++)
            {
                z[i] = scale * Standardised(i, point[i]);
            }

            sum += weight * correlations.NormalCdf(z);
        }

        return Math.Min(sum, 1);
    }

    public override string ToString() => $"{(freedom is null ? "normal" : "t")}({string.Join(", ", Slots)})";

    internal override double LogDensity(ReadOnlySpan<double> point)
    {
        Span<double> z = stackalloc double[Dimensions];
        for (var i = 0; i < z.Length; i++)
        {
            z[i] = Standardised(i, point[i]);
        }

        var square = correlations.SquaredLength(z);
        return logNorm - (freedom is { } nu ? (nu + Dimensions) / 2 * Math.Log(1 + (square / nu)) : square / 2);
    }

    internal override double ConditionalCdf(double x, double y)
    {
        var h = Standardised(0, x);
        var rho = Slots[4].Value;
        var z = (Standardised(1, y) - (rho * h)) / Math.Sqrt(1 - (rho * rho));
        return freedom is { } nu ? Variates.StudentCdf(nu + 1, z * Math.Sqrt((nu + 1) / (nu + (h * h)))) : Variates.NormalCdf(z);
    }

    internal override void FillCells(Grid grid, Span<double> cells)
    {
        var corners = new double[(grid.Nx + 1) * (grid.Ny + 1)];
        foreach (var (weight, scale) in scales)
        {
            var part = correlations.Bivariate!.Cdf(
                Array.ConvertAll(grid.X.Edges.ToArray(), x => scale * Standardised(0, x)),
                Array.ConvertAll(grid.Y!.Edges.ToArray(), y => scale * Standardised(1, y)));
            System.Numerics.Tensors.TensorPrimitives.MultiplyAdd(part, weight, corners, corners);
        }

        CellProbabilities.FromCorners(corners, grid, cells);
    }

    internal override Model With(ReadOnlySpan<double> values) => new Elliptical(Dimensions, Slot.With(Slots, values));

    internal override void Guess(WeightedSample sample, Span<double> values)
    {
        for (int i = 0, pair = 2 * Dimensions; i < Dimensions; i++)
        {
            values[i] = Slots[i].IsFitted ? sample.Mean(i) : values[i];
            values[Dimensions + i] = Slots[Dimensions + i].IsFitted ? sample.Spread(values[i], i) : values[Dimensions + i];
            for (var j = i + 1; j < Dimensions; j++, pair++)
            {
                // Shrinking by a hair keeps the matrix positive definite where columns depend on each other exactly.
                values[pair] = Slots[pair].IsFitted ? sample.Correlation(i, j) * (1 - 1e-12) : values[pair];
            }
        }
    }

    /// <summary>The trapezoidal rule over the logarithm of √(χ²/ν), in which its density is smooth and falls off fast.</summary>
    private static (double Weight, double Scale)[] ScaleQuadrature(double nu)
    {
        var step = Math.Min(0.25, 0.55 / Math.Sqrt(nu));
        var nodes = Enumerable.Range(-200, 230)
            .Select(i => (Weight: Math.Exp(nu * ((i * step) - ((Math.Exp(2 * i * step) - 1) / 2))), Scale: Math.Exp(i * step)))
            .Where(node => node.Weight > 1e-8)
            .ToArray();
        var total = nodes.Sum(node => node.Weight);
        return [.. nodes.Select(node => (node.Weight / total, node.Scale))];
    }

    private double Standardised(int coordinate, double value) =>
        (value - Slots[coordinate].Value) / Slots[Dimensions + coordinate].Value;
}
