using System.Globalization;
using Windstream.Formats;
using Windstream.Formats.NetCdf;
using Windstream.Science.Geography;
using Windstream.Science.Swaths;

namespace Windstream.Chains.Winds.Files;

/// <summary>Reads the OSI SAF layout, ours or KNMI's. It has no backscatter, and only the selected solution.</summary>
internal static class WindNetCdfReader
{
    public static WindBlock Read(string path)
    {
        using var file = NetCdfFile.Open(path);
        var times = file.Require("time").ReadTimes();
        var latitude = Values("lat");
        var longitude = Values("lon");
        var cell = Values("wvc_index");
        var quality = Values("wvc_quality_flag");
        var ice = Values("ice_prob");
        var modelSpeed = Values("model_speed");
        var modelDirection = Directions("model_dir");
        var noProbability = WindCoding.Each(times.Length, _ => double.NaN);
        SlotColumns[] slots = [new(Values("wind_speed"), Directions("wind_dir"), Values("bs_distance"), noProbability)];

        int[] located = [.. Enumerable.Range(0, times.Length).Where(IsLocated)];
        var nodes = Array.ConvertAll(located, NodeOf);
        WindCell[] cells = [.. located.Zip(nodes, (i, node) => SlotColumns.Cell(slots, i, 1, node.ModelWind, quality[i], ice[i]))];
        var orbit = (int)(file.Attributes.Number("orbit_number") ?? 0);
        return new(new(StreamOf(file), orbit, nodes, []), cells, file.Attributes.Text("model_function") ?? "")
        {
            BackgroundKinds = file.Attributes.Text("background"),
            BackgroundModels = file.Attributes.Text("background_model"),
        };

        bool IsLocated(int i) => times[i] is not null && !double.IsNaN(latitude[i] + longitude[i] + cell[i]);

        SwathNode NodeOf(int i) => new(
            times[i]!.Value, new(latitude[i], Angles.Wrap180(longitude[i])), (int)cell[i], Beam.Absent, Beam.Absent, Beam.Absent,
            WindCoding.Vector(modelSpeed[i], modelDirection[i]), WindQuality.None);

        double[] Directions(string name) => Array.ConvertAll(Values(name), WindNetCdf.Reversed);

        double[] Values(string name)
        {
            var values = file.Require(name).ReadDoubles();
            if (values.Length != times.Length)
            {
                throw new BadInputException($"variable {name} has another shape than time");
            }

            return values;
        }
    }

    /// <summary>From attributes such as "MetOp-C ASCAT" and "25.0 km".</summary>
    private static SwathStream StreamOf(NetCdfFile file)
    {
        string FirstWord(string name) => (file.Attributes.Text(name) ?? "").Split(' ')[0];

        var satellite = FirstWord("source").Replace("-", "", StringComparison.Ordinal).ToLowerInvariant();
        var spacingKm = double.TryParse(FirstWord("pixel_size_on_horizontal"), CultureInfo.InvariantCulture, out var km) ? km : 0;
        return WindCoding.StreamOf(satellite, spacingKm);
    }
}
