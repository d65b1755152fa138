namespace Windstream.Tests.Forecasts;

[CollectionDefinition]
public sealed class WithMadeForecasts : ICollectionFixture<MadeForecasts>;

/// <summary>
/// Forecasts of <see cref="GivenForecasts.TrueWind"/> around 58 N 20 E, in many forms. pyproj places and turns them, and xarray and
/// ecCodes write them.
/// </summary>
public sealed class MadeForecasts() : MadeFiles(
    """
    import numpy as np, xarray as xr, eccodes as e, pyproj
    run, hours = np.datetime64('2024-03-05T06', 'ns'), np.array([3, 4])
    times = run + hours * np.timedelta64(3600, 's')
    def truth(lat, lon):
        y, x, h = np.radians(lat), np.radians(lon), hours[:, None, None]
        return 6 + 3 * np.sin(8 * x) * np.cos(y) + 0.8 * h, 4 + 3 * np.cos(9 * y) - 0.5 * h
    def polar(u, v): return np.hypot(u, v), np.degrees(np.arctan2(-u, -v)) % 360
    def save(name, data):
        os.makedirs(os.path.dirname(name) or '.', exist_ok=True)
        data.to_netcdf(name + '.nc')
    class Map:
        def __init__(m, proj, step=15e3):
            m.crs = pyproj.CRS(proj)
            back = pyproj.Transformer.from_crs(m.crs, m.crs.source_crs or m.crs.geodetic_crs, always_xy=True).transform
            centre = back(20, 58, direction='INVERSE')
            m.x, m.y = centre[0] + step * np.arange(-15, 15), centre[1] + step * np.arange(-12, 13)
            x, y = np.meshgrid(m.x, m.y)
            m.lon, m.lat = back(x, y)
            turn = np.radians(m.crs.get_geod().inv(m.lon, m.lat, *back(x, y + step / 100))[0])
            m.east, m.north = truth(m.lat, m.lon)
            m.u, m.v = m.east * np.cos(turn) - m.north * np.sin(turn), m.north * np.cos(turn) + m.east * np.sin(turn)
        def data(m, u=dict(standard_name='x_wind'), v=dict(standard_name='y_wind'), **shared):
            return xr.Dataset(dict(u10=(('time', 'y', 'x'), m.u, {**u, **shared}), v10=(('time', 'y', 'x'), m.v, {**v, **shared})),
                dict(time=times))
        def placed(m, data): return data.assign_coords(latitude=(('y', 'x'), m.lat), longitude=(('y', 'x'), m.lon % 360))
        def mapped(m, **mapping):
            return m.data(grid_mapping='crs').assign(crs=xr.DataArray(0, attrs=mapping)).assign_coords(
                x=('x', m.x, dict(units='m')), y=('y', m.y, dict(units='m')))
    projections = dict(
        lcc='+proj=lcc +lat_1=40 +lat_2=60 +lat_0=50 +lon_0=-10 +x_0=400000 +y_0=100000 +ellps=WGS84',
        merc='+proj=merc +lat_ts=50 +lon_0=5 +ellps=WGS84', polar='+proj=stere +lat_0=90 +lon_0=-45 +k=0.97 +ellps=WGS84',
        stere='+proj=stere +lat_0=50 +lon_0=0 +k=0.999 +ellps=intl', laea='+proj=laea +lat_0=55 +lon_0=10 +x_0=4321000 +ellps=GRS80',
        utm='+proj=utm +zone=32 +datum=WGS84', rotated='+proj=ob_tran +o_proj=longlat +o_lat_p=35 +o_lon_p=0 +lon_0=-10 +R=6371000')
    for name, proj in projections.items():
        m = Map(proj, 0.13 if name == 'rotated' else 15e3)
        save(f'{name}-cf', m.mapped(**{key: value for key, value in m.crs.to_cf().items() if key != 'crs_wkt'}))
        save(f'{name}-proj', m.mapped(proj4=proj))
        save(f'{name}-points', m.placed(m.data()))
    m = Map(projections['lcc'])
    save('points-transposed', m.placed(m.data()).transpose('x', 'time', 'y'))
    save('points-southward', m.placed(m.data()).isel(y=slice(None, None, -1)))
    holed = m.placed(m.data()).copy(deep=True)
    holed.latitude[:3, :3], holed.longitude[:3, :3], holed.latitude[-1, -1] = 0, 0, np.nan
    save('points-with-holes', holed)
    save('unknown-mapping-with-points', m.placed(m.mapped(grid_mapping_name='albers_conical_equal_area')))
    save('wrong-mapping-with-points', m.placed(m.mapped(proj4=projections['lcc'].replace('+x_0=400000', ''))))
    save('global-proj', m.mapped().drop_vars('crs').assign_attrs(proj4_string=projections['lcc']))
    save('unknown-frame', m.placed(m.data({}, {})))
    earthly = m.placed(m.data({}, {})).copy(data=dict(u10=m.east, v10=m.north))
    save('earth-relative', earthly)
    sphere = Map('+proj=lcc +lat_1=50 +lat_2=50 +lon_0=-10 +R=6371229')
    first = lambda m: dict(latitudeOfFirstGridPointInDegrees=m.lat[0, 0], longitudeOfFirstGridPointInDegrees=m.lon[0, 0])
    cone = dict(Nx=30, Ny=25, DxInMetres=15e3, DyInMetres=15e3, LoVInDegrees=350., Latin1InDegrees=50., Latin2InDegrees=50.,
        **first(sphere))
    cfgrib = sphere.data(dict(standard_name='eastward_wind'), dict(standard_name='northward_wind'),
        **{'GRIB_' + key: value for key, value in dict(cone, gridType='lambert', jScansPositively=1, uvRelativeToGrid=1).items()})
    save('cfgrib-attributes-only', cfgrib)
    save('cfgrib-subset', sphere.placed(cfgrib).isel(x=slice(3, None), y=slice(2, None, 2)))
    save('cfgrib-with-mapping', cfgrib.assign(crs=xr.DataArray(0, attrs=sphere.crs.to_cf())).assign_coords(
        x=('x', sphere.x, dict(units='m')), y=('y', sphere.y, dict(units='m'))))

    lat, lon = np.arange(55, 61, .2), np.arange(15, 25, .2)
    u, v = (xr.DataArray(a, dict(time=times, lat=lat, lon=lon)) for a in truth(*np.meshgrid(lat, lon, indexing='ij')))
    wind, (speed, direction) = xr.Dataset(dict(u10=u, v10=v)), polar(u, v)
    def stepped(name, step, unit='hours', start='time'):
        data = wind.rename(time=name).assign_coords({name: (name, step, dict(units=unit))})
        return data.expand_dims({start: [run]})
    save('lead-minutes', stepped('forecast_offset', 60 * hours, 'minutes', 'init_time'))
    save('lead-since', stepped('leadtime', hours, 'hours since 2024-03-05 06:00'))
    save('lead-without-unit', stepped('lead_time', hours, '').isel(lead_time=[0])[['u10']])
    save('lead-any-name', stepped('horizon', hours))
    save('lead-attribute', stepped('fhr', hours, '').isel(time=0, drop=True).assign_attrs(initial_time='03/05/2024 (06:00)'))
    for i in 0, 1:
        save(f'lead-of-one/{i}', stepped('lead_time', hours).isel(lead_time=[i]))
        save(f'lead-scalar/{i}', stepped('step', hours).isel(step=i, time=0))
        valid = wind.isel(time=i).assign_coords(forecast_period=((), hours[i], dict(units='hours')))
        valid.time.attrs['standard_name'] = 'time'
        save(f'valid-with-period/{i}', valid)
        save(f'titled-steps/{i}', wind.isel(time=[i]).assign_attrs(title=f'HARMONIE run of 5 March 2024 06:00 UTC, step +{hours[i]}h'))
    save('titled-components/u', wind[['u10']].assign_attrs(title='COSMO 10m zonal wind'))
    save('titled-components/v', wind[['v10']].assign_attrs(title='COSMO 10m meridional wind'))
    save('speed-and-to', xr.Dataset(dict(a=(speed * 3.6).assign_attrs(standard_name='wind_speed', units='km/h'),
        b=((direction + 180) % 360).assign_attrs(standard_name='wind_to_direction'))))
    def pair(name, speed_is={}, direction_is={}, turn=0):
        save(name, xr.Dataset(dict(wind_speed=speed.assign_attrs(speed_is), wdir=((direction + turn) % 360).assign_attrs(direction_is))))
    pair('to-in-words', dict(long_name='Wind at 10 m'), dict(long_name='Direction the wind blows towards, from true north'), 180)
    pair('aloft-in-words', *2 * [dict(long_name='Wind at 100 m')])
    pair('gusts', *2 * [dict(standard_name='wind_speed_of_gust')])
    save('unit-in-name', xr.Dataset(dict(wind_speed_10m_kt=speed * 3600 / 1852, wind_direction_10m_deg=direction)))
    save('bare-heights', xr.concat([2 * wind, wind], 'height').assign_coords(height=[100, 10]))
    save('control-last', xr.concat([2 * wind, wind], 'ensemble0').assign_coords(ensemble0=[1, 0]))
    save('lead-seconds', stepped('lead_seconds', 3600 * hours, 's', 'forecast_start'))
    for i in 0, 1:
        save(f'other-time-first/{i}', xr.Dataset(coords=dict(begun=run)).merge(wind.isel(time=i)))
    save('speed-apart/s', xr.Dataset(dict(si10=speed)))
    save('speed-apart/d', xr.Dataset(dict(wdir10=direction)))
    save('own-names', xr.Dataset(dict(Vitesse=(speed * 3600 / 1852).assign_attrs(long_name='Surface wind'), Cap=direction,
        msl=u * 0 + 1e5)))
    for i in range(6):
        save(f'nameless-{i}/a', wind + i)
        save(f'nameless-{i}/b', -wind - i)
    save('half-of-two/a', wind[['u10']].assign_attrs(source='Alpha'))
    save('half-of-two/b', wind[['v10']].assign_attrs(source='Beta'))
    save('half-and-whole/a', (wind[['u10']] + 5).isel(lon=slice(1, None)))
    save('half-and-whole/b', wind.isel(lat=slice(None, None, 2)))
    def coded(name, quantity, value, code, encoding={}, **attributes):
        field = xr.full_like(u, value).where(u.lon > 16, code).assign_attrs(attributes)
        field.encoding.update(encoding)
        save(name, xr.Dataset({quantity: field}))
    coded('mask-with-ice', 'slmsk', 2, 1)
    coded('mask-by-meanings', 'landmask', 1, 3, flag_values=[1, 2, 3], flag_meanings='open_water sea_ice land')
    coded('mask-of-sea', 'landmask', 1, 0, long_name='mask (0=land, 1=sea)')
    coded('mask-of-land', 'landmask', 0, 1, long_name='fraction of land: 0 to 1 (sea=0, land=1)')
    coded('ice-unpacked', 'siconc', .8, 2.54, flag_values=[251, 254], flag_meanings='pole_hole land')
    coded('ice-percent-codes', 'ice_conc', 80, 120, units='%', valid_range=[0, 100])
    coded('ice-negative-code', 'ice_conc', 80, -1, units='%', flag_values=[-1], flag_meanings='land')
    coded('ice-undeclared', 'siconc', .8, 2.54)
    coded('ice-wrong-unit', 'siconc', .8, u * 10, valid_range=[0, 1])
    coded('ice-small-percent', 'siconc', .8, 0, units='%')

    def grib(name, m, fields, sample='GRIB2', **grid):
        with open(name, 'ab') as file:
            for keys, values in fields:
                for step, field in zip(hours, values):
                    h = e.codes_grib_new_from_samples(sample)
                    for key, value in {**grid, 'dataDate': 20240305, 'dataTime': 600, 'bitsPerValue': 24, **keys,
                        'step': int(step)}.items():
                        e.codes_set(h, key, value)
                    e.codes_set_values(h, np.ravel(field))
                    e.codes_write(h, file)
    parts = lambda m, **keys: [(dict(keys, shortName='10u'), m.u), (dict(keys, shortName='10v'), m.v)]
    plane = dict(shapeOfTheEarth=6, scanningMode=64, resolutionAndComponentFlags=56)
    lambert = dict(gridDefinitionTemplateNumber=30, **plane, **cone)
    m = Map('+proj=merc +lat_ts=50 +R=6371229')
    grib('mercator.grib', m, parts(m), gridDefinitionTemplateNumber=10, **plane, **first(m), Ni=30, Nj=25, LaDInDegrees=50., Di=15000000,
        Dj=15000000)
    m = Map('+proj=laea +lat_0=55 +lon_0=10 +R=6371229')
    grib('azimuthal.grib', m, parts(m), gridDefinitionTemplateNumber=140, **plane, **first(m), Nx=30, Ny=25, standardParallelInDegrees=55.,
        centralLongitudeInDegrees=10., xDirectionGridLengthInMillimetres=15000000, yDirectionGridLengthInMillimetres=15000000)
    at10 = dict(typeOfFirstFixedSurface=103, level=10, parameterCategory=2)
    speed, direction = polar(sphere.east, sphere.north)
    grib('speed.grib', sphere, [(dict(at10, parameterNumber=1), speed), (dict(at10, parameterNumber=0), direction)], **lambert)
    grib('own-numbers.grib', sphere, [(dict(at10, parameterNumber=240), sphere.u), (dict(at10, parameterNumber=241), sphere.v)], **lambert)
    grib('twice.grib', sphere, parts(sphere) + [(keys, -values) for keys, values in parts(sphere)], **lambert)
    grib('repeated.grib', sphere, 2 * parts(sphere), **lambert)
    grib('spread.grib', sphere, parts(sphere, productDefinitionTemplateNumber=2, derivedForecast=4), **lambert)
    for process, step in (81, 0), (96, 1):
        grib('gfs.grib', sphere, [(keys, values[step:step + 1])
            for keys, values in parts(sphere, centre=7, generatingProcessIdentifier=process)],
            **lambert)
        hours = hours[::-1]
    """);
