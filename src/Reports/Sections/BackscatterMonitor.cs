using Windstream.Formats.Swaths;
using Windstream.Reports.Pages;
using Windstream.Reports.Plots;
using Windstream.Science;
using Windstream.Science.Monitoring;
using Windstream.Science.Swaths;

namespace Windstream.Reports.Sections;

/// <summary>The backscatter bias of one stream (2003 report, figure 20), and the calibration table that removes it.</summary>
internal sealed class BackscatterMonitor(SwathStream stream, ReportContext context)
{
    // The residual's verdict is not asked: it depends on the very offsets that are to be found.
    private const WindQuality NotOpenSea = WindQuality.Land | WindQuality.Ice | WindQuality.Redundant | WindQuality.NotEnoughGoodSigma0;
    private const int FewestShown = 10;
    private const double LargestOffsetDb = 10;

    private static readonly TimeSpan SoundPeriod = TimeSpan.FromDays(7);
    private static readonly string[] Beams = ["fore", "mid", "aft"];

    private readonly BackscatterBias _bias = new();
    private readonly SortedSet<string> _functions = new(StringComparer.Ordinal);

    public void Read(WindBlock winds)
    {
        if (context.Request.ModelFunctions.FirstOrDefault(known => known.Name == winds.ModelFunction) is not { } function)
        {
            return;
        }

        for (var i = 0; i < winds.Cells.Length; i++)
        {
            if (winds.Cells[i].Selected >= 0 && (winds.Cells[i].Quality & NotOpenSea) == 0 && context.Period.Contains(winds.Swath.Nodes[i].Time))
            {
                _bias.Add(stream, winds.Swath.Nodes[i], winds.ModelWind(i), function);
                _functions.Add(function.Name);
            }
        }
    }

    public void Write(Page page)
    {
        var name = ScatterometerSection.NameOf(stream);
        Panel?[] panels = [Plot(page, name, ascending: true), Plot(page, name, ascending: false)];
        if (panels is [null, null])
        {
            page.PartLeftOut("Backscatter bias and calibration table",
                $"{FewestShown} or more winds in a cell, with model winds, in a format with backscatter (bufr, csv or parquet); a "
                + "tabulated model function must also be given to report, as Winds:ModelFunction");
            return;
        }

        page.Heading("Backscatter bias");
        page.Figure(
            $"Backscatter of {name}, before any calibration, against {string.Join(" and ", _functions)} of the model wind: the ratio of "
                + "the means of σ0 to the power 0.625, in dB. The shading is one standard error. It takes cells as independent, so the "
                + "true error is larger.", panels);
        var rows = _bias.Cells.Select(
            cell => (Cell: cell, Beams: Enumerable.Range(0, Beams.Length).Select(beam => _bias.Of(cell, beam)).ToArray()))
            .Where(row => row.Beams.All(
                beam => beam.Count >= context.Request.Options.CalibrationCount && Math.Abs(beam.BiasDb) <= LargestOffsetDb)).ToList();
        if (rows.Count == 0 || _functions.Count > 1)
        {
            page.PartLeftOut("Calibration table",
                $"{context.Request.Options.CalibrationCount} or more winds in a cell, all retrieved with one model function");
            return;
        }

        rows.ForEach(row => page.Record("calibration",
        [
            ("cell", row.Cell), .. Beams.Select((beam, i) => ($"{beam}_db", (object?)Math.Round(-row.Beams[i].BiasDb, 3))),
            ("satellite", Satellites.Name(stream.Satellite)),
            ("instrument", stream.Instrument.ToString().ToLowerInvariant()), ("spacing_km", stream.CellSpacingKm), ("count", row.Beams[0].Count),
        ]));
        page.Paragraph($"calibration.csv has the offsets that remove this bias, for {rows.Count} of the {stream.CellsPerRow} cells. "
            + "Give it to run as --set Winds:Calibration=FILE."
            + (page.Period.To - page.Period.From < SoundPeriod
                ? $" From less than {SoundPeriod.Days} days it holds much of the model's errors, and is not for operations." : ""));
    }

    private Panel? Plot(Page page, string name, bool ascending)
    {
        var pass = ascending ? "ascending" : "descending";
        var curves = Beams.SelectMany((beam, index) => _bias.Cells.GroupBy(cell => SwathLayout.IsLeft(stream, cell)).Select(swath => (
            Pen: new Pen($"{beam} beam", Pen.Colours[index], (Stroke)index),
            Beam: beam,
            Points: swath.Select(cell => (Cell: cell, Bias: _bias.Of(cell, index, ascending)))
                .Where(point => point.Bias.Count >= FewestShown).ToList()))).ToList();
        curves.ForEach(curve => curve.Points.ForEach(point => page.Record(
            "backscatter-bias", ("instrument", name), ("pass", pass), ("beam", curve.Beam), ("cell", point.Cell),
            ("incidence", point.Bias.Incidence),
            ("count", point.Bias.Count), ("bias_db", point.Bias.BiasDb), ("standard_error_db", point.Bias.ErrorDb))));
        var all = curves.SelectMany(curve => curve.Points).Select(point => point.Bias).ToList();
        return Charts.Lines(
            $"Bias on {pass} passes", "Cell across the swath", "Bias (dB)",
            curves.Select(curve => new Curve(curve.Pen, curve.Points.Select(point => ((double)point.Cell, point.Bias.BiasDb)))),
            plot =>
            {
                foreach (var (pen, _, points) in curves.Where(curve => curve.Points.Count > 1))
                {
                    var band = plot.Add.FillY(
                        [.. points.Select(point =>
                            ((double)point.Cell, point.Bias.BiasDb + point.Bias.ErrorDb, point.Bias.BiasDb - point.Bias.ErrorDb))]);
                    (band.FillColor, band.LineWidth, band.MarkerSize) = (new ScottPlot.Color(pen.Colour).WithAlpha(0.15), 0, 0);
                }

                plot.Add.HorizontalLine(0, 1, new(Pen.Grey));
                plot.Axes.SetLimitsY(Math.Min(0, all.Min(bias => bias.BiasDb - bias.ErrorDb)) - 0.1,
                    Math.Max(0, all.Max(bias => bias.BiasDb + bias.ErrorDb)) + 0.1);
            });
    }
}
