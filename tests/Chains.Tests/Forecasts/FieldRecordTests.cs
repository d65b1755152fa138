using Google.Protobuf;
using Windstream.Chains.Altimeter.Records;
using Windstream.Chains.Spectra.Records;
using Windstream.Chains.Vapour.Records;
using Windstream.Engine.Decoding;
using Windstream.Engine.References;
using Windstream.Messages;
using Windstream.Science.Forecasts;
using Windstream.Science.Forecasts.Grids;

namespace Windstream.Tests.Forecasts;

public sealed class FieldRecordTests : IReferences
{
    private static readonly DateTime Midnight = new(2024, 1, 10, 0, 0, 0, DateTimeKind.Utc);

    private readonly List<(ReferenceEntry Entry, ByteString Payload)> _records = [];
    private readonly List<string> _loaded = [];

    // Encoded from the comments of field.proto, without our code: a reduced grid of five points across Greenwich.
    private static byte[] Stored => File.ReadAllBytes(Repository.PathOf("tests", "Chains.Tests", "Fixtures", "v1", "field-payload.bin"));

    [Fact]
    public void A_stored_field_of_version_1_opens_and_needs_no_labels()
    {
        _records.Add((
            new("", "field", Midnight.AddHours(3), Midnight.AddHours(3), "stored", new Dictionary<string, string>()),
            ByteString.CopyFrom(Stored)));
        var sampler = ForecastFields.Sampler(this, Midnight, Midnight.AddHours(6));
        double At(double latitude, double longitude) =>
            sampler.Sample(ModelQuantity.WaveHeight, Midnight.AddHours(3), new(latitude, longitude), Interpolation.Bilinear);
        Assert.Equal([1.5, 2.25, double.NaN, 1.5], [At(50, -1), At(50.5, 0), At(50, 1), At(51, 1)]);
        Assert.Equal("stored: swh 2024-01-10T00:00Z +3 h", Assert.Single(sampler.Used).ToString());
    }

    // Encoded in the same way: a curvilinear grid of three by two points whose rows run north, with a u of 1 to 6 along them.
    [Fact]
    public void A_stored_field_of_version_2_opens()
    {
        var stored = File.ReadAllBytes(Repository.PathOf("tests", "Chains.Tests", "Fixtures", "v2", "field-payload.bin"));

        var field = FieldMapping.Parse(ByteString.CopyFrom(stored));

        Assert.Equal(3, field.Sample(new(50.05, 0.95), Interpolation.Bilinear), 0.01);
        Assert.Equal(180, field.Grid.Projection.ToTrueNorth(new(1, 0), new(50.05, 0.95)).Direction, 0.1);
        Assert.Equal(2u, field.ToMessage().Version);
    }

    [Fact]
    public void A_later_version_is_refused() => Assert.Contains(
        "version 3",
        Assert.Throws<InvalidDataException>(() => FieldMapping.Parse(new FieldPayload { Version = 3 }.ToByteString())).Message);

    [Theory]
    [InlineData(2, 1.1)]
    [InlineData(4096, 2.2)]
    [InlineData(1 << 20, 4.1)]
    public void Fields_travel_without_loss_in_as_few_bytes_as_their_values_allow(int levels, double bytesPerValue)
    {
        Projection[] projections = [new Geographic(), new RotatedPole(-30, 10), ConformalConic.Lambert(15, 50, 63, 6378.137, 6356.752)];
        foreach (var projection in projections)
        {
            var (grid, random) = (new Grid(projection, new(-10, 0.1, 300), [new(5, 0.1, 400, projection.IsAngular)]), new Random(1));
            var values = Enumerable.Range(0, grid.PointCount).Select(i => i % 9 == 0 ? float.NaN : 20f * random.Next(levels) / levels)
                .ToArray();
            var field =
                new ModelField(FieldHeader.Of(ModelQuantity.WindU, Midnight, Midnight, "m", grid), grid, values) { IsGridRelative = true };
            var payload = field.ToMessage().ToByteString();
            var back = FieldMapping.Parse(payload);
            Assert.Equal(1u, field.ToMessage().Version);
            Assert.Equal((field.Header, projection, true), (back.Header, back.Grid.Projection, back.IsGridRelative));
            Assert.True(values.AsSpan().SequenceEqual(back.Values));
            Assert.InRange(payload.Length, 0, bytesPerValue * values.Length);
        }
    }

    [Fact]
    public void A_damaged_payload_is_refused_or_can_be_sampled()
    {
        var (random, stored, refused) = (new Random(1), Stored, 0);
        for (var i = 0; i < 5000; i++)
        {
            var damaged = stored.ToArray();
            damaged[random.Next(damaged.Length)] = (byte)random.Next(256);
            try
            {
                var field = FieldMapping.Parse(ByteString.CopyFrom(damaged));
                var asMask = new ModelField(
                    field.Header with { Quantity = ModelQuantity.LandSeaMask }, field.Grid, new float[field.Values.Length]);
                Assert.False(double.IsInfinity(field.Sample(new(50.5, -0.5), (Interpolation)(i % 2))));
                Assert.True(new ModelSampler([asMask.AsSource("")]).LandFraction(Midnight, new(50.5, -0.5)) is 0 or double.NaN);
            }
            catch (InvalidDataException)
            {
                refused++;
            }
        }

        Assert.InRange(refused, 1000, 4900);
    }

    [Fact]
    public void Labels_choose_the_fields_so_that_only_those_needed_are_loaded()
    {
        foreach (var batch in new[] { "10u_sfc.grib", "10v_sfc.grib", "era5_lsm.grib" }
            .SelectMany(name => Swaths.Decode(SharedData.PathOf("model/" + name))).Cast<DecodedBatch>())
        {
            _records.Add((
                new($"{batch.Labels["quantity"]} {batch.Labels["valid"]}", batch.Kind, batch.Start, batch.End, "", batch.Labels),
                batch.Payload().ToByteString()));
        }

        var time = new DateTime(2016, 9, 27, 5, 0, 0, DateTimeKind.Utc);
        var around = ForecastFields.Sampler(this, time, time).Surroundings(time, new(50, -30));
        Assert.Equal((false, 0), (around.Wind.IsMissing, around.LandFraction));
        Assert.Equal(
            [
                "10u 2016-09-27T00:00:00Z", "10u 2016-09-27T12:00:00Z", "10v 2016-09-27T00:00:00Z", "10v 2016-09-27T12:00:00Z",
                "lsm 2022-01-01T00:00:00Z",
            ],
            _loaded);
    }

    [Fact]
    public void Messages_with_a_template_that_eccodes_lacks_are_noted_and_the_rest_is_read() => Assert.Collection(
        Swaths.Decode(SharedData.PathOf("model/aifs-single-wave.grib2")),
        item => Assert.Equal("swh", Assert.IsType<DecodedBatch>(item).Labels["quantity"]),
        item => Assert.Equal(new DecodedNote("not used: 2 fields with product definition template 4.103"), item));

    IReadOnlyList<ReferenceEntry> IReferences.Find(string kind, DateTime from, DateTime to) =>
        [.. _records.Select(record => record.Entry).Where(entry => entry.Kind == kind && entry.End >= from && entry.Start <= to)];

    T IReferences.Load<T>(ReferenceEntry entry, Func<ByteString, T> parse, Func<T, long> sizeInBytes)
    {
        _loaded.Add(entry.Key);
        return parse(_records.Single(record => record.Entry == entry).Payload);
    }
}
