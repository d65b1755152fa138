using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Windstream.Science.Forecasts.Grids;
using Windstream.Science.Geography;

namespace Windstream.Science.Forecasts;

public enum Interpolation { Nearest, Bilinear }

/// <summary>One quantity at one time on one grid. Threads may share it.</summary>
public sealed class ModelField
{
    // For a wind direction. Jobs share it, and two that race compute the same.
    private Tuple<string, ModelField, ModelField>? _components;

    /// <param name="values">In the grid's order, with NaN for missing ones. The field keeps the array.</param>
    /// <exception cref="InvalidDataException">The values do not fit the grid, or cannot be true.</exception>
    public ModelField(FieldHeader header, Grid grid, float[] values)
    {
        if (values.Length != grid.PointCount)
        {
            throw new InvalidDataException($"{header} has {values.Length} values for {grid.PointCount} grid points");
        }

        CheckAndTidy(header, values);
        (Header, Grid, Values) = (header, grid, values);
    }

    public FieldHeader Header { get; }

    public Grid Grid { get; }

    public float[] Values { get; }

    /// <summary>Whether a wind component runs along the grid's axis, not east or north.</summary>
    public bool IsGridRelative { get; init; }

    public long SizeInBytes => (Header.Quantity == ModelQuantity.WindDirection ? 12L : 4L) * Values.Length
        + 64L * Grid.Y.Count
        + (Grid.Projection is Curvilinear points ? points.SizeInBytes : 0)
        + (Header.Quantity == ModelQuantity.LandSeaMask ? LandFraction.SizeInBytes : 0);

    /// <summary>Settles a tie between fields that claim to be the same.</summary>
    internal string Digest => field ??= Convert.ToHexString(SHA256.HashData(MemoryMarshal.AsBytes(Values.AsSpan())));

    internal LandFraction Land => field ??= new(this);

    public FieldSource AsSource(string name) => new(Header, name, () => this);

    /// <summary>NaN outside the grid, and where a point that it needs is missing.</summary>
    /// <param name="skipMissing">Use those of the four points around that have a value.</param>
    public double Sample(GeoPoint point, Interpolation interpolation, bool skipMissing = false) =>
        Sample(new(), point, interpolation, skipMissing);

    internal double Sample(Locator locator, GeoPoint point, Interpolation interpolation, bool skipMissing)
    {
        if (!locator.MoveTo(Grid, point))
        {
            return double.NaN;
        }

        if (interpolation == Interpolation.Nearest)
        {
            return Nearest(locator.Cell, skipMissing);
        }

        var mean = new WeightedMean(Header.Quantity.IsDirection());
        foreach (var (index, weight) in locator.Corners)
        {
            if (weight > 0 && !(skipMissing && float.IsNaN(Values[index])))
            {
                mean.Add(Values[index], weight);
            }
        }

        return skipMissing && double.IsNaN(mean.Value) ? Nearest(locator.Cell, skipMissing) : mean.Value;
    }

    /// <summary>The components of the wind that has these directions.</summary>
    internal (ModelField U, ModelField V) ComponentsWith(ModelField speed)
    {
        var known = _components;
        if (known?.Item1 != speed.Digest)
        {
            var (u, v) = PolarWinds.Resolve(speed, this);
            known = new(speed.Digest, u, v);
            _components = known;
        }

        return (known.Item2, known.Item3);
    }

    /// <summary>From components in this field's frame to eastward and northward ones.</summary>
    internal WindVector ToTrueNorth(WindVector wind, GeoPoint point) => IsGridRelative ? Grid.Projection.ToTrueNorth(wind, point) : wind;

    private static void CheckAndTidy(FieldHeader header, Span<float> values)
    {
        // Packing leaves a fraction of zero or one slightly off, and any land above zero sets a flag.
        const float PackingError = 1e-4f;
        var (least, most) = header.Quantity.Limits();
        var isFraction = header.Quantity is ModelQuantity.LandSeaMask or ModelQuantity.IceFraction;
        var zeroIsMissing = header.Quantity == ModelQuantity.SeaSurfaceTemperature;
        foreach (ref var value in values)
        {
            if (float.IsNaN(value) || (value == 0 && zeroIsMissing))
            {
                value = float.NaN;
            }
            else if (value < least || value > most)
            {
                throw new InvalidDataException($"{header} holds {value}, outside the possible {least} to {most}");
            }
            else if (isFraction)
            {
                value = value < PackingError ? 0 : value > 1 - PackingError ? 1 : value;
            }
        }
    }

    private double Nearest(in GridCell cell, bool skipMissing)
    {
        var (value, least) = (float.NaN, double.PositiveInfinity);
        for (var corner = 0; corner < GridCell.Corners; corner++)
        {
            var candidate = Values[cell[corner].Index];
            if (!(skipMissing && float.IsNaN(candidate)) && Grid.SquaredDistance(cell, corner) is var distance && distance <= least)
            {
                (value, least) = (candidate, distance);
            }
        }

        return Header.Quantity.IsDirection() ? Angles.Wrap360(value) : value;
    }
}
