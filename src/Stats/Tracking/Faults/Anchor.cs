using System.Numerics.Tensors;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Tracking;

/// <summary>
/// The shape from which trends are measured, with the modes in which the past had already moved. Those are the modes of the first
/// windows. For one memory they are refined and may go any distance; after that, twice as far as they went.
/// </summary>
internal sealed class Anchor(int cells)
{
    /// <summary>A motion that shows within so many windows of the start is one that the detector always had.</summary>
    private const int FirstWindows = 40;

    /// <summary>The anchor follows the mean until that has so many entries in an average cell, or so many windows.</summary>
    private const double EnoughEntries = 1000, FewestWindows = 20, MostWindows = 100;

    private const double Unlimited = 1e3;

    /// <summary>With fewer entries in an average cell, a quantile of the cells says more of their noise than of their level.</summary>
    private const double WellFilled = 100;

    /// <summary>Modes are linear, and the shapes that they stand for bend upwards: by up to this part of the motion.</summary>
    private const double Bending = 0.5;

    /// <summary>The shares; until it has settled, their ratios to those that it follows.</summary>
    private readonly float[] levels = new float[cells];
    private readonly List<float[]> modes = [];
    private readonly List<double> reaches = [];
    private bool isSettled;
    private double information;
    private long age;

    /// <summary>Sets the anchor to the present shape and modes.</summary>
    /// <param name="state">What is known of good windows.</param>
    /// <param name="windowsSeen">The windows from which the modes were learnt.</param>
    public void Set(LearntState state, long windowsSeen)
    {
        Array.Fill(levels, 1);
        isSettled = false;
        age = windowsSeen;
        TakeModes(state);
        Settle(state);
    }

    /// <summary>Moves the anchor along with a sudden change that was announced. Call it before the shape is replaced.</summary>
    public void Unsettle(LearntState state)
    {
        const double FewEntries = 10;
        var few = FewEntries / Math.Min(information, state.Shape.Information);
        var followed = Followed(state);
        for (var cell = 0; cell < cells && isSettled; cell++)
        {
            levels[cell] = (float)((levels[cell] + few) / (followed[cell] + few));
        }

        isSettled = false;
    }

    /// <summary>Keeps a cell's anchor where it is while its mean is multiplied by a factor.</summary>
    public void Hold(int cell, double factor) => levels[cell] = (float)(levels[cell] / (isSettled ? 1 : factor));

    public void SetCell(int cell, float share) => levels[cell] = isSettled ? share : 1;

    /// <summary>Allows a motion that has been announced more than once.</summary>
    public void Allow(double[] motion)
    {
        const int MostModes = 8;
        if (modes.Count < MostModes)
        {
            modes.Add(Array.ConvertAll(motion, value => (float)value));
            reaches.Add(ShapeModel.LargestAmplitude / 2);
        }
    }

    /// <summary>Follows one more accepted window.</summary>
    public void Learn(LearntState state)
    {
        age++;
        Settle(state);
        if (age <= FirstWindows)
        {
            TakeModes(state);
        }
        else if (age <= state.Settings.NoiseMemory && modes.Count > 0)
        {
            RefineModes(state);
        }
    }

    public double[] Expected(LearntState state, double scale)
    {
        var expected = levels.ToDoubles();
        TensorPrimitives.Multiply(expected, scale, expected);
        if (!isSettled)
        {
            TensorPrimitives.Multiply(expected, Followed(state).ToDoubles(), expected);
        }

        return expected;
    }

