using System.Text.Json;
using Windstream.Formats.Forecasts;
using Windstream.Science.Forecasts;
using Windstream.Science.Geography;

namespace Windstream.Tests.Forecasts;

/// <summary>Python's ecCodes writes each grid, with a known function of the position as its values.</summary>
public sealed class GribGridTests(GribGridTests.Files files) : IClassFixture<GribGridTests.Files>
{
    public static TheoryData<string> Grids =>
    [
        "last-is-minus-one", "from-180", "date-line", "date-line-1", "repeated-column", "westward", "northward", "columns", "alternating",
        "alternating-columns-westward", "gaussian", "reduced", "reduced-part", "rotated", "lambert", "lambert-1", "polar", "south-polar",
        "polar-1",
    ];

    [Theory]
    [MemberData(nameof(Grids))]
    public void Every_grid_and_scanning_order_gives_the_right_value(string name)
    {
        var field = ModelFiles.Fields(files[name])[0];
        var points = JsonSerializer.Deserialize<double[][]>(File.ReadAllText(files[name + ".json"]))!;
        var values = points.Select(
            point => (Expected: Known(new(point[0], point[1])), Actual: field.Sample(new(point[0], point[1]), Interpolation.Bilinear)));

        // Rounding may put the outermost points of a projected grid just outside, and the ragged edge of a reduced one has no cell.
        Assert.InRange(
            values.Count(value => double.IsNaN(value.Actual)),
            0,
            field.Grid.Projection.IsAngular && name is not ("rotated" or "reduced-part") ? 0 : points.Length / 5);
        Assert.All(values.Where(value => !double.IsNaN(value.Actual)), value => Assert.Equal(value.Expected, value.Actual, 0.002));
    }

    [Theory]
    [InlineData("last-is-minus-one", 10.5, -0.5)]
    [InlineData("last-is-minus-one", 10.5, 359.5)]
    [InlineData("from-180", 10.5, 179.5)]
    [InlineData("repeated-column", 10.5, 359.5)]
    [InlineData("date-line", 10.5, -179.5)]
    [InlineData("date-line-1", 10.5, 180.5)]
    [InlineData("reduced", -40.3, 359.9)]
    public void Seams_are_interpolated_in_either_convention(string name, double latitude, double longitude) =>
        Assert.Equal(
            Known(new(latitude, longitude)),
            ModelFiles.Fields(files[name])[0].Sample(new(latitude, longitude), Interpolation.Bilinear),
            0.02);

    [Fact]
    public void A_small_grid_across_the_date_line_does_not_cover_the_rest_and_a_gaussian_one_covers_the_pole()
    {
        Assert.Equal(double.NaN, ModelFiles.Fields(files["date-line"])[0].Sample(new(10, 0), Interpolation.Nearest));
        Assert.Equal(Known(new(90, 0)), ModelFiles.Fields(files["reduced"])[0].Sample(new(90, 0), Interpolation.Bilinear), 0.5);
    }

    [Theory]
    [InlineData("rotated")]
    [InlineData("lambert")]
    [InlineData("polar")]
    [InlineData("south-polar")]
    public void A_wind_along_the_grid_points_to_the_next_grid_point(string name)
    {
        var points = JsonSerializer.Deserialize<double[][]>(File.ReadAllText(files[name + ".json"]))!;
        var (from, to) = (new GeoPoint(points[105][0], points[105][1]), new GeoPoint(points[106][0], points[106][1]));
        var (east, north) =
            (Angles.Wrap180(to.Longitude - from.Longitude) * double.CosPi(from.Latitude / 180), to.Latitude - from.Latitude);
        var sampler = ModelFiles.Sampler(files[name]);
        var wind = sampler.Wind(new(2024, 1, 10, 0, 0, 0, DateTimeKind.Utc), from);
        Assert.True(Angles.Between(wind.Direction, 270) > 5, "the case must need a turn");
        Assert.InRange(Angles.Between(wind.Direction, new WindVector(east, north).Direction), 0, 0.5);
        Assert.Equal(10, wind.Speed, 1e-3);
    }

