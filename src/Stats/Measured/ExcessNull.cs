using System.Numerics.Tensors;
using GofStream.Stats.Kernels;
using GofStream.Stats.Sampling;

namespace GofStream.Stats.Measured;

/// <summary>
/// How the cells' excesses vary in good data: by their own noise, by a tolerance, and by the fit of the total. Immutable.
/// </summary>
internal sealed class ExcessNull
{
    private readonly Lazy<ExcessSampler>? exact;
    private readonly double[] deviations;

    public ExcessNull(Differences differences, Tolerance? tolerance)
    {
        Differences = differences;
        exact = differences.NewExactSampler is { } create ? new(create) : null;
        Tolerated = Array.ConvertAll(differences.Unit, unit => Math.Pow((tolerance?.Spread ?? 0) * unit, 2));
        Variance = [.. differences.Variance.Zip(Tolerated, (own, more) => own + more)];
        deviations = Array.ConvertAll(exact is null ? Variance : Tolerated, Math.Sqrt);
        Modes = [.. (tolerance?.Modes ?? []).Select(ExcessOf)];
    }

    public Differences Differences { get; }

    /// <summary>What the tolerance adds to each cell's variance, without its modes.</summary>
    public double[] Tolerated { get; }

    /// <summary>Each cell's variance, without the modes.</summary>
    public double[] Variance { get; }

    /// <summary>The excesses that one standard deviation of each of the tolerance's modes gives.</summary>
    public double[][] Modes { get; }

    public bool IsExact => exact is not null;

    public void Draw(Span<Lanes> excess, SeededRandom seeds)
    {
        var random = new LaneRandom(seeds);
        var normals = default(Perturbation.Normals);
        for (var cell = 0; cell < excess.Length; cell++)
        {
            excess[cell] = deviations[cell] > 0 ? normals.Next(ref random) * deviations[cell] : Lanes.Zero;
        }

        exact?.Value(excess, ref random);
        if (Differences.Shares.Length > 0)
        {
            var total = Lanes.Zero;
            foreach (var value in excess)
            {
                total += value;
            }

            Add(excess, Differences.Shares, -total);
        }

        foreach (var mode in Modes)
        {
            Add(excess, mode, normals.Next(ref random));
        }
    }

    private static void Add(Span<Lanes> excess, double[] pattern, Lanes amplitude)
    {
        for (var cell = 0; cell < excess.Length; cell++)
        {
            excess[cell] = Lane.MulAdd(Lane.Of(pattern[cell]), amplitude, excess[cell]);
        }
    }

    private double[] ExcessOf(ReadOnlyMemory<double> mode)
    {
        Differences.Grid.CheckLength(mode.Length, "values of a mode");
        var excess = new double[mode.Length];
        TensorPrimitives.Multiply(mode.Span, Differences.Unit, excess);
        if (Differences.Shares.Length > 0)
        {
            TensorPrimitives.MultiplyAdd(Differences.Shares, -InOrder.Sum(excess), excess, excess);
        }

        return excess;
    }
}
