using Google.Protobuf;
using Windstream.Engine.Decoding;
using Windstream.Engine.References;
using Windstream.Messages;
using Windstream.Science.Forecasts;
using Windstream.Science.Geography;
using Windstream.Sources.Files;

namespace Windstream.Tests.Forecasts;

/// <summary>Forecast files as a run takes them: from the arguments of <c>--model</c>, through their records and payloads.</summary>
internal sealed class GivenForecasts : IReferences
{
    /// <summary>When the made forecasts are sampled. They are of the run of 06:00.</summary>
    public static readonly DateTime Time = new(2024, 3, 5, 9, 20, 0, DateTimeKind.Utc);

    private readonly Dictionary<ReferenceEntry, ByteString> _records = [];

    public GivenForecasts(string[] models, params string[] settings)
    {
        var decoder = TestServices.Decoder(settings);
        foreach (var file in FileBatch.ListModels(models))
        {
            foreach (var item in decoder.Decode(file.Path, file.Role))
            {
                Add(item, file);
            }
        }
    }

    public GivenForecasts(string path)
        : this([path])
    {
    }

    public List<string> Warnings { get; } = [];

    public List<string> Rejects { get; } = [];

    /// <summary>The wind of all made forecasts, as ../shared/data/cases/README.md has it.</summary>
    public static WindVector TrueWind(DateTime time, GeoPoint point)
    {
        var (latitude, longitude) = (double.DegreesToRadians(point.Latitude), double.DegreesToRadians(point.Longitude));
        var hours = (time - time.Date.AddHours(6)).TotalHours;
        return new(6 + 3 * Math.Sin(8 * longitude) * Math.Cos(latitude) + 0.8 * hours, 4 + 3 * Math.Cos(9 * latitude) - 0.5 * hours);
    }

    public static void AssertSame(WindVector expected, WindVector actual)
    {
        Assert.InRange(actual.Speed - expected.Speed, -0.05, 0.05);
        Assert.InRange(Angles.Between(actual.Direction, expected.Direction), 0, 0.5);
    }

    public ModelSampler Sampler(DateTime? time = null, params string[] order) =>
        ForecastFields.Sampler(this, time ?? Time, time ?? Time, order);

    IReadOnlyList<ReferenceEntry> IReferences.Find(string kind, DateTime from, DateTime to) =>
        [.. _records.Keys.Where(entry => entry.Kind == kind && entry.End >= from && entry.Start <= to)];

    T IReferences.Load<T>(ReferenceEntry entry, Func<ByteString, T> parse, Func<T, long> sizeInBytes) => parse(_records[entry]);

    private void Add(Decoded item, Arrival file)
    {
        switch (item)
        {
            case DecodedBatch batch:
                var record = new InputRecord { Kind = batch.Kind, Labels = { batch.Labels.ToDictionary() } };
                file.Model!.Label(record);
                var entry = new ReferenceEntry(
                    $"{_records.Count}", batch.Kind, batch.Start, batch.End, Path.GetFileName(file.Path), record.Labels);
                _records[entry] = batch.Payload().ToByteString();
                break;
            case DecodedNote { IsWarning: true } note:
                Warnings.Add(note.Text);
                break;
            case DecodedReject reject:
                Rejects.Add(reject.Reason);
                break;
        }
    }
}