    [Fact]
    public void A_message_that_cannot_be_read_costs_only_itself() => Assert.Collection(
        ModelFiles.Findings(files["mixed"]),
        finding => Assert.Equal(new PassedField("product definition template 4.60000"), finding),
        finding => Assert.StartsWith("message 2 at byte", Assert.IsType<RefusedField>(finding).Reason),
        finding => Assert.Contains("grid type space_view is not supported", Assert.IsType<RefusedField>(finding).Reason),
        finding => Assert.Contains("the limits are", Assert.IsType<RefusedField>(finding).Reason),
        finding => Assert.Contains("cannot be true", Assert.IsType<RefusedField>(finding).Reason),
        finding =>
            Assert.Equal(Known(new(10, 175)), Assert.IsType<FoundField>(finding).Read().Sample(new(10, 175), Interpolation.Nearest), 1e-3));

    [Theory]
    [InlineData("analysis-error", false)]
    [InlineData("deviation", false)]
    [InlineData("ice-deviation", false)]
    [InlineData("ice-mean", true)]
    public void An_error_or_a_spread_is_not_taken_for_the_quantity(string name, bool isUsed) =>
        Assert.IsType(isUsed ? typeof(FoundField) : typeof(PassedField), ModelFiles.Findings(files[name]).Single());

    private static double Known(GeoPoint point) => 20 + 8 * point.ToVector().Z + 6 * point.ToVector().Y + 4 * point.ToVector().X;

