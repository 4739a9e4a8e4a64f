using ScottPlot;
using SkiaSharp;

namespace GofStream.Cli.Plots;

/// <summary>Answers every request for a font with the one in this assembly: containers and batch nodes often have none.</summary>
internal sealed class EmbeddedFont : IFontResolver
{
    private static readonly Lazy<SKTypeface> Installed = new(Install);

    private readonly SKTypeface typeface;

    private EmbeddedFont(SKTypeface typeface) => this.typeface = typeface;

    /// <summary>Makes ScottPlot use the font, and returns it.</summary>
    public static SKTypeface Use() => Installed.Value;

    public SKTypeface CreateTypeface(string fontName, FontWeight weight, FontSlant slant, FontSpacing width) => typeface;

    public SKTypeface CreateTypeface(string fontName, bool bold, bool italic) => typeface;

    private static SKTypeface Install()
    {
        using var file = typeof(EmbeddedFont).Assembly.GetManifestResourceStream("OpenSans-Regular.ttf");
        var typeface = SKTypeface.FromData(SKData.Create(file));
        Fonts.FontResolvers.Insert(0, new EmbeddedFont(typeface));
        Fonts.Default = typeface.FamilyName;
        return typeface;
    }
}
