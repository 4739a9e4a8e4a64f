using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Tracking;

/// <summary>
/// Exponentially weighted sums of the latest windows and of their predictions, in which a weak lasting fault adds up. They learn a
/// noise of their own, since the errors of neighbouring windows need not be independent.
/// </summary>
internal sealed class RecentSums(Rectangles rectangles, double decay, int noiseMemory)
{
    /// <summary>The noise is learnt from one in so many windows, since the sums of neighbouring ones are much the same.</summary>
    public const int LearntEvery = 3;

    private readonly float[] observed = new float[rectangles.Grid.Cells];
    private readonly float[] expected = new float[rectangles.Grid.Cells];
    private double weight;
    private double squaredWeight;

    /// <summary>For samples with a correlation r, the independent part is (1 − r²) / (1 + r²).</summary>
    public NoiseModel Noise { get; } =
        new(rectangles, noiseMemory / LearntEvery, independence: Math.Tanh(-LearntEvery * Math.Log(decay)));

    /// <summary>The plain sum of so many windows would be as precise.</summary>
    public double Windows => (1 + decay) / (1 - decay);

    public bool IsEmpty => weight == 0;

    [MethodImpl(Lane.Hot)]
    public void Add(double[] accepted, Forecast forecast, bool[] live)
    {
        var factor = forecast.Weight / forecast.Scale;
        for (var cell = 0; cell < observed.Length; cell += Lane.Count)
        {
            var shape = forecast.Shape.From(cell);
            var seen = Vector512.ConditionalSelect(live.From(cell), accepted.From(cell), shape);
            observed.Put(cell, (observed.From(cell) * decay) + (seen * factor));
            expected.Put(cell, (expected.From(cell) * decay) + (shape * factor));
        }

        weight = (decay * weight) + forecast.Weight;
        squaredWeight = (decay * decay * squaredWeight) + forecast.Weight;
    }

    /// <summary>The sums, scaled so that their variance is their mean, and fitted to each other in the live cells.</summary>
    [MethodImpl(Lane.Hot)]
    public Residuals Residuals(ShapeModel shape, bool[] live, double referenceNoise)
    {
        var factor = weight / squaredWeight;
        var seen = new double[observed.Length];
        var predicted = new double[observed.Length];
        for (var cell = 0; cell < seen.Length; cell += Lane.Count)
        {
            seen.Put(cell, observed.From(cell) * factor);
            predicted.Put(cell, expected.From(cell) * factor);
        }

        var balance = new ShapeFit(seen, predicted, [], [], live, Noise.OfCells(factor * weight)).Scale;
        TensorPrimitives.Multiply(predicted, balance, predicted);
        var usual = shape.UsualBeside(predicted, live, Noise.OfCells(factor * weight));
        return new Residuals(seen, predicted, usual, referenceNoise, factor * weight) { Grain = factor };
    }

    /// <summary>How far each cell has been from its prediction, as a fraction that is shrunk where there are few entries.</summary>
    [MethodImpl(Lane.Hot)]
    public double[] Offsets()
    {
        var offsets = new double[observed.Length];
        for (var cell = 0; cell < offsets.Length; cell += Lane.Count)
        {
            var offset = (observed.From(cell) - expected.From(cell)) / (expected.From(cell) + Lane.Of(5));
            offsets.Put(cell, Vector512.ClampNative(offset, Lane.Of(-0.7), Lane.Of(3)));
        }

        // What all cells share is the scale's to fit.
        var common = 1 + Quantile.Of(offsets.Length, cell => expected[cell] > 5 ? offsets[cell] : double.NaN, 0.5);
        for (var cell = 0; cell < offsets.Length; cell += Lane.Count)
        {
            offsets.Put(cell, ((Lanes.One + offsets.From(cell)) / common) - Lanes.One);
        }

        return offsets;
    }

    /// <summary>Takes out what a fault has left in a cell.</summary>
    public void Forget(int cell) => observed[cell] = expected[cell];

    /// <summary>Takes as much of a cell's departure as predicted as a change of its level by a factor accounts for.</summary>
    public void Rescale(int cell, double factor) =>
        expected[cell] = (float)Math.Clamp(observed[cell], expected[cell] * Math.Min(factor, 1), expected[cell] * Math.Max(factor, 1));

    /// <summary>The shape that has lately been predicted, on any scale.</summary>
    public double[] Predicted() => expected.ToDoubles();

    /// <summary>Takes a cell to have been at this share all along.</summary>
    public void Assume(int cell, double share) => observed[cell] = expected[cell] = (float)(weight * share);

    public void Clear()
    {
        Array.Clear(observed);
        Array.Clear(expected);
        weight = squaredWeight = 0;
    }

    public void Keep(StateArchive archive)
    {
        archive.Keep(observed);
        archive.Keep(expected);
        weight = archive.Keep(weight);
        squaredWeight = archive.Keep(squaredWeight);
        Noise.Keep(archive);
    }
}
