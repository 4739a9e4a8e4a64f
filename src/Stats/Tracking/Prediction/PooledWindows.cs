namespace GofStream.Stats.Tracking;

/// <summary>The weighted mean shares of a few windows that are to become the normal state.</summary>
internal sealed class PooledWindows(int cells)
{
    private readonly float[] sums = new float[cells];
    private double logScales;

    public int Windows { get; private set; }

    public double Weight { get; private set; }

    public double TypicalScale => Math.Exp(logScales / Windows);

    public double Share(int cell) => sums[cell] / Weight;

    /// <summary>Adds a window without the part that the modes explain, so that they keep their range around the new state.</summary>
    public void Add(Forecast forecast, float[] mean)
    {
        double Centred(double count, int cell) =>
            forecast.Shape[cell] > 0 ? count * forecast.Scale * mean[cell] / forecast.Shape[cell] : count;
        Add([.. forecast.Observed.Select(Centred)], forecast.Scale, forecast.Weight);
    }

    public void Add(double[] counts, double scale, double weight)
    {
        for (var cell = 0; cell < sums.Length; cell++)
        {
            sums[cell] += (float)(counts[cell] * weight / scale);
        }

        Windows++;
        Weight += weight;
        logScales += Math.Log(scale);
    }

    public PooledWindows Keep(StateArchive archive)
    {
        archive.Keep(sums);
        logScales = archive.Keep(logScales);
        Windows = archive.Keep(Windows);
        Weight = archive.Keep(Weight);
        return this;
    }
}
