using Windstream.Science.Windows;

namespace Windstream.Messages.Windows;

/// <summary>The identity of a window entity.</summary>
public readonly record struct WindowKey(string Kind, string Satellite, string Instrument, SynopticWindow Window)
{
    public string StreamKey => $"{Kind}/{Satellite}/{Instrument}";

    public static WindowKey Parse(string text) => text.Split('/') is [var kind, var satellite, var instrument, var window]
        ? new(kind, satellite, instrument, SynopticWindow.Parse(window))
        : throw new FormatException($"'{text}' is not a window key");

    public override string ToString() => $"{StreamKey}/{Window.Name}";
}
