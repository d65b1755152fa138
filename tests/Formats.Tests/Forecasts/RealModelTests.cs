using System.Globalization;
using Windstream.Formats.Forecasts;
using Windstream.Science.Forecasts;
using Windstream.Science.Geography;

namespace Windstream.Tests.Forecasts;

public sealed class RealModelTests
{
    [Theory]
    [FullSuite]
    [InlineData("10u_sfc.grib", "10u")]
    [InlineData("10v_sfc.grib", "10v")]
    [InlineData("aifs-single-wave.grib2", "swh")]
    [InlineData("era5_lsm.grib", "lsm")]
    [InlineData("gfs.t12z.pgrbf120.2p5deg.grib2", "sp 2t 2sh 2r 10u 10v tcwv=pwat lsm ci msl=prmsl")]
    [InlineData("gfswave.t18z.atlocn.0p16.f001.grib2", "10u=u 10v=v swh pp1d=perpw")]
    [InlineData("reduced_gg.grib", "10u")]
    [InlineData("reduced_latlon_surface.grib2", "swh")]
    [InlineData("wind.grib", "10u 10v")]
    [InlineData("alternate-scanning.grib", "2t")]
    public void Grib_values_lie_where_eccodes_puts_them(string name, string quantities)
    {
        // ecCodes 2.28 leaves alternate rows reversed, so the script turns them as cfgrib does.
        const string Script = """
            import sys, json, eccodes as e, numpy as np
            e.codes_grib_multi_support_on()
            out = []
            with open(sys.argv[1], 'rb') as f:
                while h := e.codes_grib_new_from_file(f):
                    if not e.codes_is_defined(h, 'shortName') or e.codes_get(h, 'shortName') not in sys.argv[2:]: continue
                    if e.codes_get(h, 'shortName') in 'uv' and e.codes_get(h, 'typeOfLevel') != 'surface': continue
                    lat, lon, values = (e.codes_get_array(h, key) for key in ('latitudes', 'longitudes', 'values'))
                    if e.codes_get(h, 'scanningMode') & 16:
                        rows = values.reshape(e.codes_get(h, 'Nj'), -1); rows[1::2] = rows[1::2, ::-1].copy()
                    if e.codes_get(h, 'scanningMode') & 32:
                        ends = [e.codes_get(h, f'{axis}Of{end}GridPointInDegrees') for axis in ('latitude', 'longitude')
                            for end in ('First', 'Last')]
                        lat, lon = (a.ravel() for a in np.meshgrid(np.linspace(*ends[:2], e.codes_get(h, 'Nj')),
                            np.linspace(*ends[2:], e.codes_get(h, 'Ni'))))
                    picks = np.random.default_rng(1).integers(0, len(values), 400)
                    out.append([[e.codes_get(h, 'validityDate'), e.codes_get(h, 'validityTime')]] + [[lat[i], lon[i], values[i]]
                        for i in picks])
            print(json.dumps(out))
            """;
        var (path, names) = (SharedData.PathOf("model/" + name), quantities.Split(' ').Select(pair => pair.Split('=')).ToArray());
        var expected = ModelFiles.Python<double[][][]>(Script, [path, .. names.Select(pair => pair[^1])]);
        var fields = ModelFiles.Fields(path);
        Assert.Equal(names.Select(pair => pair[0]), fields.Select(field => field.Header.Quantity.ShortName()).Distinct());
        Assert.Equal(expected.Length, fields.Count);
        foreach (var (field, points) in fields.Zip(expected))
        {
            Assert.Equal($"{points[0][0]}{points[0][1]:0000}", field.Header.Valid.ToString("yyyyMMddHHmm", CultureInfo.InvariantCulture));
            Assert.All(points.Skip(1), point => Assert.Equal(
                point[2] == 9999 ? double.NaN : point[2],
                field.Sample(new(point[0], point[1]), Interpolation.Nearest),
                Math.Max(1e-4, 1e-7 * point[2])));
        }
    }

    [Theory]
    [FullSuite]
    [InlineData("reduced_gg.grib", "10u")]
    [InlineData("reduced_latlon_surface.grib2", "swh")]
    [InlineData("gfs.t12z.pgrbf120.2p5deg.grib2", "10v")]
    public void Between_grid_points_the_nearest_is_that_of_grib_get(string name, string quantity)
    {
        var path = SharedData.PathOf("model/" + name);
        var field = ModelFiles.Fields(path).Single(field => field.Header.Quantity.ShortName() == quantity);
        foreach (var point in new GeoPoint[] { new(47.13, -30.41), new(-51.71, 179.93), new(-33.21, -0.07) })
        {
            var answer = Tool.Run(
                "grib_get", "-F", "%.6f", "-w", $"shortName={quantity}", "-l", $"{point.Latitude},{point.Longitude},1", path).Checked;
            Assert.Equal(double.Parse(answer, CultureInfo.InvariantCulture), field.Sample(point, Interpolation.Nearest), 1e-5);
        }
    }

