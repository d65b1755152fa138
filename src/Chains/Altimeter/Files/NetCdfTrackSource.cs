using Windstream.Formats;
using Windstream.Formats.NetCdf;
using Windstream.Formats.Text;
using Windstream.Science.Altimetry;
using Windstream.Science.Geography;

namespace Windstream.Chains.Altimeter.Files;

/// <summary>Names are paths of variables with one dimension, such as <c>data_01/ku/swh_ocean</c>, or @ and a standard name.</summary>
internal sealed class NetCdfTrackSource(NetCdfFile file) : ITrackSource
{
    public TrackFormat Format => TrackFormat.NetCdf;

    public bool Matches(ProductDescription product) =>
        TrackReader.First(product.Time, Find) is { } time && TrackReader.HasKeyNames(product, name => Find(name)?.Length == time.Length)
        && (!product.MustMove || Moves(product));

    public DateTime?[] Times(string name) => Bounded(TrackReader.First(name, Find)!).ReadTimes();

    public double[]? Numbers(string name) => Find(name) is { } variable ? Bounded(variable).ReadDoubles() : null;

    public double[]? Numbers(string name, TrackQuantity quantity)
    {
        var factor = SiFactor(name, quantity);
        return Numbers(name) is { } values ? Array.ConvertAll(values, value => value * factor) : null;
    }

    public bool HasApplied(string name, TrackQuantity quantity, double scale) => Math.Abs(scale / SiFactor(name, quantity) - 1) < 0.01;

    /// <summary>A title is a sentence, in which only a known satellite is recognised.</summary>
    public string[]? Satellites(string name)
    {
        var text = file.Attributes.Text(name);
        var satellite = name == "title" ? Science.Satellites.NamedIn(text ?? "") : text;
        return satellite is null ? null : [satellite];
    }

    private static NetCdfVariable Bounded(NetCdfVariable variable)
    {
        if (variable.Length > TrackReader.MaxRecords)
        {
            throw new BadInputException(
                $"variable {variable.Path} has {variable.Length} records, and {TrackReader.MaxRecords} are read at most");
        }

        return variable;
    }

    private double SiFactor(string name, TrackQuantity quantity) =>
        quantity is TrackQuantity.Swh or TrackQuantity.WindSpeed ? TextUnits.ToSi(Find(name)?.Units ?? "") ?? 1 : 1;

    private bool Moves(ProductDescription product)
    {
        var latitudes = TrackReader.First(product.Values[TrackQuantity.Latitude], Numbers)!;
        var longitudes = TrackReader.First(product.Values[TrackQuantity.Longitude], Numbers)!;
        var records = Times(product.Time).Zip(latitudes, longitudes).Where(record => record.First is not null);
        return GroundSpeed.IsOfSatellite(records.Select(record => (record.First!.Value, new GeoPoint(record.Second, record.Third))));
    }

    private NetCdfVariable? Find(string name)
    {
        var found = name.StartsWith('@') ? file.Variables.FirstOrDefault(variable => variable.StandardName == name[1..]) : file.Find(name);
        return found is { Dimensions.Count: 1, IsText: false } ? found : null;
    }
}
