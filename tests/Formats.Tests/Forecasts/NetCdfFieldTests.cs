using Windstream.Formats;
using Windstream.Formats.Forecasts;
using Windstream.Science.Forecasts;
using Windstream.Science.Geography;
using static Windstream.Science.Forecasts.ModelQuantity;

namespace Windstream.Tests.Forecasts;

/// <summary>The layouts that the centres use, written by xarray.</summary>
public sealed class NetCdfFieldTests(NetCdfFieldTests.Files files) : IClassFixture<NetCdfFieldTests.Files>
{
    private static readonly DateTime Midnight = new(2024, 1, 10, 0, 0, 0, DateTimeKind.Utc);

    [Theory]
    [InlineData("nanoseconds.nc", WaveHeight, 1)]
    [InlineData("transposed.nc", WaveHeight, 1)]
    [InlineData("steps.nc", WaveHeight, 1)]
    [InlineData("steps-only.nc", WaveHeight, 1)]
    [InlineData("versions.nc", WaveHeight, 1)]
    [InlineData("heights.nc", WindU, 1)]
    [InlineData("units.nc", WindU, 1852 / 3600.0)]
    [InlineData("units.nc", IceFraction, 0.01)]
    [InlineData("units.nc", SeaSurfaceTemperature, 1, 273.15)]
    [InlineData("units.nc", MeanWaveDirection, 1, 180)]
    [InlineData("more-units.nc", WaterVapour, 1)]
    [InlineData("more-units.nc", IceFraction, 0.01)]
    public void Every_layout_gives_the_right_value(string name, ModelQuantity quantity, double factor, double offset = 0) =>
        Assert.Equal(
            (1.5 + 10.5 + 0.1 * 1.5) * factor + offset,
            ModelFiles.Sampler(files[name]).Sample(quantity, Midnight.AddHours(1.5), new(10.5, 180.5), Interpolation.Bilinear),
            0.002);

    [Theory]
    [InlineData("steps.nc")]
    [InlineData("steps-only.nc")]
    [InlineData("nanoseconds.nc")]
    public void The_run_is_read_or_else_is_the_first_time(string name) =>
        Assert.Equal(
            [(Midnight, Midnight), (Midnight, Midnight.AddHours(3))],
            ModelFiles.Fields(files[name]).Select(field => (field.Header.Run, field.Header.Valid)));

    // Snyder's worked examples for the ellipsoid (Map Projections: A Working Manual), and the origin of a rotated grid.
    [Theory]
    [InlineData("lambert.nc", 35, -75, 18.944109, 15.646495)]
    [InlineData("polar.nc", -75, 150, -15.400336, -5.605264)]
    [InlineData("polar-other-names.nc", -75, 150, -15.400336, -5.605264)]
    [InlineData("rotated.nc", 51, 10, 0, 1)]
    public void Grid_mappings_put_a_place_at_its_coordinates(string name, double latitude, double longitude, double x, double y) =>
        Assert.Equal(
            [x, y],
            ModelFiles.Fields(files[name]).Select(field => field.Sample(new GeoPoint(latitude, longitude), Interpolation.Bilinear)),
            (a, b) => Math.Abs(a - b) < 1e-4);

    [Fact]
    public void Winds_at_other_heights_are_not_used() => Assert.Empty(ModelFiles.Fields(files["aloft.nc"]));

    [Theory]
    [InlineData("sinusoidal.nc", "grid mapping sinusoidal is not supported")]
    [InlineData("fathoms.nc", "'fathoms'")]
    [InlineData("timeless.nc", "no time coordinate")]
    [InlineData("calendar.nc", "360_day")]
    public void What_cannot_be_used_is_refused_by_name(string name, string cause) =>
        Assert.Contains(cause, ModelFiles.Refusal(files[name]));

    [Fact]
    public void Values_are_decoded_and_checked_only_when_they_are_asked_for() => Assert.All(
        ModelFiles.Findings(files["celsius-unsaid.nc"]),
        finding =>
            Assert.Contains("outside the possible", Assert.Throws<BadInputException>(Assert.IsType<FoundField>(finding).Read).Message));

