namespace Windstream.Science.Swaths;

/// <summary>Flag table 0 21 155 as KNMI's products store it: bit n is 2^(23-n), one place off the WMO rule.</summary>
[Flags]
public enum WindQuality
{
    None = 0,
    DistanceTooLarge = 1 << 6,
    Redundant = 1 << 7,
    NoBackground = 1 << 8,
    RainDetected = 1 << 9,
    RainFlagNotUsable = 1 << 10,
    SmallWind = 1 << 11,
    LargeWind = 1 << 12,
    InversionNotSuccessful = 1 << 13,
    Ice = 1 << 14,
    Land = 1 << 15,
    VariationalQcFails = 1 << 16,
    KnmiQcFails = 1 << 17,
    MonitoringEvent = 1 << 18,
    MonitoringNotUsed = 1 << 19,
    Noisy = 1 << 20,
    PoorAzimuthDiversity = 1 << 21,
    NotEnoughGoodSigma0 = 1 << 22,
}
