using Windstream.Science.Altimetry;

namespace Windstream.Chains.Altimeter.Files;

/// <summary>One JSON file of mission descriptions; docs/altimeter.md explains the members.</summary>
internal sealed record MissionFile
{
    public int Version { get; init; }

    public IReadOnlyList<SatelliteDescription>? Satellites { get; init; }

    public IReadOnlyList<ProductDescription>? Products { get; init; }
}

/// <summary>A satellite's name in our folders, its other names, and its row of Table A.1.</summary>
internal sealed record SatelliteDescription
{
    public required string Name { get; init; }

    public IReadOnlyList<string> Aliases { get; init; } = [];

    public QcLimits Limits { get; init; } = new();
}

internal enum TrackFormat { NetCdf, Bufr, Text }

/// <summary>
/// Where one kind of product keeps each quantity. A name may list alternatives, as in <c>lat|latitude</c>; the first present is read.
/// </summary>
internal sealed record ProductDescription
{
    public required string Name { get; init; }

    public required TrackFormat Format { get; init; }

    /// <summary>
    /// What a file must have besides time, position and wave height. For BUFR these are descriptors, and they alone decide.
    /// </summary>
    public IReadOnlyList<string> Requires { get; init; } = [];

    /// <summary>The global attribute, key or column that names the satellite.</summary>
    public string SatelliteFrom { get; init; } = "";

    /// <summary>Where the file names none.</summary>
    public string Satellite { get; init; } = "";

    /// <summary>A second series in the same files. It is read only when asked for, as the satellite <c>name-variant</c>.</summary>
    public string Variant { get; init; } = "";

    /// <summary>A variable or column; in BUFR, which occurrence of the date and time.</summary>
    public string Time { get; init; } = "";

    public required IReadOnlyDictionary<TrackQuantity, string> Values { get; init; }

    /// <summary>Factors into the units of <see cref="TrackQuantity"/>.</summary>
    public IReadOnlyDictionary<TrackQuantity, double> Scales { get; init; } = new Dictionary<TrackQuantity, double>();

    public IReadOnlyList<MarkRule> Marks { get; init; } = [];

    public IReadOnlyList<DropRule> Drops { get; init; } = [];

    /// <summary>For NetCDF whose names a buoy's file may have too: it fits only if its records move at a satellite's speed.</summary>
    public bool MustMove { get; init; }
}

/// <summary>Takes a quantity as missing where a quality flag has one of the values <see cref="Is"/>.</summary>
internal sealed record DropRule
{
    public required TrackQuantity Drop { get; init; }

    public required string Where { get; init; }

    public required double[] Is { get; init; }
}

/// <summary>Sets marks where a variable has one of the values <see cref="Is"/>, or a value that is none of <see cref="IsNot"/>.</summary>
internal sealed record MarkRule
{
    public required TrackMarks Set { get; init; }

    public required string Where { get; init; }

    public double[]? Is { get; init; }

    public double[]? IsNot { get; init; }

    internal bool Applies(double value) =>
        !double.IsNaN(value) && (Is is null ? Array.IndexOf(IsNot!, value) < 0 : Array.IndexOf(Is, value) >= 0);
}
