namespace GofStream.Stats.Tracking;

/// <summary>What the past says of one window, once its scale and the amplitudes of the modes are fitted to it.</summary>
/// <param name="Residuals">The window against the full prediction.</param>
/// <param name="Shape">The prediction without the offsets.</param>
/// <param name="Offsets">How far each cell has lately been from <paramref name="Shape"/>, as a fraction.</param>
/// <param name="Weight">The entries that independent counts would need to say as much as this window does.</param>
internal sealed record Forecast(Residuals Residuals, double[] Shape, double[] Offsets, double Weight)
{
    public double[] Observed => Residuals.Observed;

    public double[] Expected => Residuals.Expected;

    public double Scale => Residuals.Size;
}