    public sealed class Files() : MadeFiles(
        """
        import json, eccodes as e, numpy as np
        def message(sample, values, **keys):
            h = e.codes_grib_new_from_samples(sample)
            for key, value in {'dataDate': 20240110, 'dataTime': 0, 'shortName': 'swh' if '2' in sample else '10u', 'bitsPerValue': 16,
                    **keys}.items():
                (e.codes_set_array if key == 'pl' else e.codes_set)(h, key, value)
            if values is not None: e.codes_set_values(h, np.ravel(values))
            return h
        def save(name, sample, lat=None, lon=None, count=None, **keys):
            if lat is None:
                h = message(sample, np.arange(count) % 2.0 if count else None, **keys)
                lat, lon = e.codes_get_array(h, 'latitudes'), e.codes_get_array(h, 'longitudes')
            y, x = np.radians(np.ravel(lat)), np.radians(np.ravel(lon))
            content = e.codes_get_message(message(sample, 20 + 8 * np.sin(y) + np.cos(y) * (6 * np.sin(x) + 4 * np.cos(x)), **keys))
            if keys.get('resolutionAndComponentFlags', 0) & 8:
                for short, value in ('10u', 10.0), ('10v', 0.0):
                    content += e.codes_get_message(message(sample, np.full(len(y), value), **keys, shortName=short))
            open(name, 'wb').write(content)
            json.dump(np.c_[np.ravel(lat), np.ravel(lon)].tolist(), open(name + '.json', 'w'))
            return content
        def corners(lat0, lon0, lat1, lon1):
            return dict(latitudeOfFirstGridPointInDegrees=float(lat0), longitudeOfFirstGridPointInDegrees=float(lon0),
                        latitudeOfLastGridPointInDegrees=float(lat1), longitudeOfLastGridPointInDegrees=float(lon1))
        def regular(name, edition, lons, mode=0, last=None):
            lats = np.arange(8., 14) if mode & 64 else np.arange(13., 7, -1)
            lon, lat = np.meshgrid(lons, lats, indexing='ij' if mode & 32 else 'xy')
            if mode & 16:
                for a in lon, lat: a[1::2] = a[1::2, ::-1].copy()
            return save(name, f'regular_ll_sfc_grib{edition}', lat, lon, Ni=len(lons), Nj=6, scanningMode=mode,
                iDirectionIncrementInDegrees=1.0, jDirectionIncrementInDegrees=1.0,
                **corners(lats[0], lons[0], lats[-1], lons[-1] if last is None else last))
        regular('last-is-minus-one', 1, np.arange(360.), last=-1)
        regular('from-180', 2, np.arange(180., 540), last=179)
        regular('repeated-column', 1, np.arange(361.))
        good = regular('date-line', 2, np.arange(170., 191))
        regular('date-line-1', 1, np.arange(170., 191), last=-170)
        regular('westward', 1, np.arange(5., -6, -1), 128)
        regular('northward', 2, np.arange(9.), 64)
        regular('columns', 2, np.arange(9.), 32)
        regular('alternating', 2, np.arange(9.), 16)
        regular('alternating-columns-westward', 2, np.arange(20., 9, -1), 128 + 32 + 16)
        save('gaussian', 'regular_gg_sfc_grib1', count=128 * 64)
        save('reduced', 'reduced_gg_pl_48_grib2', count=13280, typeOfFirstFixedSurface=1)
        whole = message('reduced_gg_pl_48_grib2', np.arange(13280) % 2.0)
        lat, lon, pl = (e.codes_get_array(whole, key) for key in ('latitudes', 'longitudes', 'pl'))
        part = (lat > 20) & (lat < 70) & (lon >= 10) & (lon <= 100)
        rows = np.isin(np.unique(lat)[::-1], lat[part])
        save('reduced-part', 'reduced_gg_pl_48_grib2', lat[part], lon[part], typeOfFirstFixedSurface=1, Nj=int(rows.sum()),
            pl=pl[rows].tolist(), numberOfDataPoints=int(part.sum()), **corners(lat[part].max(), 10, lat[part].min(), 100))
        save('rotated', 'rotated_ll_sfc_grib2', count=2500, Ni=50, Nj=50, scanningMode=64, resolutionAndComponentFlags=56,
            **corners(-5, 340, -0.1, 344.9), iDirectionIncrementInDegrees=0.1, jDirectionIncrementInDegrees=0.1,
            latitudeOfSouthernPoleInDegrees=-30.0, longitudeOfSouthernPoleInDegrees=10.0)
        def plane(lat, lon):
            return dict(Nx=50, Ny=50, scanningMode=64, DxInMetres=10000, DyInMetres=12000, latitudeOfFirstGridPointInDegrees=lat,
                longitudeOfFirstGridPointInDegrees=lon)
        cone = dict(LoVInDegrees=15.0, Latin1InDegrees=50.0, Latin2InDegrees=63.0, **plane(50.0, 350.0))
        save('lambert', 'GRIB2', count=2500, gridDefinitionTemplateNumber=30, shapeOfTheEarth=6, LaDInDegrees=50.0,
            resolutionAndComponentFlags=8, **cone)
        save('lambert-1', 'regular_ll_sfc_grib1', count=2500, dataRepresentationType=3, resolutionAndComponentFlags=0,
            **{**cone, 'longitudeOfFirstGridPointInDegrees': -10.0})
        for name, sign in ('polar', 1), ('south-polar', -1):
            save(name, 'polar_stereographic_sfc_grib2', count=2500, resolutionAndComponentFlags=8, orientationOfTheGridInDegrees=315.0,
                 projectionCentreFlag=0 if sign > 0 else 128, LaDInDegrees=sign * 60.0, **plane(sign * 65.0, 20.0))
        save('polar-1', 'polar_stereographic_sfc_grib1', count=2500, resolutionAndComponentFlags=0, orientationOfTheGridInDegrees=-45.0,
             projectionCentreFlag=0, **plane(65.0, 20.0))
        def marked(name, **keys):
            open(name, 'wb').write(e.codes_get_message(message('regular_ll_sfc_grib2', None, **keys)))
        marked('analysis-error', typeOfGeneratingProcess=7)
        marked('deviation', setLocalDefinition=1, marsType='fcstdev')
        for name, process in ('ice-mean', 0), ('ice-deviation', 6):
            marked(name, shortName='ci', productDefinitionTemplateNumber=8, typeOfStatisticalProcessing=process)
        def patched(section, offset, content):
            at = 16
            while good[at + 4] != section: at += int.from_bytes(good[at:at + 4], 'big')
            return good[:at + offset] + content + good[at + offset + len(content):]
        open('mixed', 'wb').write(patched(4, 7, (60000).to_bytes(2, 'big')) + patched(3, 12, (60000).to_bytes(2, 'big'))
            + e.codes_get_message(message('GRIB2', None, gridDefinitionTemplateNumber=90)) + patched(3, 34, (10**9).to_bytes(4, 'big'))
            + patched(1, 12, (2999).to_bytes(2, 'big')) + good)
        """);
}
