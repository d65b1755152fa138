using Windstream.Formats.EcCodes;
using Windstream.Science.Forecasts;
using Windstream.Science.Geography;

namespace Windstream.Formats.Forecasts;

/// <summary>Writes a field on a regular grid as GRIB 2, for the simulated forecast. The message says that it is a test product.</summary>
public static class GribFieldWriter
{
    private const int NoCentre = 255, TestProduct = 1, Forecast = 1, Surface = 1, Atmosphere = 10, SeaLevel = 101, Height = 103;

    // Code tables 4.2 and 4.5, in the order of the quantities.
    private static readonly (int Discipline, int Category, int Number, int Surface, int Level)[] Codes =
    [
        (0, 2, 2, Height, 10), (0, 2, 3, Height, 10), (10, 3, 0, Surface, 0), (10, 2, 0, Surface, 0), (2, 0, 0, Surface, 0),
        (10, 0, 3, Surface, 0),
        (10, 0, 14, Surface, 0), (10, 0, 15, Surface, 0), (10, 0, 34, Surface, 0), (0, 1, 3, Atmosphere, 0), (0, 0, 0, Height, 2),
        (0, 3, 1, SeaLevel, 0), (0, 3, 0, Surface, 0), (0, 0, 6, Height, 2), (0, 1, 0, Height, 2), (0, 1, 1, Height, 2),
        (0, 2, 1, Height, 10), (0, 2, 0, Height, 10),
    ];

    public static byte[] Encode(ModelField field)
    {
        var (header, x, y, code) = (field.Header, field.Grid.Rows.Single(), field.Grid.Y, Codes[(int)field.Header.Quantity]);
        using var grib = CodesHandle.FromSample("regular_ll_sfc_grib2");
        (string Name, long Value)[] keys =
        [
            ("deleteLocalDefinition", 1), ("centre", NoCentre), ("tablesVersion", 21), ("productionStatusOfProcessedData", TestProduct),
            ("typeOfProcessedData", Forecast), ("dataDate", header.Run.Year * 10_000 + header.Run.Month * 100 + header.Run.Day),
            ("dataTime", header.Run.Hour * 100), ("forecastTime", (long)(header.Valid - header.Run).TotalHours),
            ("discipline", code.Discipline), ("parameterCategory", code.Category), ("parameterNumber", code.Number),
            ("typeOfFirstFixedSurface", code.Surface), ("scaleFactorOfFirstFixedSurface", 0),
            ("scaledValueOfFirstFixedSurface", code.Level),
            ("Ni", x.Count), ("Nj", y.Count), ("jScansPositively", 1), ("bitsPerValue", 12),
            ("bitmapPresent", field.Values.Contains(float.NaN) ? 1 : 0),
        ];
        (string Name, double Degrees)[] angles =
        [
            ("latitudeOfFirstGridPoint", y.First), ("latitudeOfLastGridPoint", y[y.Count - 1]), ("jDirectionIncrement", y.Step),
            ("longitudeOfFirstGridPoint", Angles.Wrap360(x.First)), ("longitudeOfLastGridPoint", Angles.Wrap360(x[x.Count - 1])),
            ("iDirectionIncrement", x.Step),
        ];
        Array.ForEach(keys, key => grib.Set(key.Name, key.Value));
        Array.ForEach(angles, angle => grib.Set(angle.Name + "InDegrees", angle.Degrees));
        grib.Set("missingValue", GribFieldReader.Missing);
        grib.SetDoubles("values", Array.ConvertAll(field.Values, value => float.IsNaN(value) ? GribFieldReader.Missing : value));
        return grib.ToBytes();
    }
}
