using ScottPlot;

namespace Windstream.Reports.Plots;

/// <summary>One picture of a figure. Two narrow ones stand side by side. Sizes are CSS pixels.</summary>
public sealed record Panel(string Title, int Height, Action<Plot> Draw)
{
    public bool IsWide { get; init; }

    public int Width => IsWide ? 920 : 460;

    /// <summary>It stands under the figure, where it hides no data.</summary>
    public IReadOnlyList<Pen> Legend { get; init; } = [];

    /// <param name="scale">Twice the size on screen is sharp enough for print.</param>
    public byte[] ToPng(double scale = 2)
    {
        EmbeddedFont.Install();
        using var plot = new Plot { ScaleFactor = scale };
        plot.Title(Title, 13);
        plot.Grid.MajorLineColor = new("#e6eaee");
        plot.Legend.IsVisible = false;
        foreach (var axis in plot.Axes.GetAxes())
        {
            (axis.Label.FontSize, axis.TickLabelStyle.FontSize, axis.MinorTickStyle.Length) = (12, 11, 0);
        }

        Draw(plot);
        return plot.GetImageBytes((int)(Width * scale), (int)(Height * scale), ImageFormat.Png);
    }
}
