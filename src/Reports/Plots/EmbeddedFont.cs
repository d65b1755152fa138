using ScottPlot;
using SkiaSharp;

namespace Windstream.Reports.Plots;

/// <summary>Answers every request for a font with the embedded one, so that figures are the same on a machine without fonts.</summary>
internal sealed class EmbeddedFont : IFontResolver
{
    private static readonly Lazy<SKTypeface> Typeface = new(() =>
    {
        using var file = Embedded.Open("DejaVuSans.ttf");
        var typeface = SKTypeface.FromData(SKData.Create(file));
        Fonts.FontResolvers.Insert(0, new EmbeddedFont());
        Fonts.Default = "Embedded";
        return typeface;
    });

    public static void Install() => _ = Typeface.Value;

    public SKTypeface CreateTypeface(string fontName, FontWeight weight, FontSlant slant, FontSpacing spacing) => Typeface.Value;

    public SKTypeface CreateTypeface(string fontName, bool bold, bool italic) => Typeface.Value;
}
