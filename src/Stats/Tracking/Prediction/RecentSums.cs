using System.Runtime.CompilerServices;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Tracking;

/// <summary>
/// Exponentially weighted sums of the latest windows and of their predictions, in which a weak lasting fault adds up. They learn a
/// noise of their own, since the errors of neighbouring windows need not be independent.
/// </summary>
internal sealed class RecentSums(Rectangles rectangles, double decay, int noiseMemory)
{
    private readonly float[] observed = new float[rectangles.Grid.Cells];
    private readonly float[] expected = new float[rectangles.Grid.Cells];
    private double weight;
    private double squaredWeight;

    public NoiseModel Noise { get; } = new(rectangles, noiseMemory, independence: (1 - (decay * decay)) / (1 + (decay * decay)));

    /// <summary>The plain sum of so many windows would be as precise.</summary>
    public double Windows => (1 + decay) / (1 - decay);

    public bool IsEmpty => weight == 0;

    [MethodImpl(Lane.Hot)]
    public void Add(double[] accepted, Forecast forecast, bool[] live)
    {
        var factor = forecast.Weight / forecast.Scale;
        for (var cell = 0; cell < observed.Length; cell++)
        {
            observed[cell] = (float)((decay * observed[cell]) + (factor * (live[cell] ? accepted[cell] : forecast.Shape[cell])));
            expected[cell] = (float)((decay * expected[cell]) + (factor * forecast.Shape[cell]));
        }

        weight = (decay * weight) + forecast.Weight;
        squaredWeight = (decay * decay * squaredWeight) + forecast.Weight;
    }

    /// <summary>The sums, scaled so that their variance is their mean, and with the same total on both sides in the live cells.</summary>
    [MethodImpl(Lane.Hot)]
    public Residuals Residuals(ShapeModel shape, bool[] live, double referenceNoise)
    {
        var factor = weight / squaredWeight;
        var seen = new double[observed.Length];
        var predicted = new double[observed.Length];
        var usual = new double[observed.Length];
        for (var cell = 0; cell < seen.Length; cell++)
        {
            seen[cell] = factor * observed[cell];
            predicted[cell] = factor * expected[cell];
        }

        var total = predicted.SumOver(live);
        var balance = total > 0 ? seen.SumOver(live) / total : 1;
        for (var cell = 0; cell < seen.Length; cell++)
        {
            predicted[cell] *= balance;
            usual[cell] = balance * factor * weight * shape.Usual[cell];
        }

        return new Residuals(seen, predicted, usual, referenceNoise, factor * weight);
    }

    /// <summary>How far each cell has been from its prediction, as a fraction that is shrunk where there are few entries.</summary>
    [MethodImpl(Lane.Hot)]
    public double[] Offsets()
    {
        var offsets = new double[observed.Length];
        for (var cell = 0; cell < offsets.Length; cell++)
        {
            offsets[cell] = Math.Clamp((observed[cell] - expected[cell]) / (expected[cell] + 5.0), -0.7, 3);
        }

        return offsets;
    }

    /// <summary>Takes out what a fault has left in a cell.</summary>
    public void Forget(int cell) => observed[cell] = expected[cell];

    /// <summary>Takes a cell's departure as predicted.</summary>
    public void Accept(int cell) => expected[cell] = observed[cell];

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
