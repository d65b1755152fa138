using System.Numerics;
using Windstream.Formats.NetCdf;
using Windstream.Science;
using Windstream.Science.Geography;
using Windstream.Science.Swaths;

namespace Windstream.Chains.Winds.Files;

/// <summary>Winds in the layout of OSI SAF's NetCDF products: longitudes in 0..360, and directions that the wind blows towards.</summary>
internal static class WindNetCdf
{
    private const int IntFill = -2147483647;
    private const short ShortFill = -32767;

    private static readonly DateTime Epoch = new(1990, 1, 1, 0, 0, 0, DateTimeKind.Utc);
    private static readonly string[] Axes = ["NUMROWS", "NUMCELLS"];

    public static byte[] Encode(WindBlock winds, string name)
    {
        var nodes = winds.Swath.Nodes;
        var cells = winds.Cells;
        var width = winds.Swath.Stream.CellsPerRow;
        var rows = WindCoding.Rows(nodes);
        var file = new NetCdfWriter().Dimension(Axes[0], rows[^1] + 1).Dimension(Axes[1], width);
        Describe(file, winds, name);
        Add(
            IntFill, "time", "time", "time", "seconds since 1990-01-01 00:00:00", 1, (0, int.MaxValue),
            i => Math.Floor((nodes[i].Time - Epoch).TotalSeconds));
        Add(IntFill, "lat", "latitude", "latitude", "degrees_north", 1e5, (-9000000, 9000000), i => nodes[i].Position.Latitude);
        Add(IntFill, "lon", "longitude", "longitude", "degrees_east", 1e5, (0, 36000000), i => Angles.Wrap360(nodes[i].Position.Longitude));
        Add(ShortFill, "wvc_index", "across_swath_cell_index", "cross track wind vector cell number", "1", 1, (0, 999), i => nodes[i].Cell);
        Add(ShortFill, "model_speed", "wind_speed", "model wind speed at 10 m", "m s-1", 100, (0, 5000), i => winds.ModelWind(i).Speed);
        Add(
            ShortFill, "model_dir", "wind_to_direction", "model wind direction at 10 m", "degree", 10, (0, 3600),
            i => Reversed(winds.ModelWind(i).Direction));
        Add(ShortFill, "ice_prob", null, "ice probability", "1", 1000, (0, 1000), i => cells[i].IceProbability);
        Add(ShortFill, "ice_age", null, "ice age (a-parameter)", "dB", 100, (-5000, 5000), _ => double.NaN);
        file.Add(
            "wvc_quality_flag", Axes, Pack(IntFill, 1, (0, 8388607), i => (int)cells[i].Quality),
            ("_FillValue", IntFill), ("missing_value", IntFill), ("valid_min", 0), ("valid_max", 8388607),
            ("standard_name", "status_flag"), ("long_name", "wind vector cell quality"), ("coordinates", "lat lon"),
            ("flag_masks", QualityNames.All.Select(flag => (int)flag.Flag).ToArray()),
            ("flag_meanings", string.Join(' ', QualityNames.All.Select(flag => flag.Name))));
        Add(ShortFill, "wind_speed", "wind_speed", "wind speed at 10 m", "m s-1", 100, (0, 5000), i => cells[i].Chosen().Speed);
        Add(
            ShortFill, "wind_dir", "wind_to_direction", "wind direction at 10 m", "degree", 10, (0, 3600),
            i => Reversed(cells[i].Chosen().Direction));
        Add(
            ShortFill, "bs_distance", "backscatter_distance_to_modelfunction", "backscatter distance", "1", 10, (-500, 500),
            i => cells[i].Chosen().Distance);
        return file.ToBytes();

        void Add<T>(
            T fill, string variable, string? standardName, string longName, string units, double factor, (int Least, int Most) valid,
            Func<int, double> valueOf)
            where T : INumber<T> => file.Add(
                variable, Axes, Pack(fill, factor, valid, valueOf),
                ("_FillValue", fill),
                ("missing_value", fill),
                ("valid_min", T.CreateChecked(valid.Least)),
                ("valid_max", T.CreateChecked(valid.Most)),
                ("standard_name", standardName), ("long_name", longName), ("units", units), ("scale_factor", 1 / factor),
                ("add_offset", 0.0),
                ("coordinates", variable is "lat" or "lon" ? null : "lat lon"));

        // Readers mask what is outside the valid range, so a larger residual is written as the limit.
        T[] Pack<T>(T fill, double factor, (int Least, int Most) valid, Func<int, double> valueOf)
            where T : INumber<T>
        {
            var grid = new T[(rows[^1] + 1) * width];
            Array.Fill(grid, fill);
            for (var i = 0; i < nodes.Length; i++)
            {
                var packed = Math.Round(valueOf(i) * factor);
                grid[rows[i] * width + nodes[i].Cell - 1] =
                    double.IsNaN(packed) ? fill : T.CreateTruncating(Math.Clamp(packed, valid.Least, valid.Most));
            }

            return grid;
        }
    }

