using Windstream.Science.Forecasts;
using static Windstream.Science.Forecasts.ModelQuantity;

namespace Windstream.Formats.Forecasts;

/// <summary>The units in which models give each quantity.</summary>
internal static class FieldUnits
{
    /// <summary>
    /// From a unit to the quantity's; null for an unknown one. No unit is taken to be ours, which the range of the values then tests.
    /// </summary>
    public static (double Factor, double Offset)? Find(ModelQuantity quantity, string text)
    {
        var unit = string.Concat(text.ToLowerInvariant().Where(letter => !" *^._()".Contains(letter)));
        return (quantity, unit) switch
        {
            (MeanWaveDirection or WindDirection, "deg" or "°" or "degt" or "degtrue") => (1, 0),
            (MeanWaveDirection or WindDirection, _) when unit.StartsWith("degree", StringComparison.Ordinal) => (1, 0),
            (MeanWaveDirection or WindDirection, "rad" or "radian" or "radians") => (180 / Math.PI, 0),
            (_, "") => (1, 0),
            (WindU or WindV or WindSpeed, "ms-1" or "m/s" or "m/sec" or "meters/second" or "metres/second"
                or "meter/second" or "metersecond-1" or "meterssecond-1" or "meterspersecond" or "metrespersecond" or "mps") => (1, 0),
            (WindU or WindV or WindSpeed, "knots" or "knot" or "kn" or "kt" or "kts") => (1852 / 3600.0, 0),
            (WindU or WindV or WindSpeed, "km/h" or "kmh-1" or "kmh" or "kph" or "km/hr") => (1 / 3.6, 0),
            (WindU or WindV or WindSpeed, "ms") => (1, 0),
            (WindU or WindV or WindSpeed, "mph") => (0.44704, 0),
            (WindU or WindV or WindSpeed, "cm/s" or "cms-1") => (0.01, 0),
            (SeaSurfaceTemperature or AirTemperature or DewPoint, "k" or "kelvin" or "kelvins" or "degk" or "degreek" or "degreesk"
                or "degreeskelvin") => (1, 0),
            (SeaSurfaceTemperature or AirTemperature or DewPoint, "c" or "°c" or "celsius" or "degc" or "degreec" or "degreesc"
                or "degreecelsius" or "degreescelsius") => (1, 273.15),
            (SeaLevelPressure or SurfacePressure, "pa" or "pascal" or "pascals") => (1, 0),
            (SeaLevelPressure or SurfacePressure, "hpa" or "mb" or "mbar" or "millibar" or "millibars") => (100, 0),
            (SeaLevelPressure or SurfacePressure, "kpa") => (1000, 0),
            (SpecificHumidity, "1" or "kgkg-1" or "kg/kg") => (1, 0),
            (SpecificHumidity, "gkg-1" or "g/kg") => (0.001, 0),
            (RelativeHumidity, "%" or "percent") => (1, 0),
            (RelativeHumidity, "1" or "0-1" or "fraction") => (100, 0),
            (IceFraction or LandSeaMask, "%" or "percent" or "percentage") => (0.01, 0),
            (IceFraction or LandSeaMask, "1" or "0-1" or "-" or "fraction" or "proportion" or "dimensionless" or "none" or "~") => (1, 0),
            (IceFraction, "tenths") => (0.1, 0),
            (IceFraction, "fractionbetween0and1") => (1, 0),
            (WaveHeight, "m" or "meter" or "meters" or "metre" or "metres") => (1, 0),
            (WaveHeight, "cm") => (0.01, 0),
            (WaveHeight, "ft" or "feet") => (0.3048, 0),
            (MeanWavePeriod or PeakWavePeriod, "s" or "sec" or "second" or "seconds") => (1, 0),
            (WaterVapour, "kgm-2" or "kg/m2" or "mm") => (1, 0),
            (WaterVapour, "m") => (1000, 0),
            (WaterVapour, "cm" or "gcm-2" or "g/cm2") => (10, 0),
            _ => null,
        };
    }
}
