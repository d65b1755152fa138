using System.Globalization;
using Windstream.Formats.Bufr;
using Windstream.Science.Buoys;

namespace Windstream.Formats.Buoys;

/// <summary>
/// Buoy, ship and wave reports in BUFR. It follows the elements and not the template, because a sensor's height and the
/// meaning of a time are set by what stands before them.
/// </summary>
public static class BuoyBufrReader
{
    private const int SurfaceLand = 0, SurfaceSea = 1, Oceanographic = 31;
    private const int TimeSignificance = 8021, LastKnownPosition = 26, SensorHeight = 7033, HeightWasModified = 8082;

    // ECMWF's archive keeps the measured wind under the descriptors for 10 m, with the true height in this local one.
    private const int EcmwfAnemometerHeight = 10197;

    /// <summary>Some centres file buoys under land.</summary>
    public static bool Claims(BufrMessage message) => message.Header.Category switch
    {
        SurfaceSea => true,
        SurfaceLand or Oceanographic => message.Contains(1005) || message.Contains(1087)
            || (message.Header.Category == Oceanographic && message.Contains(1011)),
        _ => false,
    };

    public static void Read(BufrMessage message, StationTable stations, BuoyReading reading)
    {
        string[] textKeys = ["shipOrMobileLandStationIdentifier", "stationaryBuoyPlatformIdentifierEGCManBuoys",
            "stationOrSiteName", "longStationName"];
        var texts = new Lazy<string[][]>(() => Array.ConvertAll(textKeys, key => message.Text(key)));
        for (var subset = 0; subset < message.Subsets; subset++)
        {
            var elements = message.Elements(subset);
            double First(params int[] descriptors) => descriptors.Select(descriptor => Value(elements, descriptor))
                .FirstOrDefault(double.IsFinite, double.NaN);
            var name = Number(First) ?? texts.Value.Select(column => column[subset]).FirstOrDefault(text => text.Length > 0) ?? "unnamed";
            var (speed, direction) = (First(11002, 11012), First(11001, 11011));
            var report = new BuoyReport(name, TimeOf(elements), new(First(5001, 5002), First(6001, 6002)))
            {
                Swh = First(22070, 22021),
                MeasuredSpeed = speed,

                // Zero stands for calm or variable; north is 360.
                WindDirection = direction is > 0 and <= 360 ? direction : double.NaN,
                AnemometerHeight = ((double[])[HeightOfWind(elements), First(EcmwfAnemometerHeight), stations.Find(name)?.AnemometerHeight ?? 0])
                    .FirstOrDefault(height => height > 0),
                AirTemperature = Math.Round(First(12101, 12001, 12004) - 273.15, 2),
                SeaTemperature = Math.Round(First(22049, 22043, 22042) - 273.15, 2),
            };

            // Code table 0 33 023: the position is dubious.
            if (report.HasWindOrWaves && First(33023) == 2)
            {
                reading.FlaggedBad++;
            }
            else
            {
                reading.Add(report, $"{message.Frame.Place}, subset {subset + 1}");
            }
        }
    }

    private static double Value(IEnumerable<BufrElement> elements, int descriptor) =>
        Math.Round(elements.Where(element => element.Descriptor == descriptor).Select(element => element.Value).FirstOrDefault(
            double.IsFinite, double.NaN), 5);

    /// <summary>The WMO number, which older templates give in three parts.</summary>
    private static string? Number(Func<int[], double> first)
    {
        var (whole, part, area) = (first([1087]), first([1005]), 10 * first([1003]) + first([1020]));
        double[] forms = [whole, part < 1000 ? 1000 * area + part : double.NaN, part, 1000 * first([1001]) + first([1002])];
        return forms.Where(number => number > 0).Select(number => number.ToString("00000", CultureInfo.InvariantCulture)).FirstOrDefault();
    }

    /// <summary>The first time that is not that of the last position fix. The default where there is none, or no such time.</summary>
    private static DateTime TimeOf(IReadOnlyList<BufrElement> elements)
    {
        var significance = double.NaN;
        for (var i = 0; i < elements.Count; i++)
        {
            significance = elements[i].Descriptor == TimeSignificance ? elements[i].Value : significance;
            if (elements[i].Descriptor == 4001 && significance != LastKnownPosition)
            {
                var parts = elements.Skip(i).Take(6).ToList();
                try
                {
                    return BufrTime.From(parts[0].Value, Value(parts, 4002), Value(parts, 4003), Value(parts, 4004),
                        Value(parts, 4005), Value(parts, 4006)) ?? default;
                }
                catch (BadInputException)
                {
                    break;
                }
            }
        }

        return default;
    }

    /// <summary>The sensor height in force at the wind. A second one after 0 08 082 is the height that the wind was brought to.</summary>
    private static double HeightOfWind(IReadOnlyList<BufrElement> elements)
    {
        var (height, previous) = (double.NaN, 0);
        foreach (var element in elements.TakeWhile(element => element.Descriptor is not (11002 or 11012) || double.IsNaN(element.Value)))
        {
            if (element.Descriptor == SensorHeight && !(previous == HeightWasModified && double.IsNaN(element.Value)))
            {
                height = element.Value;
            }

            previous = element.Descriptor;
        }

        return height;
    }
}
