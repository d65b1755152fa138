using Windstream.Chains.Altimeter.Products;
using Windstream.Chains.Buoys.Files;
using Windstream.Formats.Text;
using Windstream.Science.Altimetry;

namespace Windstream.Chains.Altimeter.Files;

/// <summary>Names are the titles of columns. A column without any value counts as absent.</summary>
internal sealed class TextTrackSource(TextTable table) : ITrackSource
{
    private static readonly TimeSpan FasterThanAnyBuoy = TimeSpan.FromSeconds(30);

    // Columns that only buoy tables have. "name", "id" and "platform" are left out, because they may also name a satellite.
    private static readonly string[] OnlyOfBuoys =
    [
        "station", "station_id", "buoy", "buoy_id", "wmo_id", "site", "platform_id", "wigos_id", "spotter_id", "battery_voltage",
        .. BuoyNames.AnemometerHeight, .. BuoyNames.WindDirection,
    ];

    public TrackFormat Format => TrackFormat.Text;

    public bool Matches(ProductDescription product) => TrackReader.HasKeyNames(product, name => table.Has(name))
        && (product.Time.Length == 0 ? table.HasTimes() : table.Has(TrackReader.Alternatives(product.Time)));

    /// <summary>
    /// Buoy reports have the same columns as tracks. They differ in their long time steps, together with either a fixed position or a
    /// column that only buoys have.
    /// </summary>
    public bool LooksLikeBuoyReports(ProductDescription product)
    {
        var latitudes = TrackReader.First(product.Values[TrackQuantity.Latitude], name => Numbers(name, TrackQuantity.Latitude)) ?? [];
        var places = latitudes.Where(double.IsFinite).ToList();
        var stays = places.Count > 1 && places.Max() - places.Min() < 0.1;
        if (!stays && !table.Has(OnlyOfBuoys))
        {
            return false;
        }

        var times = Times(product.Time).OfType<DateTime>().Distinct().Order().ToList();
        var shortSteps = times.Zip(times.Skip(1), (earlier, later) => later - earlier).Count(step => step < FasterThanAnyBuoy);
        var allSteps = Math.Max(1, times.Count - 1);
        return 2 * shortSteps < allSteps;
    }

    public DateTime?[] Times(string name) => name.Length == 0 ? table.Times() : table.Times(table.Require(TrackReader.Alternatives(name)));

    public double[]? Numbers(string name) => Present(name, table.Flags);

    public double[]? Numbers(string name, TrackQuantity quantity) => Present(name, column => quantity switch
    {
        TrackQuantity.Latitude => table.Latitudes(column),
        TrackQuantity.Longitude => table.Longitudes(column),
        TrackQuantity.WaterVapour => table.InKilogramsPerSquareMetre(column),
        TrackQuantity.Sigma0 or TrackQuantity.Band2Sigma0 or TrackQuantity.Peakiness
            or TrackQuantity.ModelWaveDirection or TrackQuantity.ModelWavePeriod => table.Numbers(column),
        _ => table.InSiUnits(column),
    });

    public bool HasApplied(string name, TrackQuantity quantity, double scale)
    {
        if (table.Find(name) is not { } column)
        {
            return false;
        }

        var applied = quantity == TrackQuantity.WaterVapour
            ? TextUnits.ToKilogramsPerSquareMetre(column.Unit)
            : TextUnits.ToSi(column.Unit);
        return applied is { } factor && Math.Abs(scale / factor - 1) < 0.01;
    }

    public string[]? Satellites(string name) => table.Find(name) is { } column ? table.Texts(column) : null;

    public string Place(int record) => $"line {table.LineOf(record)}";

    private double[]? Present(string name, Func<TextColumn, double[]> read)
    {
        if (table.Find(name) is not { } column)
        {
            return null;
        }

        var values = read(column);
        return values.Any(double.IsFinite) ? values : null;
    }
}
