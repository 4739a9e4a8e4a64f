using System.Runtime.CompilerServices;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Tracking;

/// <summary>Predicts a window from the accepted past: the mean shape, the modes in which it moves, and each cell's recent offset.</summary>
internal sealed class ShapeModel(int cells, int memory)
{
    /// <summary>In standard deviations of the past. Further than this, a known motion is a change.</summary>
    public const double LargestAmplitude = 4;

    /// <summary>No cell is taken as more precise than this, or the fullest cells alone would choose the modes.</summary>
    private const double FinestPrecision = 0.03;

    private const double OffsetGainDecay = 0.98;

    private readonly ModeSketch sketch = new(cells);
    private double weight;
    private double squaredWeight;
    private double offsetProducts;
    private double offsetSquares;

    /// <summary>The weighted mean of the accepted shares.</summary>
    public float[] Mean { get; } = new float[cells];

    /// <summary>The level at which each cell is most of the time. Bursts move it far less than they move the mean.</summary>
    public float[] Usual { get; } = new float[cells];

    /// <summary>The size of a typical window: a running geometric mean.</summary>
    public double TypicalScale { get; private set; }

    /// <summary>The windows learnt since the shape was last replaced.</summary>
    public long Windows { get; private set; }

    /// <summary>The independent entries that the mean is worth.</summary>
    public double Information => weight * weight / squaredWeight;

    /// <summary>The part of a cell's recent offset that has turned out to last, less two standard errors.</summary>
    private double OffsetGain =>
        offsetSquares > 0 ? Math.Clamp((offsetProducts - (2 * Math.Sqrt(offsetSquares))) / offsetSquares, 0, 1) : 0;

    public double[][] Modes() => sketch.Modes();

    public Forecast Predict(double[] observed, bool[] live, NoiseModel noise, double[] offsets)
    {
        var gain = OffsetGain;
        var modes = Modes();
        var centre = new double[cells];
        for (var cell = 0; cell < cells; cell++)
        {
            var factor = 1 + (gain * offsets[cell]);
            centre[cell] = Mean[cell] * factor;
            foreach (var mode in modes)
            {
                mode[cell] *= factor;
            }
        }

        var limits = Array.ConvertAll(modes, _ => LargestAmplitude);
        var fit = new ShapeFit(observed, centre, modes, limits, live, noise.OfCells(TypicalScale));
        var shape = new double[cells];
        var usual = new double[cells];
        for (var cell = 0; cell < cells; cell++)
        {
            shape[cell] = fit.Expected[cell] / (1 + (gain * offsets[cell]));
            usual[cell] = fit.Scale * Usual[cell];
        }

        var windowWeight = WeightOf(fit.Scale, noise);
        return new Forecast(
            new Residuals(observed, fit.Expected, usual, windowWeight / Information, fit.Scale), shape, offsets, windowWeight);
    }

    public double WeightOf(double scale, NoiseModel noise)
    {
        var filled = 0;
        var total = 0.0;
        foreach (var share in Mean)
        {
            filled += share > 0 ? 1 : 0;
            total += share;
        }

        return scale / noise.OfCells(scale).At(scale * total / Math.Max(filled, 1));
    }

    /// <param name="accepted">The window, with outliers cut back, and with the prediction in the cells that are not live.</param>
    /// <param name="forecast">What was predicted for it.</param>
    /// <param name="live">The cells that were judged good.</param>
    /// <param name="dispersion">That of the cells.</param>
    [MethodImpl(Lane.Hot)]
    public void Learn(double[] accepted, Forecast forecast, bool[] live, Dispersion dispersion)
    {
        const double UsualWithinSigmas = 2.5, UsualWithinFraction = 0.1;
        var decay = 1 - (1.0 / memory);
        Windows++;
        TypicalScale *= Math.Pow(forecast.Scale / TypicalScale, 1.0 / Math.Min(Windows, 20));
        LearnModes(accepted, forecast, dispersion, decay);
        LearnOffsetGain(accepted, forecast, live, dispersion);
        weight = (decay * weight) + forecast.Weight;
        squaredWeight = (decay * decay * squaredWeight) + forecast.Weight;
        var gain = forecast.Weight / weight;
        for (var cell = 0; cell < cells; cell++)
        {
            Mean[cell] += (float)(gain * ((accepted[cell] / forecast.Scale) - Mean[cell]));
            var usual = forecast.Scale * Usual[cell];
            var reach = Math.Max(UsualWithinSigmas * Math.Sqrt((usual + 1) * dispersion.At(usual)), UsualWithinFraction * usual);
            Usual[cell] += (float)(gain * Math.Clamp(accepted[cell] - usual, -reach, reach) / forecast.Scale);
        }
    }

