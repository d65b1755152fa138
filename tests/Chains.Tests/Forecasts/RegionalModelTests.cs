using System.Text.Json;
using Windstream.Science.Geography;

namespace Windstream.Tests.Forecasts;

/// <summary>Real regional forecasts. pyproj places their points and turns their winds, and ecCodes and netCDF4 read them.</summary>
public sealed class RegionalModelTests
{
    // For each file, 300 points as seconds since 1970, latitude, longitude, u and v.
    private const string Oracle =
        """
        import json, os, sys, numpy as np, eccodes as e, netCDF4, pyproj
        os.chdir(sys.argv[1])
        def seconds(text): return int(np.datetime64(text, 's').astype(int))
        def points(time, lat, lon, u, v, azimuth):
            c, s = np.cos(np.radians(azimuth)), np.sin(np.radians(azimuth))
            columns = [np.array(np.broadcast_to(a, u.shape), float)[1:-1, 1:-1].ravel()
                for a in (time, lat, lon, u * c + v * s, v * c - u * s)]
            return np.random.default_rng(1).permutation(np.transpose(columns))[:300].tolist()
        def on_map(time, proj, x, y, u, v):
            crs = pyproj.CRS(proj)
            back = pyproj.Transformer.from_crs(crs, crs.source_crs or crs.geodetic_crs, always_xy=True).transform
            x, y = np.meshgrid(np.array(x, float), np.array(y, float))
            (lon, lat), ahead = back(x, y), back(x, y + abs(y[1, 0] - y[0, 0]) / 100)
            return points(time, lat, lon, u, v, crs.get_geod().inv(lon, lat, *ahead)[0])
        def grib(name):
            file, winds = open(name, 'rb'), {}
            e.codes_grib_multi_support_on()
            while h := e.codes_grib_new_from_file(file): winds[e.codes_get(h, 'shortName')] = h
            key = lambda name: e.codes_get_double(winds['10u'], name)
            nx, ny, date = int(key('Ni')), int(key('Nj')), str(int(key('validityDate')))
            assert key('uvRelativeToGrid') == 1 and key('scanningMode') == 64
            u, v = (e.codes_get_values(winds[short]).reshape(ny, nx) for short in ('10u', '10v'))
            time = seconds(f'{date[:4]}-{date[4:6]}-{date[6:]}') + 36 * key('validityTime')
            lon, lat = key('longitudeOfFirstGridPointInDegrees'), key('latitudeOfFirstGridPointInDegrees')
            if e.codes_get(winds['10u'], 'gridType') == 'rotated_ll':
                proj = '+proj=ob_tran +o_proj=longlat +R=6371000 +o_lat_p=%r +lon_0=%r' % (
                    -key('latitudeOfSouthernPoleInDegrees'), key('longitudeOfSouthernPoleInDegrees'))
                return on_map(time, proj, np.linspace(lon, key('longitudeOfLastGridPointInDegrees'), nx),
                    np.linspace(lat, key('latitudeOfLastGridPointInDegrees'), ny), u, v)
            axes = [key(f'earth{axis}AxisInMetres') for axis in ('Major', 'Minor')] if key('earthIsOblate') else [key('radius')] * 2
            proj = '+proj=lcc +a=%r +b=%r +lon_0=%r +lat_1=%r +lat_2=%r' % (
                *axes, *(key(k + 'InDegrees') for k in ('LoV', 'Latin1', 'Latin2')))
            x, y = pyproj.Proj(proj)(lon, lat)
            return on_map(time, proj, x + key('DxInMetres') * np.arange(nx), y + key('DyInMetres') * np.arange(ny), u, v)
        def netcdf(name):
            f = netCDF4.Dataset(name)
            if 'XLAT' in f.variables:
                # Mercator's grid north is true north. The nest follows a hurricane, so each time has its own positions.
                return [point for t, time in enumerate(netCDF4.chartostring(f['Times'][:])) for point in points(
                    seconds(time.replace('_', 'T')), *(f[name][t] for name in ('XLAT', 'XLONG', 'U10', 'V10')), 0)[:75]]
            u, v = (f.get_variables_by_attributes(standard_name=axis + '_wind')[0] for axis in 'xy')
            proj = next(text for text in f[u.grid_mapping].__dict__.values() if '+proj' in str(text))
            return on_map(f['time'][-1], proj, f['x'][:], f['y'][:], u[-1], v[-1])
        print(json.dumps({name: netcdf(name) if name.endswith('.nc') else grib(name) for name in os.listdir()}))
        """;

    [Fact]
    public void Every_file_is_read_and_its_true_north_winds_are_those_of_pyproj()
    {
        var folder = SharedData.PathOf("regional-models");
        var expected = JsonSerializer.Deserialize<Dictionary<string, double[][]>>(Tool.Python(Oracle, folder))!;

        Assert.InRange(expected.Count, 7, int.MaxValue);
        Assert.All(expected, file =>
        {
            var given = new GivenForecasts(Path.Combine(folder, file.Key));
            var sampler = given.Sampler(DateTime.UnixEpoch.AddSeconds(file.Value[0][0]));
            var pairs = Array.ConvertAll(file.Value, point => (
                Theirs: new WindVector(point[3], point[4]),
                Ours: sampler.Wind(DateTime.UnixEpoch.AddSeconds(point[0]), new(point[1], point[2]))));

            Assert.Empty(given.Rejects.Concat(given.Warnings));
            Assert.All(pairs, pair => GivenForecasts.AssertSame(pair.Theirs, pair.Ours));
            TestContext.Current.TestOutputHelper!.WriteLine(
                $"{file.Key}: {pairs.Length} points, at most {pairs.Max(pair => Math.Abs(pair.Ours.Speed - pair.Theirs.Speed)):0.0000} m/s "
                + $"and {pairs.Max(pair => Angles.Between(pair.Ours.Direction, pair.Theirs.Direction)):0.000} degrees");
        });
    }

    [Fact]
    public void A_nest_that_follows_a_storm_is_joined_in_time()
    {
        var noon = new DateTime(2005, 8, 28, 12, 0, 0, DateTimeKind.Utc);
        var sampler = new GivenForecasts(SharedData.PathOf("regional-models/ci_test_file.nc")).Sampler(noon);
        WindVector At(double hours) => sampler.Wind(noon.AddHours(hours), new(24, -90));

        Assert.False(At(1).IsMissing);
        Assert.Equal((2 * At(0).U + At(3).U) / 3, At(1).U, 1e-9);
        Assert.Equal((2 * At(0).V + At(3).V) / 3, At(1).V, 1e-9);
    }
}
