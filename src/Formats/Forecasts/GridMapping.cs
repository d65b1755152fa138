using Windstream.Formats.NetCdf;
using Windstream.Science.Forecasts.Grids;

namespace Windstream.Formats.Forecasts;

/// <summary>What a file says of its projection: CF's grid mapping (conventions, 5.6 and appendix F), or else a PROJ string.</summary>
internal sealed class GridMapping
{
    private const double DefaultRadiusKm = 6371;

    private readonly NetCdfAttributes? _cf;
    private readonly ProjString? _proj;

    private GridMapping(NetCdfAttributes attributes)
    {
        _cf = attributes.Text("grid_mapping_name") is null ? null : attributes;
        _proj = ProjString.In(attributes);
    }

    public string Name => _cf?.Text("grid_mapping_name")?.Trim() ?? _proj!.Name;

    public bool IsGeographic => Name == "latitude_longitude";

    public bool IsAngular => IsGeographic || Name == "rotated_latitude_longitude";

    /// <summary>Of axes that give none.</summary>
    public string Unit => _proj?.Unit ?? "";

    public Ellipsoid Earth
    {
        get
        {
            // Some converters give the radius in kilometres.
            double? Km(string name) => _cf?.Number(name) is { } length ? length / (length < 10_000 ? 1 : 1000) : null;

            if ((Km("earth_radius") ?? Km("semi_major_axis")) is not { } major)
            {
                return _proj?.Earth ?? Ellipsoid.Sphere(DefaultRadiusKm);
            }

            var flattening = Optional("inverse_flattening") is > 0 and var inverse ? 1 / inverse : 0;
            return new(major, Km("semi_minor_axis") ?? major * (1 - flattening));
        }
    }

    /// <summary>The mapping that the variable names. Null where it names none that can be understood.</summary>
    public static GridMapping? NamedBy(NetCdfFile file, NetCdfVariable variable) =>
        file.Find(variable.Attributes.Text("grid_mapping")?.Split(':')[0].Trim() ?? "") is { } named ? From(named.Attributes) : null;

    /// <summary>A PROJ string on the variable or the file, or the file's only mapping. Tools often lose the link to that.</summary>
    public static GridMapping? ImpliedBy(NetCdfFile file, NetCdfVariable variable)
    {
        var all = file.Variables.Where(other => other.Length <= 1).Select(other => From(other.Attributes)).OfType<GridMapping>().ToList();
        return From(variable.Attributes) ?? (all is [var only] ? only : From(file.Attributes));
    }

    /// <summary>Where the origin lies on the map. CF gives that in the units of the axes.</summary>
    public (double X, double Y) FalseOriginKm(double kmPerX, double kmPerY) =>
        _cf is null ? _proj!.FalseOriginKm : ((Optional("false_easting") ?? 0) * kmPerX, (Optional("false_northing") ?? 0) * kmPerY);

    public double[] Numbers(string name) => _cf?.Numbers(name) ?? _proj!.Numbers(name);

    /// <summary>The first of these attributes that it has.</summary>
    public double? Optional(params string[] names) => names.SelectMany(Numbers).Select(number => (double?)number).FirstOrDefault();

    public double Required(params string[] names) =>
        Optional(names) ?? throw new BadInputException($"the grid mapping {Name} lacks {names[0]}");

    private static GridMapping? From(NetCdfAttributes attributes) =>
        new GridMapping(attributes) is { _cf: not null } or { _proj: not null } ? new(attributes) : null;
}