    public sealed class Files() : MadeFiles(
        """
        import numpy as np, xarray as xr
        hours, lat, start = np.array([0, 3]), np.array([12, 11, 9.5]), np.datetime64('2024-01-10', 'ns')
        steps = hours * np.timedelta64(3600 * 10**9, 'ns')
        v = xr.DataArray(hours[:, None, None] + lat[:, None] + 0.1 * np.arange(4),
            dict(time=start + steps, lat=lat, lon=[179., -180, -179, -178]), ('time', 'lat', 'lon'))
        def save(name, encoding=None, **variables): xr.Dataset(variables).to_netcdf(name + '.nc', encoding=encoding)
        def named(array, standard_name, units='m s-1'): return array.assign_attrs(standard_name=standard_name, units=units)
        save('nanoseconds', dict(time=dict(units='nanoseconds since 1970-01-01', dtype='int64')), swh=v)
        save('transposed', dict(time=dict(units='days since 1858-11-17', dtype='float64')), VHM0=v.transpose('lon', 'time', 'lat')[::-1])
        stepped = v.rename(time='step').assign_coords(step=steps, time=((), start, dict(standard_name='forecast_reference_time')))
        save('steps', swh=stepped.assign_coords(valid_time=('step', start + steps)))
        save('steps-only', swh=stepped.assign_coords(time=start))
        save('versions', swh=xr.concat([v.where(v.time == start), v.where(v.time > start)], 'expver'))
        save('heights', wind=named(xr.concat([v * 2, v], 'z').assign_coords(z=('z', [80., 10], dict(units='m'))), 'eastward_wind'))
        save('units', a=named(v, 'eastward_wind', 'knots'), b=named(v, 'sea_ice_area_fraction', '%'),
            c=named(v, 'sea_surface_temperature', 'degrees_C'),
             d=named(v, 'sea_surface_wave_to_direction', 'degree'))
        save('more-units', a=named(v / 1000, 'lwe_thickness_of_atmosphere_mass_content_of_water_vapor', 'm'),
             b=named(v / 100, 'sea_ice_area_fraction', 'fraction (between 0 and 1)'))
        save('aloft', u100=named(v, 'eastward_wind'), v=named(v.expand_dims('p').assign_coords(p=('p', [850.], dict(units='hPa'))),
            'northward_wind'))
        save('fathoms', swh=v.assign_attrs(units='fathoms'))
        save('timeless', swh=v[0].drop_vars('time'))
        save('calendar', swh=v.assign_coords(time=('time', hours, dict(units='hours since 2024-01-10', calendar='360_day'))))
        save('celsius-unsaid', sst=v)
        def mapped(name, unit, scale, **mapping):
            axis = np.linspace(-20, 20, 5)
            grid = xr.DataArray(np.tile(axis, (5, 1)), dict(y=('y', axis * scale, dict(units=unit)),
                x=('x', axis * scale, dict(units=unit)), time=start),
                                ('y', 'x'), attrs=dict(grid_mapping='crs'))
            save(name, u10=grid, v10=grid.copy(data=grid.values.T), crs=xr.DataArray(0, attrs=mapping))
        mapped('lambert', 'm', 1e5, grid_mapping_name='lambert_conformal_conic', standard_parallel=[33., 45.],
            longitude_of_central_meridian=-96.,
               latitude_of_projection_origin=23., semi_major_axis=6378206.4, semi_minor_axis=6356583.8)
        mapped('polar', 'km', 100, grid_mapping_name='polar_stereographic', standard_parallel=-71.,
            straight_vertical_longitude_from_pole=-100.,
               latitude_of_projection_origin=-90., semi_major_axis=6378388., inverse_flattening=297.)
        mapped('polar-other-names', 'km', 100, grid_mapping_name='polar_stereographic', standard_parallel=-71.,
               longitude_of_projection_origin=-100., semi_major_axis=6378388., inverse_flattening=297.)
        mapped('rotated', 'degrees', 1, grid_mapping_name='rotated_latitude_longitude', grid_north_pole_latitude=40.,
            grid_north_pole_longitude=-170.)
        xr.Dataset(dict(swh=xr.open_dataset('polar.nc').u10, crs=xr.DataArray(0,
            attrs=dict(grid_mapping_name='sinusoidal')))).to_netcdf('sinusoidal.nc')
        """);
}