    [Theory]
    [FullSuite]
    [InlineData("model/ERA5_DutchCoast.nc", "swh mwd mwp pp1d")]
    [InlineData("model/CMEMS_DutchCoast_2017-10-28.nc", "swh=VHM0 mwd=VMDR pp1d=VTPK")]
    [InlineData("model/ESACCI-LC-L4-WB-Ocean-Map_05deg.nc", "lsm=band_1")]
    [InlineData("vapour/era5.tcwv.20100101.nc", "tcwv 2t=t2m")]
    public void Netcdf_values_are_those_that_xarray_interpolates(string name, string quantities)
    {
        const string Script = """
            import sys, json, numpy as np, xarray as xr
            data, out, random = xr.open_dataset(sys.argv[1]), [], np.random.default_rng(1)
            for name in sys.argv[2:]:
                v = data[name].astype('f8')
                v = v.assign_coords({d: (v[d].values - np.datetime64(0, 's'))
                    / np.timedelta64(1, 's') if d == 'time' else v[d].values.astype('f8') for d in v.dims})
                at = {d: xr.DataArray(random.uniform(v[d].min(), v[d].max(), 300), dims='p') for d in v.dims}
                turn = np.radians(v)
                value = np.degrees(np.arctan2(np.sin(turn).interp(at), np.cos(turn).interp(at))) % 360 if name in ('mwd',
                    'VMDR') else v.interp(at)
                out.append(np.nan_to_num(np.c_[at.get('time', np.zeros(300)), at[v.dims[-2]], at[v.dims[-1]], value], nan=9999).tolist())
            print(json.dumps(out))
            """;
        var (path, names) = (SharedData.PathOf(name), quantities.Split(' ').Select(pair => pair.Split('=')).ToArray());
        var sampler = ModelFiles.Sampler(path);
        foreach (var (pair, points) in names.Zip(ModelFiles.Python<double[][][]>(Script, [path, .. names.Select(pair => pair[^1])])))
        {
            // We take the direction at each time before we interpolate in time, and the script does both at once.
            Assert.Contains(points, point => point[3] != 9999);
            Assert.All(points, point => Assert.Equal(
                point[3] == 9999 ? double.NaN : point[3],
                sampler.Sample(
                    ModelQuantities.FromShortName(pair[0])!.Value,
                    DateTime.UnixEpoch.AddSeconds(point[0]),
                    new(point[1], point[2]),
                    Interpolation.Bilinear),
                pair[0] == "mwd" ? 1 : 2e-4));
        }
    }

    [Fact]
    public void Staggered_wind_components_make_one_wind()
    {
        var (path, point) = (SharedData.PathOf("model/wind.grib"), new GeoPoint(55, 3));
        var fields = ModelFiles.Fields(path);
        Assert.NotEqual(fields[0].Header.GridKey, fields[1].Header.GridKey);
        Assert.Equal(
            new WindVector(fields[0].Sample(point, Interpolation.Bilinear), fields[1].Sample(point, Interpolation.Bilinear)),
            ModelFiles.Sampler(path).Wind(new(2013, 12, 5, 6, 0, 0, DateTimeKind.Utc), point));
    }

    [Theory]
    [InlineData("ecmwf_uv1000_O80.grib")]
    [InlineData("scanning_mode_64.grib")]
    public void Winds_aloft_and_skin_temperature_are_not_taken_for_ours(string name) =>
        Assert.Empty(ModelFiles.Fields(SharedData.PathOf("model/" + name)));

    [Theory]
    [InlineData("altimeter")]
    [InlineData("buoy")]
    [InlineData("spectra")]
    [InlineData("triple")]
    [InlineData("vapour")]
    public void Tracks_buoys_swaths_and_spectra_are_not_taken_for_models(string folder) => Assert.All(
        Directory.GetFiles(SharedData.PathOf(folder), "*.nc*", SearchOption.AllDirectories)
            .Where(path => !path.Contains("era5.tcwv", StringComparison.Ordinal)),
        path => Assert.All(NetCdfFieldReader.Read(path, isModel: folder != "vapour"), finding => Assert.IsType<PassedField>(finding)));

    [Fact]
    public void The_screening_of_the_made_ers_case_finds_its_land_and_ice()
    {
        var sampler = ModelFiles.Sampler(SharedData.PathOf("made/ers-stations/forecast.grib"));
        var rows = File.ReadLines(SharedData.PathOf("made/ers-stations/nodes.csv")).Select(line => line.Split(',')).ToArray();
        string Cell(string[] row, string name) => row[Array.IndexOf(rows[0], name)];
        double Number(string[] row, string name) => double.Parse(Cell(row, name), CultureInfo.InvariantCulture);
        Assert.All(rows.Skip(1).Where(row => Cell(row, "surface") != "edge"), row =>
        {
            var around = sampler.Surroundings(
                DateTimeOffset.Parse(Cell(row, "time"), CultureInfo.InvariantCulture).UtcDateTime,
                new(Number(row, "lat"), Number(row, "lon")));
            Assert.False(around.Wind.IsMissing);
            Assert.Equal(Cell(row, "surface"), around.LandFraction > 0.02 ? "land" : around.SeaSurfaceTemperature < 273.16 ? "ice" : "sea");
        });
    }
}
