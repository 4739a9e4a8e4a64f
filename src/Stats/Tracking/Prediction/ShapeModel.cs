using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Tracking;

/// <summary>Predicts a window from the accepted past: the mean shape, the modes in which it moves, and each cell's recent offset.</summary>
internal sealed class ShapeModel(int cells, int memory)
{
    /// <summary>In standard deviations of the past. Further than this, a known motion is a change.</summary>
    public const double LargestAmplitude = 4;

    /// <summary>Added to that, over the windows seen: a short past has shown only part of a slow motion.</summary>
    private const double YoungAmplitude = 80;

    /// <summary>No cell is taken as more precise than this, or the fullest cells alone would choose the modes.</summary>
    private const double FinestPrecision = 0.03;

    /// <summary>Cells with fewer entries than this hardly count in the choice of modes, or each entry would be a pattern.</summary>
    private const double SparseBelow = 2;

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

    /// <summary>The average share of the cells that have had entries.</summary>
    public double TypicalShare => Mean.Total() / Math.Max(cells - Mean.AsSpan().Count(0), 1);

    /// <summary>The windows learnt since the shape was last replaced.</summary>
    public long Windows { get; private set; }

    /// <summary>The independent entries that the mean is worth.</summary>
    public double Information => weight * weight / squaredWeight;

    /// <summary>The part of a cell's recent offset that has turned out to last, less two standard errors.</summary>
    public double OffsetGain =>
        offsetSquares > 0 ? Math.Clamp((offsetProducts - (2 * Math.Sqrt(offsetSquares))) / offsetSquares, 0, 1) : 0;

    private double Decay => 1 - (1.0 / memory);

    /// <summary>The significant modes, shrunk in the cells where they rest on few entries.</summary>
    [MethodImpl(Lane.Hot)]
    public double[][] Modes()
    {
        const double FewEntries = 20;
        var few = FewEntries / Information;
        var modes = sketch.Modes();
        foreach (var mode in modes)
        {
            for (var cell = 0; cell < cells; cell++)
            {
                mode[cell] *= Mean[cell] / (Mean[cell] + few);
            }
        }

        return modes;
    }

    [MethodImpl(Lane.Hot)]
    public Forecast Predict(double[] observed, bool[] live, NoiseModel noise, double[] offsets)
    {
        var gain = OffsetGain;
        var modes = Modes();
        var centre = new double[cells];
        for (var cell = 0; cell < cells; cell += Lane.Count)
        {
            var factor = Lanes.One + (offsets.From(cell) * gain);
            centre.Put(cell, Mean.From(cell) * factor);
            foreach (var mode in modes)
            {
                mode.Put(cell, mode.From(cell) * factor);
            }
        }

        var limits = Array.ConvertAll(modes, _ => LargestAmplitude + (YoungAmplitude / sketch.Windows));
        var fit = new ShapeFit(observed, centre, modes, limits, live, noise.OfCells(TypicalScale));
        var shape = new double[cells];
        var usual = UsualBeside(fit.Expected, live, noise.OfCells(fit.Scale));
        for (var cell = 0; cell < cells; cell += Lane.Count)
        {
            shape.Put(cell, fit.Expected.From(cell) / (Lanes.One + (offsets.From(cell) * gain)));
        }

        var windowWeight = WeightOf(fit.Scale, noise);
        return new Forecast(
            new Residuals(observed, fit.Expected, usual, windowWeight / Information, fit.Scale), shape, offsets, windowWeight);
    }

    /// <summary>The usual levels, scaled to agree with a prediction in most cells.</summary>
    public double[] UsualBeside(double[] expected, bool[] live, Dispersion dispersion) =>
        new ShapeFit(expected, Usual.ToDoubles(), [], [], live, dispersion).Expected;

    public double WeightOf(double scale, NoiseModel noise) => scale / noise.OfCells(scale).At(scale * TypicalShare);

    /// <param name="accepted">The window, with outliers cut back, and with the prediction in the cells that are not live.</param>
    /// <param name="forecast">What was predicted for it.</param>
    /// <param name="live">The cells that were judged good.</param>
    /// <param name="dispersion">That of the cells.</param>
    /// <param name="bursts">The side on which alone there are bursts, if any.</param>
    [MethodImpl(Lane.Hot)]
    public void Learn(double[] accepted, Forecast forecast, bool[] live, Dispersion dispersion, Side? bursts)
    {
        Windows++;
        TypicalScale *= Math.Pow(forecast.Scale / TypicalScale, 1.0 / Math.Min(Windows, 20));
        var departure = new double[cells];
        for (var cell = 0; cell < cells; cell += Lane.Count)
        {
            departure.Put(cell, (accepted.From(cell) / forecast.Scale) - Mean.From(cell));
        }

        LearnModes(departure, forecast.Scale, forecast.Weight, forecast.Residuals.ReferenceNoise, dispersion);
        LearnOffsetGain(accepted, forecast, live, dispersion);
        weight = (Decay * weight) + forecast.Weight;
        squaredWeight = (Decay * Decay * squaredWeight) + forecast.Weight;
        var gain = forecast.Weight / weight;
        for (var cell = 0; cell < cells; cell += Lane.Count)
        {
            Mean.Put(cell, Mean.From(cell) + (departure.From(cell) * gain));
        }

        LearnUsual(accepted, UsualScale(forecast), gain, dispersion, bursts);
    }

