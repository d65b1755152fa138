namespace Windstream.Science.Forecasts;

/// <summary>What a model field holds, in the unit that readers convert it to.</summary>
public enum ModelQuantity
{
    /// <summary>Eastward wind at 10 m, m/s.</summary>
    WindU,

    /// <summary>Northward wind at 10 m, m/s.</summary>
    WindV,

    /// <summary>Kelvin.</summary>
    SeaSurfaceTemperature,

    /// <summary>0 to 1.</summary>
    IceFraction,

    /// <summary>0 at sea to 1 on land.</summary>
    LandSeaMask,

    /// <summary>Significant wave height, m.</summary>
    WaveHeight,

    /// <summary>Where the waves come from, in degrees clockwise from north.</summary>
    MeanWaveDirection,

    /// <summary>The energy period m(-1)/m(0), s.</summary>
    MeanWavePeriod,

    /// <summary>Seconds.</summary>
    PeakWavePeriod,

    /// <summary>Total column, kg/m2.</summary>
    WaterVapour,

    /// <summary>At 2 m, kelvin. With the water vapour it gives the wet tropospheric correction.</summary>
    AirTemperature,

    /// <summary>At mean sea level, Pa.</summary>
    SeaLevelPressure,

    /// <summary>Pa.</summary>
    SurfacePressure,

    /// <summary>At 2 m, kelvin.</summary>
    DewPoint,

    /// <summary>At 2 m, kg/kg.</summary>
    SpecificHumidity,

    /// <summary>At 2 m, percent.</summary>
    RelativeHumidity,

    /// <summary>At 10 m, m/s. With the direction it stands in for the components.</summary>
    WindSpeed,

    /// <summary>Where the 10 m wind comes from, in degrees clockwise from true north.</summary>
    WindDirection,
}

public static class ModelQuantities
{
    // The limits lie well beyond any weather: they catch a wrong unit, an undeclared fill value and damage.
    private static readonly (string Name, float Least, float Most)[] Traits =
    [
        ("10u", -150, 150), ("10v", -150, 150), ("sst", 200, 340), ("ci", -0.02f, 1.02f), ("lsm", -0.02f, 1.02f), ("swh", -0.1f, 40),
        ("mwd", -361, 721), ("mwp", -0.1f, 100), ("pp1d", -0.1f, 100), ("tcwv", -2, 200), ("2t", 150, 350),
        ("msl", 80_000, 120_000), ("sp", 25_000, 120_000), ("2d", 100, 350), ("2sh", -0.001f, 0.1f), ("2r", -5, 200),
        ("10si", -0.1f, 150), ("10wdir", -361, 721),
    ];

    /// <summary>ECMWF's short name, by which records and products know it.</summary>
    public static string ShortName(this ModelQuantity quantity) => Traits[(int)quantity].Name;

    public static ModelQuantity? FromShortName(string? name) =>
        Array.FindIndex(Traits, traits => traits.Name == name) is >= 0 and var index ? (ModelQuantity)index : null;

    public static bool IsWind(this ModelQuantity quantity) =>
        quantity is ModelQuantity.WindU or ModelQuantity.WindV or ModelQuantity.WindSpeed or ModelQuantity.WindDirection;

    public static bool IsDirection(this ModelQuantity quantity) =>
        quantity is ModelQuantity.MeanWaveDirection or ModelQuantity.WindDirection;

    /// <summary>Whether a field may hold the value.</summary>
    public static bool Allows(this ModelQuantity quantity, double value) =>
        value >= Traits[(int)quantity].Least && value <= Traits[(int)quantity].Most;

    /// <summary>Whether it changes over days, where the weather changes over hours.</summary>
    public static bool IsSlow(this ModelQuantity quantity) => quantity is ModelQuantity.SeaSurfaceTemperature or ModelQuantity.IceFraction;

    /// <summary>Whether its only use is the density of the air, for the stress-equivalent wind.</summary>
    public static bool IsOnlyForDensity(this ModelQuantity quantity) => quantity is ModelQuantity.SeaLevelPressure
        or ModelQuantity.SurfacePressure or ModelQuantity.DewPoint or ModelQuantity.SpecificHumidity or ModelQuantity.RelativeHumidity;

    internal static (float Least, float Most) Limits(this ModelQuantity quantity) =>
        (Traits[(int)quantity].Least, Traits[(int)quantity].Most);
}
