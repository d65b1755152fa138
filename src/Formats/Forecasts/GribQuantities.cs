using Windstream.Formats.EcCodes;
using Windstream.Science.Forecasts;
using static Windstream.Science.Forecasts.ModelQuantity;

namespace Windstream.Formats.Forecasts;

/// <summary>Recognises a GRIB field by ECMWF's parameter number or by the WMO's code tables, whose units are ours.</summary>
internal static class GribQuantities
{
    private const int NeutralU = 228131, NeutralV = 228132;

    // The neutral wind that drives ECMWF's wave model.
    private const int NeutralSpeed = 140245, NeutralDirection = 140249;

    // In the order of the quantities.
    private static readonly long[] ParameterIds =
        [165, 166, 34, 31, 172, 140229, 140230, 140232, 140231, 137, 167, 151, 134, 168, 174096, 260242, 207, 260260];

    /// <summary>GRIB has no code for a stress-equivalent wind.</summary>
    public static WindKind KindOf(CodesHandle grib) =>
        grib.GetLong("paramId") is NeutralU or NeutralV or NeutralSpeed or NeutralDirection
        || (grib.GetLong("edition") == 2 && Parameter(grib) is (0, 2, 56 or 57))
            ? WindKind.Neutral
            : WindKind.Real;

    public static ModelQuantity? Of(CodesHandle grib) => grib.GetLong("paramId") switch
    {
        NeutralU => WindU,
        NeutralV => WindV,
        NeutralSpeed => WindSpeed,
        NeutralDirection => WindDirection,
        var id when Array.IndexOf(ParameterIds, id) is >= 0 and var index && !IsAtAnotherHeight(grib, (ModelQuantity)index) =>
            (ModelQuantity)index,
        _ => grib.GetLong("edition") == 1 ? FromEdition1(grib) : FromEdition2(grib),
    };

    private static (long Discipline, long Category, long Number) Parameter(CodesHandle grib) =>
        (grib.GetLong("discipline"), grib.GetLong("parameterCategory"), grib.GetLong("parameterNumber"));

    private static bool IsAtAnotherHeight(CodesHandle grib, ModelQuantity quantity) =>
        quantity.IsWind() && grib.GetString("typeOfLevel") == "heightAboveGround" && grib.GetLong("level") is not (0 or 10);

    // Code table 2, which HARMONIE's local table 253 repeats. Level type 105 is a height above the ground, 103 one above the sea.
    private static ModelQuantity? FromEdition1(CodesHandle grib) => grib.GetLong("table2Version") is not (< 128 or 253) ? null
        : (grib.GetLong("indicatorOfParameter"), grib.GetLong("indicatorOfTypeOfLevel"), grib.GetLong("level")) switch
        {
            (33, 105, 10) or (33, 1, _) => WindU,
            (34, 105, 10) or (34, 1, _) => WindV,
            (32, 105, 10) or (32, 1, _) => WindSpeed,
            (31, 105, 10) or (31, 1, _) => WindDirection,
            (11, 105, 2) => AirTemperature,
            (17, 105, 2) => DewPoint,
            (51, 105, 2) => SpecificHumidity,
            (52, 105, 2) => RelativeHumidity,
            (1 or 2, 102 or 103, 0) => SeaLevelPressure,
            (1, 1 or 105, 0) => SurfacePressure,
            (54, 1 or 105 or 200, _) => WaterVapour,
            (80, 1 or 102 or 105 or 160, 0) => SeaSurfaceTemperature,
            (81, _, _) => LandSeaMask,
            (91, _, _) => IceFraction,
            (100, _, _) => WaveHeight,
            (108, _, _) => PeakWavePeriod,
            _ => null,
        };

    // Code table 4.2. Surface 103 is a height above the ground; WAVEWATCH III puts its 10 m wind on surface 1, and
    // calls its peak period the "primary wave mean period".
    private static ModelQuantity? FromEdition2(CodesHandle grib) =>
        (
            grib.GetLong("discipline"),
            grib.GetLong("parameterCategory"),
            grib.GetLong("parameterNumber"),
            grib.GetLong("typeOfFirstFixedSurface"),
            grib.GetLong("level")) switch
        {
            (0, 2, 2 or 56, 103, 10) or (0, 2, 2 or 56, 1, _) => WindU,
            (0, 2, 3 or 57, 103, 10) or (0, 2, 3 or 57, 1, _) => WindV,
            (0, 2, 1, 103, 10) or (0, 2, 1, 1, _) => WindSpeed,
            (0, 2, 0, 103, 10) or (0, 2, 0, 1, _) => WindDirection,
            (0, 0, 0, 103, 2) => AirTemperature,
            (0, 0, 6, 103, 2) => DewPoint,
            (0, 1, 0, 103, 2) => SpecificHumidity,
            (0, 1, 1, 103, 2) => RelativeHumidity,
            (0, 3, 0 or 1, 101, _) => SeaLevelPressure,
            (0, 3, 0, 1, _) => SurfacePressure,
            (0, 1, 3 or 64, 1 or 10 or 200, _) => WaterVapour,
            (2, 0, 0, _, _) => LandSeaMask,
            (10, 3, 0, 1 or 101, _) or (10, 3, 0, 160, 0) => SeaSurfaceTemperature,
            (10, 2, 0, _, _) => IceFraction,
            (10, 0, 3, _, _) => WaveHeight,
            (10, 0, 14, _, _) => MeanWaveDirection,
            (10, 0, 15, _, _) => MeanWavePeriod,
            (10, 0, 11 or 34, _, _) => PeakWavePeriod,
            _ => null,
        };
}
