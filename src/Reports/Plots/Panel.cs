using ScottPlot;
using SkiaSharp;

namespace Windstream.Reports.Plots;

/// <summary>One picture of a figure. Two narrow ones stand side by side. Sizes are CSS pixels.</summary>
public sealed record Panel(string Title, int Height, Action<Plot> Draw)
{
    // About 200 dots to the inch in print.
    private const double Scale = 1.5;

    public bool IsWide { get; init; }

    public int Width => IsWide ? 920 : 460;

    /// <summary>It stands under the figure, where it hides no data.</summary>
    public IReadOnlyList<Pen> Legend { get; init; } = [];

    public byte[] ToPng()
    {
        EmbeddedFont.Install();
        using var plot = new Plot { ScaleFactor = Scale };
        plot.Title(Title, 13);
        plot.Grid.MajorLineColor = new("#e6eaee");
        plot.Legend.IsVisible = false;
        foreach (var axis in plot.Axes.GetAxes())
        {
            (axis.Label.FontSize, axis.TickLabelStyle.FontSize, axis.MinorTickStyle.Length) = (12, 11, 0);
        }

        plot.Axes.Title.Label.OffsetY = 6;
        plot.Axes.Bottom.Label.OffsetY = -2;
        Draw(plot);
        using var surface = SKSurface.Create(
            new SKImageInfo((int)(Width * Scale), (int)(Height * Scale), SKColorType.Rgba8888, SKAlphaType.Opaque));
        plot.Render(surface);

        // Flat colours pack better without PNG's filters, and several times faster.
        using var pixels = surface.PeekPixels();
        using var png = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.NoFilters, 6));
        return png!.ToArray();
    }
}