    /// <summary>Converts the direction that the wind comes from to the one that it blows to, or back.</summary>
    internal static double Reversed(double direction) => Angles.Wrap360(Math.Round(direction, 1) + 180);

    // OSI SAF's time of creation is left out, so that the same input gives the same bytes.
    private static void Describe(NetCdfWriter file, WindBlock winds, string name)
    {
        var block = winds.Swath;
        var (start, end) = block.Period();
        var isErs = block.Stream.Instrument == Scatterometer.Ers;
        var satellite = Satellites.Name(block.Stream.Satellite);
        var letter = char.ToUpperInvariant(satellite[^1]);
        var platform = block.Stream.Satellite switch
        {
            1 or 2 => $"ERS-{letter}",
            3 or 4 or 5 => $"MetOp-{letter}",
            _ => satellite,
        };
        var source = platform + (isErs ? " AMI" : " ASCAT");
        var spacing = block.Stream.CellSpacingKm;
        file.Attribute("title", $"{source} Level 2 {spacing:0.0} km Ocean Surface Wind Vector Product")
            .Attribute("title_short_name", $"{(isErs ? "ERS" : "ASCAT")}{letter}-L2-{spacing}km")
            .Attribute("Conventions", "CF-1.6")
            .Attribute("institution", "Windstream")
            .Attribute("source", source)
            .Attribute("software_identification_level_1", Math.Max(0, block.Find("#1#softwareIdentification").At(0)))
            .Attribute("instrument_calibration_version", 0)
            .Attribute("software_identification_wind", WindCoding.SoftwareIdentification)
            .Attribute("pixel_size_on_horizontal", $"{spacing:0.0} km")
            .Attribute("service_type", isErs ? "ears" : "eps")
            .Attribute("processing_type", "O")
            .Attribute("contents", "ovw")
            .Attribute("granule_name", name)
            .Attribute("processing_level", "L2")
            .Attribute("orbit_number", block.Orbit)
            .Attribute("start_date", $"{start:yyyy-MM-dd}").Attribute("start_time", $"{start:HH:mm:ss}")
            .Attribute("stop_date", $"{end:yyyy-MM-dd}").Attribute("stop_time", $"{end:HH:mm:ss}")
            .Attribute("rev_orbit_period", isErs ? null : 6081.7)
            .Attribute("orbit_inclination", isErs ? null : 98.7)
            .Attribute("history", $"Retrieved by Windstream with {winds.ModelFunction}")
            .Attribute("references", "The information file beside this one names the inputs, forecasts and settings.")
            .Attribute("comment", "Directions are those that the wind blows towards: 0 degrees is northward."
                + (isErs ? " Cells 1 and 2 are of lower confidence." : ""))
            .Attribute("model_function", winds.ModelFunction)
            .Attribute("background", winds.BackgroundKinds)
            .Attribute("background_model", winds.BackgroundModels)
            .Attribute("format_version", 1);
    }
}
