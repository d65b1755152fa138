using System.Text.RegularExpressions;
using Windstream.Formats.Text;

namespace Windstream.Chains.Buoys.Files;

/// <summary>Tells buoy reports from other tables of times, places and winds.</summary>
internal static partial class BuoyTableKinds
{
    private const int CellsJudged = 200;

    // HURDAT, IBTrACS, ATCF and the tables made from them.
    private static readonly string[] OnlyOfStorms =
    [
        "storm", "storm_id", "storm_name", "storm_type", "cyclone", "hurricane", "typhoon", "vmax", "max_wind", "max_sustained_wind", "rmw",
        "usa_wind", "wmo_wind", "atcf_id", "sshs", "landfall", "central_pressure", "min_pressure",
    ];

    private static readonly string[] Classes = ["status", "nature", "category", "type", "stage", "grade", "class"];

    /// <summary>Why a table with the columns of reports is not taken for them, or null.</summary>
    /// <param name="isGivenAsBuoys">The user's word settles a doubt, but does not make a storm a buoy.</param>
    public static string? Objection(TextTable table, bool isGivenAsBuoys)
    {
        if (IsOfStorms(table))
        {
            return "it looks like the track of a storm, not like buoy reports; if it is not, hide that column with "
                + $"--set Text:Columns:{StormColumn(table)!.Title}=none";
        }

        var speeds = table.Columns.Where(column => BuoyNames.WindSpeed.Any(column.IsNamed)).ToList();
        var isVague = speeds is [{ Told: null } only] && only.IsNamed("wind") && !table.Has(BuoyNames.Swh);
        string[] signs = [.. BuoyNames.Station.Except(["id", "name"]), .. BuoyNames.AnemometerHeight];
        return isGivenAsBuoys || !isVague || table.Has(signs) || !table.Has(BuoyNames.Latitude) || Stays(table) ? null
            : $"nothing says that its column '{speeds[0].Title}' is a buoy's wind, and not a storm's; if it is, give the file with --buoy, "
                + $"or use --set Text:Columns:{speeds[0].Title}=wind_speed,UNIT";
    }

    public static bool IsOfStorms(TextTable table) => StormColumn(table) is not null;

    private static bool Stays(TextTable table)
    {
        static bool IsSteady(double[] degrees) =>
            Array.FindAll(degrees, double.IsFinite) is { Length: > 1 } known && known.Max() - known.Min() < BuoyNetCdfReader.WatchCircle;

        return IsSteady(table.Latitudes(table.Find(BuoyNames.Latitude))) && IsSteady(table.Longitudes(table.Find(BuoyNames.Longitude)));
    }

    // A buoy's table may have a highest wind too, but then it has waves or names its station.
    private static TextColumn? StormColumn(TextTable table) =>
        table.Has([.. BuoyNames.Swh, .. BuoyNames.Station.Except(["id", "name"])]) ? null : table.Columns.FirstOrDefault(column =>
            (OnlyOfStorms.Any(column.IsNamed) && table.Has(BuoyNames.Latitude))
            || (Classes.Any(column.IsNamed) && table.Texts(column).Take(CellsJudged).Any(StormClass().IsMatch)));

    [GeneratedRegex("(?i:tropical|hurricane|typhoon|cyclone)|^(TD|TS|HU|TY|STS)$")]
    private static partial Regex StormClass();
}