    /// <summary>Learns the way to some pooled windows as a motion, so that going there or back is well within its limit.</summary>
    public double[] LearnMotion(PooledWindows pool, bool[] live, Dispersion dispersion)
    {
        const double Amplitude = 2.5;
        double[] motion = [.. live.Select((isLive, cell) => isLive ? (pool.Share(cell) - Mean[cell]) / Amplitude : 0)];
        var root = Math.Sqrt(sketch.Windows);
        var typicalWeight = TypicalScale / dispersion.At(TypicalScale * TypicalShare);
        LearnModes(Array.ConvertAll(motion, value => root * value), TypicalScale, typicalWeight, referenceNoise: 0, dispersion);
        return motion;
    }

    public double UsualScale(Forecast forecast) => forecast.Residuals.Usual.Total() / Usual.Total();

    /// <summary>A running Huber mean. Where bursts go one way, it hardly follows them, and follows their end at once.</summary>
    [MethodImpl(Lane.Hot)]
    public void LearnUsual(double[] accepted, double scale, double gain, Dispersion dispersion, Side? bursts)
    {
        const double WithinSigmas = 2.5, TowardsBurst = 0.2;
        var fraction = bursts is null ? 0.25 : 0.1;
        var burstSign = bursts is { } side ? Residuals.Sign(side) : 0;
        for (var cell = 0; cell < cells; cell += Lane.Count)
        {
            var usual = Usual.From(cell) * scale;
            var difference = accepted.From(cell) - usual;
            var reach = Vector512.MaxNative(Vector512.Sqrt((usual + Lanes.One) * dispersion.At(usual)) * WithinSigmas, usual * fraction);
            var step = Vector512.ClampNative(difference, -reach, reach) * gain;
            var isBurst = Vector512.GreaterThan(difference * burstSign, reach);
            var isEndOfBurst = Vector512.LessThan(difference * burstSign, -reach);
            step = Vector512.ConditionalSelect(isBurst, step * TowardsBurst, step);
            step = Vector512.ConditionalSelect(isEndOfBurst, difference + (reach * (burstSign / 2.0)), step);
            Usual.Put(cell, Usual.From(cell) + (step / scale));
        }
    }

    /// <summary>
    /// Takes new shares, which rest on a pool of windows. The modes stay. If the old shape may return, the usual levels stay too and
    /// follow slowly, so that its return is no fault.
    /// </summary>
    public void Replace(PooledWindows pool, double[] shares, bool mayReturn)
    {
        const double FurthestReturn = 2;

        // Too few entries say nothing of how a cell's level has changed.
        var few = 10 / pool.Weight;
        for (var cell = 0; cell < cells; cell++)
        {
            var share = shares[cell];
            sketch.Rescale(cell, (share + few) / (Mean[cell] + few));
            Mean[cell] = (float)share;
            Usual[cell] = (float)(mayReturn ? Math.Clamp(Usual[cell], share / FurthestReturn, share * FurthestReturn) : share);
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
    [MethodImpl(Lane.Hot)]
    public double[] Metric(Dispersion dispersion)
    {
        var metric = new double[cells];
        for (var cell = 0; cell < cells; cell += Lane.Count)
        {
            var expected = Mean.From(cell) * TypicalScale;
            var variance = dispersion.At(expected) + (expected * (FinestPrecision * FinestPrecision));
            var raised = expected + Lane.Of(SparseBelow);
            metric.Put(cell, expected * TypicalScale / (raised * raised * variance));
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
    private void LearnModes(double[] departure, double scale, double windowWeight, double referenceNoise, Dispersion dispersion)
    {
        const double LeastNoise = 0.1;
        var metric = Metric(dispersion);
        var noises = Lanes.Zero;
        var squares = Lanes.Zero;
        for (var cell = 0; cell < cells; cell += Lane.Count)
        {
            var own = metric.From(cell) * Mean.From(cell) * dispersion.At(Mean.From(cell) * scale) * (windowWeight / scale);
            noises += own;
            squares += own * own;
        }

        var noise = noises.Total();
        var squaredNoise = squares.Total();
        if (noise > 0)
        {
            // The mean is itself noisy, most of all after the first few windows.
            var scaled = windowWeight / (1 + referenceNoise);
            sketch.Add(departure, scaled, metric, Math.Max(squaredNoise / noise, LeastNoise), noise * noise / squaredNoise, Decay);
        }
    }

    [MethodImpl(Lane.Hot)]
    private void LearnOffsetGain(double[] accepted, Forecast forecast, bool[] live, Dispersion dispersion)
    {
        var products = Lanes.Zero;
        var squares = Lanes.Zero;
        for (var cell = 0; cell < cells; cell += Lane.Count)
        {
            var offset = forecast.Offsets.From(cell);
            var shape = forecast.Shape.From(cell);
            var weighted = (offset / dispersion.At(shape)) & live.From(cell);
            products += weighted * (accepted.From(cell) - shape);
            squares += weighted * offset * shape;
        }

        offsetProducts = (OffsetGainDecay * offsetProducts) + products.Total();
        offsetSquares = (OffsetGainDecay * offsetSquares) + squares.Total();
    }
}