    /// <summary>Compares recent sums with the anchor, whose modes are fitted to them.</summary>
    public Residuals Compare(LearntState state, Residuals recent, NoiseModel noise, bool[] live)
    {
        var centre = Expected(state, scale: 1);
        var against = recent with { ReferenceNoise = recent.Size / (isSettled ? information : state.Shape.Information) };
        if (state.Tails.BurstSide() is { } side)
        {
            // Modes of past bursts fit the next ones badly, and half of the map may burst at once. The quietest cells give the scale.
            double Ratio(int cell) => live[cell] && centre[cell] > 0 ? recent.Observed[cell] / centre[cell] : double.NaN;
            var quiet = Expected(state, Quantile.Of(cells, Ratio, side == Side.Excess ? 0.25 : 0.75));
            if (quiet.SumOver(live) > WellFilled * cells)
            {
                return against with { Expected = quiet, Usual = quiet };
            }
        }

        var isYoung = age <= state.Settings.NoiseMemory;
        double[][] patterns = [.. modes.Select(mode => mode.ToDoubles())];
        double[] limits = [.. reaches.Select(reach => isYoung ? Unlimited : 2 * reach)];
        var fit = new ShapeFit(recent.Observed, centre, patterns, limits, live, noise.OfCells(recent.Size));
        for (var mode = 0; mode < modes.Count && isYoung; mode++)
        {
            reaches[mode] = Math.Max(reaches[mode], Math.Abs(fit.Amplitudes[mode]));
        }

        var bent = new double[cells];
        for (var cell = 0; cell < cells; cell++)
        {
            bent[cell] = fit.Expected[cell] + (Bending * Math.Abs(fit.Expected[cell] - (fit.Scale * centre[cell])));
        }

        return against with { Expected = fit.Expected, Usual = bent };
    }

    public void Keep(StateArchive archive)
    {
        archive.Keep(levels);
        archive.Keep(modes, () => new float[cells], archive.Keep);
        archive.Keep(reaches, () => 0, archive.Keep);
        isSettled = archive.Keep(isSettled);
        information = archive.Keep(information);
        age = archive.Keep(age);
    }

    /// <summary>The shares that the anchor follows until it settles. Bursts would lift the mean.</summary>
    private static float[] Followed(LearntState state) => state.Bursts ? state.Shape.Usual : state.Shape.Mean;

    private static double Product(double[] first, double[] second, double[] metric)
    {
        var sum = 0.0;
        for (var cell = 0; cell < metric.Length; cell++)
        {
            sum += metric[cell] * first[cell] * second[cell];
        }

        return sum;
    }

    /// <summary>A few cells that all go one way are a fault that has begun early, and no motion of the detector.</summary>
    private static bool IsLocal(double[] mode, double[] metric)
    {
        double[] squares = [.. mode.Zip(metric, (value, weight) => weight * value * value)];
        var total = squares.Sum();
        var rising = squares.Where((_, cell) => mode[cell] > 0).Sum() / total;
        return total * total < squares.Sum(square => square * square) * mode.Length / 8 && rising is < 0.2 or > 0.8;
    }

    private void Settle(LearntState state)
    {
        if (isSettled)
        {
            return;
        }

        var shape = state.Shape;
        var followed = Followed(state);
        information = shape.Information;
        var isPrecise = shape.Windows >= MostWindows || (shape.Windows >= FewestWindows && information >= EnoughEntries * cells);
        isSettled = isPrecise && age >= FirstWindows;
        for (var cell = 0; cell < cells && isSettled; cell++)
        {
            levels[cell] *= followed[cell];
        }
    }

    private void TakeModes(LearntState state)
    {
        var metric = state.Shape.Metric(state.Noise.OfCells(state.Shape.TypicalScale));
        modes.Clear();
        modes.AddRange(
            state.Shape.Modes().Where(mode => !IsLocal(mode, metric)).Select(mode => Array.ConvertAll(mode, value => (float)value)));
        reaches.Clear();
        reaches.AddRange(modes.Select(_ => ShapeModel.LargestAmplitude / 2));
    }

    /// <summary>Projects each mode on the present ones, which are known better. A new motion is orthogonal to it, and stays out.</summary>
    private void RefineModes(LearntState state)
    {
        const double StillPresent = 0.5;
        var metric = state.Shape.Metric(state.Noise.OfCells(state.Shape.TypicalScale));
        var present = state.Shape.Modes();
        var norms = Array.ConvertAll(present, mode => Product(mode, mode, metric));
        foreach (var mode in modes)
        {
            var own = mode.ToDoubles();
            double[] parts = [.. present.Zip(norms, (other, norm) => Product(own, other, metric) / norm)];
            var kept = parts.Zip(norms, (part, norm) => part * part * norm).Sum() / Product(own, own, metric);
            for (var cell = 0; cell < cells && kept > StillPresent; cell++)
            {
                var projected = 0.0;
                for (var other = 0; other < present.Length; other++)
                {
                    projected += parts[other] * present[other][cell];
                }

                mode[cell] = (float)(projected / Math.Sqrt(kept));
            }
        }
    }
}
