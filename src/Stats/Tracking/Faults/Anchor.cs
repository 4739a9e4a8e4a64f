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

    /// <summary>The shares; until it has settled, their ratios to the mean.</summary>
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
    public void Unsettle(ShapeModel shape)
    {
        const double FewEntries = 10;
        var few = FewEntries / Math.Min(information, shape.Information);
        for (var cell = 0; cell < cells && isSettled; cell++)
        {
            levels[cell] = (float)((levels[cell] + few) / (shape.Mean[cell] + few));
        }

        isSettled = false;
    }

    /// <summary>Keeps a cell's anchor where it is while its mean is multiplied by a factor.</summary>
    public void Hold(int cell, double factor) => levels[cell] = (float)(levels[cell] / (isSettled ? 1 : factor));

    public void SetCell(int cell, float share) => levels[cell] = isSettled ? share : 1;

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

    public double[] Expected(LearntState state, double scale) =>
        [.. levels.Select((level, cell) => scale * level * (isSettled ? 1 : state.Shape.Mean[cell]))];

    /// <summary>Compares recent sums with the anchor, whose modes are fitted to them.</summary>
    public Residuals Compare(LearntState state, Residuals recent, NoiseModel noise, bool[] live)
    {
        var isYoung = age <= state.Settings.NoiseMemory;
        var centre = Expected(state, scale: 1);
        double[][] patterns = [.. modes.Select(mode => Array.ConvertAll(mode, value => (double)value))];
        double[] limits = [.. reaches.Select(reach => isYoung ? Unlimited : 2 * reach)];
        var fit = new ShapeFit(recent.Observed, centre, patterns, limits, live, noise.OfCells(recent.Size));
        for (var mode = 0; mode < modes.Count && isYoung; mode++)
        {
            reaches[mode] = Math.Max(reaches[mode], Math.Abs(fit.Amplitudes[mode]));
        }

        var referenceNoise = recent.Size / (isSettled ? information : state.Shape.Information);

        // Modes are linear, and the shapes that they stand for bend upwards. Modes of bursts fit the next ones badly altogether.
        const double Bending = 0.5;
        var bursts = state.Bursts;
        double[] usual =
        [
            .. from pair in centre.Zip(fit.Expected)
               let still = fit.Scale * pair.First
               select bursts ? still : pair.Second + (Bending * Math.Abs(pair.Second - still)),
        ];
        return new Residuals(recent.Observed, fit.Expected, usual, referenceNoise, recent.Size) { Grain = recent.Grain };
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

        // Bursts lift the mean.
        var shape = state.Shape;
        var bursts = state.Bursts;
        information = shape.Information;
        var isPrecise = shape.Windows >= MostWindows || (shape.Windows >= FewestWindows && information >= EnoughEntries * cells);
        isSettled = isPrecise && age >= FirstWindows;
        for (var cell = 0; cell < cells && isSettled; cell++)
        {
            levels[cell] *= bursts ? shape.Usual[cell] : shape.Mean[cell];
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
            var own = Array.ConvertAll(mode, value => (double)value);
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