    /// <summary>Takes pooled windows as the shape. The modes stay.</summary>
    public void Replace(PooledWindows pool)
    {
        // Too few entries say nothing of how a cell's level has changed.
        var few = 10 / pool.Weight;
        for (var cell = 0; cell < cells; cell++)
        {
            var share = pool.Share(cell);
            sketch.Rescale(cell, (share + few) / (Mean[cell] + few));
            Mean[cell] = Usual[cell] = (float)share;
        }

        weight = squaredWeight = pool.Weight;
        Windows = pool.Windows;
        TypicalScale = pool.TypicalScale;
    }

    public void Rescale(int cell, double factor)
    {
        Mean[cell] = (float)(Mean[cell] * factor);
        Usual[cell] = (float)(Usual[cell] * factor);
        sketch.Rescale(cell, factor);
    }

    /// <summary>Each cell's weight in a product of two modes: the inverse of its variance, but for a common factor.</summary>
    public double[] Metric(Dispersion dispersion)
    {
        var metric = new double[cells];
        for (var cell = 0; cell < cells; cell++)
        {
            var expected = TypicalScale * Mean[cell];
            metric[cell] = TypicalScale / ((expected + 0.5) * (dispersion.At(expected) + (FinestPrecision * FinestPrecision * expected)));
        }

        return metric;
    }

    public void Keep(StateArchive archive)
    {
        archive.Keep(Mean);
        archive.Keep(Usual);
        sketch.Keep(archive);
        weight = archive.Keep(weight);
        squaredWeight = archive.Keep(squaredWeight);
        offsetProducts = archive.Keep(offsetProducts);
        offsetSquares = archive.Keep(offsetSquares);
        TypicalScale = archive.Keep(TypicalScale);
        Windows = archive.Keep(Windows);
    }

    [MethodImpl(Lane.Hot)]
    private void LearnModes(double[] accepted, Forecast forecast, Dispersion dispersion, double decay)
    {
        var metric = Metric(dispersion);
        var departure = new double[cells];
        var noise = 0.0;
        var squaredNoise = 0.0;
        for (var cell = 0; cell < cells; cell++)
        {
            departure[cell] = (accepted[cell] / forecast.Scale) - Mean[cell];
            var own = metric[cell] * Mean[cell] * dispersion.At(forecast.Scale * Mean[cell]) * forecast.Weight / forecast.Scale;
            noise += own;
            squaredNoise += own * own;
        }

        if (noise > 0)
        {
            // The mean is itself noisy, most of all after the first few windows.
            var scaled = forecast.Weight / (1 + forecast.Residuals.ReferenceNoise);
            sketch.Add(departure, scaled, metric, squaredNoise / noise, noise * noise / squaredNoise, decay);
        }
    }

    [MethodImpl(Lane.Hot)]
    private void LearnOffsetGain(double[] accepted, Forecast forecast, bool[] live, Dispersion dispersion)
    {
        offsetProducts *= OffsetGainDecay;
        offsetSquares *= OffsetGainDecay;
        for (var cell = 0; cell < cells; cell++)
        {
            var weighted = live[cell] ? forecast.Offsets[cell] / dispersion.At(forecast.Shape[cell]) : 0;
            offsetProducts += weighted * (accepted[cell] - forecast.Shape[cell]);
            offsetSquares += weighted * forecast.Offsets[cell] * forecast.Shape[cell];
        }
    }
}
