using Google.Protobuf;
using Windstream.Engine.Windows;
using Windstream.Messages;

namespace Windstream.Engine.Feeding;

/// <summary>The records by which time passes in the log. Each says that a window is quiet, or that its stream has stopped.</summary>
public static class Ticks
{
    public const string Kind = "tick";

    private const uint QuietVersion = 1;

    // A release that does not know this kind of tick must not take it for the other.
    private const uint StoppedVersion = 2;

    public static InputRecord For(WindowKey window, DateTime now) => ToRecord(window, new() { Version = QuietVersion }, now);

    /// <param name="window">Any of the stream.</param>
    public static InputRecord ForStopped(WindowKey window, long lastArrivalMicros, DateTime now) =>
        ToRecord(window, new() { Version = StoppedVersion, LastArrivalMicros = lastArrivalMicros }, now);

    /// <summary>A tick that closes windows must keep its place among their records, and so shares their partition.</summary>
    public static string KeyOf(InputRecord tick) => Read(tick) is (var window, not null) ? window.StreamKey : tick.StreamKey;

    /// <returns>Null where the record is malformed, or of an unknown version.</returns>
    public static (WindowKey Window, long? LastArrivalMicros)? Read(InputRecord record)
    {
        try
        {
            var tick = Tick.Parser.ParseFrom(record.Payload);
            var version = tick.HasLastArrivalMicros ? StoppedVersion : QuietVersion;
            if (record.Version != InputRecord.CurrentVersion || tick.Version != version)
            {
                return null;
            }

            return (WindowKey.Parse(tick.Window), tick.HasLastArrivalMicros ? tick.LastArrivalMicros : null);
        }
        catch (Exception error) when (error is InvalidProtocolBufferException or FormatException or ArgumentException)
        {
            return null;
        }
    }

    private static InputRecord ToRecord(WindowKey window, Tick tick, DateTime now)
    {
        tick.Window = window.ToString();
        tick.WrittenMicros = Micros.From(now);
        return new()
        {
            Version = InputRecord.CurrentVersion,
            Kind = Kind,
            Satellite = window.Satellite,
            Instrument = window.Instrument,
            StartMicros = Micros.From(window.Window.Start),
            EndMicros = Micros.From(window.Window.End),
            ArrivalMicros = Micros.From(now),
            Payload = tick.ToByteString(),
        };
    }
}
