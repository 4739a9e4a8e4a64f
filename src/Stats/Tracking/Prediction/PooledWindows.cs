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

    /// <summary>Adds a window, with the prediction in the cells that are not live.</summary>
    public void Add(Forecast forecast, bool[] live) =>
        Add([.. live.Select((isLive, cell) => isLive ? forecast.Observed[cell] : forecast.Shape[cell])], forecast.Scale, forecast.Weight);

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
