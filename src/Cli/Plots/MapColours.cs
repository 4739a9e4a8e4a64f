using ScottPlot;
using ScottPlot.Colormaps;

namespace GofStream.Cli.Plots;

/// <summary>The colours of the shift page's light theme. None of them relies on telling red from green.</summary>
internal static class MapColours
{
    /// <summary>Pulls beyond this many standard deviations take the colour of the scale's end.</summary>
    public const double PullLimit = 5;

    public static IColormap Counts { get; } = new Viridis();

    /// <summary>Blue for a deficit and orange for an excess. It is pale up to 2, so that noise does not draw the eye.</summary>
    public static IColormap Pulls { get; } = new CustomInterpolated(Color.FromHex(
    [
        "#08306b", "#2166ac", "#74add1", "#d1e5f0", "#ecf1f5", "#f7f7f7", "#f8f1e9", "#fee0b6", "#f5a54a", "#c85a0a", "#7f2704",
    ]));

    public static Color Deficit { get; } = Color.FromHex("#2166ac");

    public static Color Excess { get; } = Color.FromHex("#c85a0a");

    public static Color Region { get; } = Color.FromHex("#e6007e");

    public static Color LeftOut { get; } = Color.FromHex("#e4e8ed");
}
