namespace Windstream.Messages;

/// <summary>Times on the wire are microseconds since 1970-01-01 UTC.</summary>
public static class Micros
{
    public static long From(DateTime time) => (time - DateTime.UnixEpoch).Ticks / TimeSpan.TicksPerMicrosecond;

    public static DateTime ToTime(long micros) => DateTime.UnixEpoch.AddTicks(checked(micros * TimeSpan.TicksPerMicrosecond));
}
