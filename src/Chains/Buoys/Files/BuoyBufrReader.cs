using System.Globalization;
using Windstream.Formats;
using Windstream.Formats.Bufr;
using Windstream.Science.Buoys;

namespace Windstream.Chains.Buoys.Files;

/// <summary>
/// Buoy, ship and wave reports in BUFR. It follows the elements and not the template, because a sensor's height and the
/// meaning of a time are set by what stands before them.
/// </summary>
internal static class BuoyBufrReader
{
    // Data categories of a message.
    private const int SurfaceLand = 0;
    private const int SurfaceSea = 1;
    private const int Oceanographic = 31;

    // Descriptors of table B; 8021 is 0 08 021.
    private const int CallSign = 1011;
    private const int BuoyNumber = 1005;
    private const int MarinePlatform = 1087;
    private const int WigosSeries = 1125;
    private const int Year = 4001;
    private const int SensorHeight = 7033;
    private const int TimeSignificance = 8021;
    private const int HeightWasModified = 8082;
    private const int LocationQuality = 33023;

    // A value of the time significance, and one of the location quality.
    private const int LastKnownPosition = 26;
    private const int Dubious = 2;

    // ECMWF's archive keeps the measured wind under the descriptors for 10 m, with the true height in this local one.
    private const int EcmwfAnemometerHeight = 10197;

    private const double ZeroCelsius = 273.15;

    private static readonly string[] NameKeys =
        ["shipOrMobileLandStationIdentifier", "stationaryBuoyPlatformIdentifierEGCManBuoys", "stationOrSiteName", "longStationName"];

    /// <summary>Some centres file buoys under land.</summary>
    public static bool Claims(BufrMessage message) => message.Header.Category switch
    {
        SurfaceSea => true,
        SurfaceLand => message.Contains(BuoyNumber) || message.Contains(MarinePlatform),
        Oceanographic => message.Contains(BuoyNumber) || message.Contains(MarinePlatform) || message.Contains(CallSign)
            || message.Contains(WigosSeries),
        _ => false,
    };

    public static void Read(BufrMessage message, StationTable stations, BuoyReading reading)
    {
        var texts = new Lazy<string[][]>(() => Array.ConvertAll(NameKeys, key => message.Text(key)));
        var localIdentifiers = new Lazy<string[]>(() => message.Text("wigosLocalIdentifierCharacter"));
        for (var subset = 0; subset < message.Subsets; subset++)
        {
            var elements = message.Elements(subset);
            var name = WmoNumber(elements) ?? texts.Value.Select(column => column[subset]).FirstOrDefault(text => text.Length > 0)
                ?? WigosIdentifier(elements, localIdentifiers.Value[subset]);
            var report = ReportOf(elements, name ?? "unnamed", stations);
            if (report.HasWindOrWaves && First(elements, LocationQuality) == Dubious)
            {
                reading.FlaggedBad++;
            }
            else
            {
                reading.Add(report, $"{message.Frame.Place}, subset {subset + 1}");
            }
        }
    }

    private static BuoyReport ReportOf(IReadOnlyList<BufrElement> elements, string name, StationTable stations)
    {
        var direction = First(elements, 11001, 11011);
        double[] heights = [HeightOfWind(elements), First(elements, EcmwfAnemometerHeight), stations.Find(name)?.AnemometerHeight ?? 0];
        return new(name, TimeOf(elements), new(First(elements, 5001, 5002), First(elements, 6001, 6002)))
        {
            Swh = First(elements, 22070, 22021),
            MeasuredSpeed = First(elements, 11002, 11012),

            // Zero stands for calm or variable; north is 360.
            WindDirection = direction is > 0 and <= 360 ? direction : double.NaN,
            AnemometerHeight = heights.FirstOrDefault(height => height > 0, double.NaN),
            AirTemperature = Math.Round(First(elements, 12101, 12001, 12004) - ZeroCelsius, 2),
            SeaTemperature = Math.Round(First(elements, 22049, 22043, 22042) - ZeroCelsius, 2),
        };
    }

    /// <summary>The first value that is not missing, of the first of these descriptors that has one. Otherwise NaN.</summary>
    private static double First(IReadOnlyList<BufrElement> elements, params int[] descriptors) => descriptors
        .SelectMany(descriptor => elements.Where(element => element.Descriptor == descriptor))
        .Select(element => Math.Round(element.Value, 5))
        .FirstOrDefault(double.IsFinite, double.NaN);

    /// <summary>Older templates give it as region, sub-area and buoy, and a fixed station has a block and a number.</summary>
    private static string? WmoNumber(IReadOnlyList<BufrElement> elements)
    {
        var buoy = First(elements, BuoyNumber);
        var area = 10 * First(elements, 1003) + First(elements, 1020);
        var fixedStation = 1000 * First(elements, 1001) + First(elements, 1002);
        double[] forms = [First(elements, MarinePlatform), buoy < 1000 ? 1000 * area + buoy : double.NaN, buoy, fixedStation];
        return forms.Where(number => number > 0).Select(number => number.ToString("00000", CultureInfo.InvariantCulture)).FirstOrDefault();
    }

    /// <summary>The series, the issuer, the issue number and the local part, as in 0-22000-0-6200093.</summary>
    private static string? WigosIdentifier(IReadOnlyList<BufrElement> elements, string local)
    {
        double[] numbers = [First(elements, WigosSeries), First(elements, WigosSeries + 1), First(elements, WigosSeries + 2)];
        return local.Length == 0 ? null : numbers.Any(double.IsNaN) ? local : $"{string.Join('-', numbers)}-{local}";
    }

    /// <summary>The first time that is not that of the last position fix. The default where there is none, or no such time.</summary>
    private static DateTime TimeOf(IReadOnlyList<BufrElement> elements)
    {
        var significance = double.NaN;
        for (var i = 0; i < elements.Count; i++)
        {
            if (elements[i].Descriptor == TimeSignificance)
            {
                significance = elements[i].Value;
            }

            if (elements[i].Descriptor == Year && significance != LastKnownPosition)
            {
                var parts = elements.Skip(i).Take(6).ToList();
                try
                {
                    double Part(int place) => First(parts, Year + place);
                    return BufrTime.From(parts[0].Value, Part(1), Part(2), Part(3), Part(4), Part(5)) ?? default;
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
        var height = double.NaN;
        var previous = 0;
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
