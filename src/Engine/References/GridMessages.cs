using System.Runtime.InteropServices;
using Google.Protobuf;
using Windstream.Messages;
using Windstream.Science.Forecasts.Grids;
using Windstream.Science.Geography;

namespace Windstream.Engine.References;

/// <summary>A field's grid to and from its message, without loss.</summary>
internal static class GridMessages
{
    public static FieldGrid From(Grid grid)
    {
        var message = new FieldGrid { Y = From(grid.Y), Rows = { grid.Rows.Select(From) } };
        switch (grid.Projection)
        {
            case RotatedPole pole:
                message.Rotation = new() { SouthPoleLatitude = pole.SouthPoleLatitude, SouthPoleLongitude = pole.SouthPoleLongitude };
                break;
            case ConformalConic(var longitude, var cone, var equatorKm, var eccentricity):
                message.Cone = new() { CentralLongitude = longitude, Cone = cone, EquatorKm = equatorKm, Eccentricity = eccentricity };
                break;
            case LambertAzimuthal map:
                message.LambertAzimuthal = Plane(map.Origin, map.Earth, scale: 0);
                break;
            case Stereographic map:
                message.Stereographic = Plane(map.Origin, map.Earth, map.Scale);
                break;
            case TransverseMercator map:
                message.TransverseMercator = Plane(new(0, map.CentralLongitude), map.Earth, map.Scale);
                break;
            case Curvilinear points:
                message.Curvilinear = new() { Latitudes = Bytes(points.Latitudes), Longitudes = Bytes(points.Longitudes) };
                break;
        }

        return message;
    }

    public static Grid ToGrid(FieldGrid grid)
    {
        if (grid.Curvilinear is { } points)
        {
            var columns = checked((int)(grid.Rows.FirstOrDefault()?.Count ?? 0));
            return new Curvilinear(columns, Floats(points.Latitudes), Floats(points.Longitudes)).ToGrid();
        }

        Projection projection = grid switch
        {
            { Rotation: { } pole } => new RotatedPole(pole.SouthPoleLatitude, pole.SouthPoleLongitude),
            { Cone: { } cone } => new ConformalConic(cone.CentralLongitude, cone.Cone, cone.EquatorKm, cone.Eccentricity),
            { LambertAzimuthal: { } map } => new LambertAzimuthal(Origin(map), Earth(map)),
            { Stereographic: { } map } => new Stereographic(Origin(map), Earth(map), map.Scale),
            { TransverseMercator: { } map } => new TransverseMercator(map.OriginLongitude, Earth(map), map.Scale),
            _ => new Geographic(),
        };
        var y = ToAxis(grid.Y ?? new(), isLongitude: false);
        var rows = grid.Rows.Select(row => ToAxis(row, projection.IsAngular));
        return new(projection, y, [.. rows]);
    }

    private static FieldPlane Plane(GeoPoint origin, Ellipsoid earth, double scale) => new()
    {
        OriginLatitude = origin.Latitude,
        OriginLongitude = origin.Longitude,
        MajorKm = earth.MajorKm,
        MinorKm = earth.MinorKm,
        Scale = scale,
    };

    private static GeoPoint Origin(FieldPlane map) => new(map.OriginLatitude, map.OriginLongitude);

    private static Ellipsoid Earth(FieldPlane map) => new(map.MajorKm, map.MinorKm);

    private static ByteString Bytes(float[] values) => ByteString.CopyFrom(MemoryMarshal.AsBytes(values.AsSpan()));

    private static float[] Floats(ByteString bytes) => MemoryMarshal.Cast<byte, float>(bytes.Span).ToArray();

    private static FieldAxis From(GridAxis axis) => axis.IsEven
        ? new() { First = axis.First, Step = axis.Step, Count = (uint)axis.Count }
        : new() { Points = { Enumerable.Range(0, axis.Count).Select(index => axis[index]) } };

    private static GridAxis ToAxis(FieldAxis axis, bool isLongitude) =>
        axis.Points.Count > 0
            ? GridAxis.Through([.. axis.Points], isLongitude)
            : new(axis.First, axis.Step, checked((int)axis.Count), isLongitude);
}
