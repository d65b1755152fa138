using Windstream.Engine.Configuration;
using Windstream.Engine.Decoding;
using Windstream.Formats;
using Windstream.Science.Forecasts;
using Windstream.Science.Geography;
using Windstream.Sources.Files;
using static Windstream.Tests.Forecasts.GivenForecasts;

namespace Windstream.Tests.Forecasts;

[Collection<WithMadeForecasts>]
public sealed class ForecastKindTests(MadeForecasts files)
{
    private static readonly GeoPoint Centre = new(58, 20), Coded = new(58, 15.2);

    public static TheoryData<string> Projected =>
    [
        .. "lcc merc polar stere laea utm rotated".Split(' ')
            .SelectMany(name => new[] { $"{name}-cf.nc", $"{name}-proj.nc", $"{name}-points.nc" }),
    ];

    [Theory]
    [MemberData(nameof(Projected))]
    [InlineData("points-transposed.nc")]
    [InlineData("points-southward.nc")]
    [InlineData("points-with-holes.nc")]
    [InlineData("unknown-mapping-with-points.nc")]
    [InlineData("wrong-mapping-with-points.nc")]
    [InlineData("global-proj.nc")]
    [InlineData("cfgrib-attributes-only.nc")]
    [InlineData("cfgrib-subset.nc")]
    [InlineData("cfgrib-with-mapping.nc")]
    [InlineData("lead-minutes.nc")]
    [InlineData("lead-any-name.nc")]
    [InlineData("lead-since.nc")]
    [InlineData("lead-attribute.nc")]
    [InlineData("lead-of-one")]
    [InlineData("lead-scalar")]
    [InlineData("valid-with-period")]
    [InlineData("titled-steps")]
    [InlineData("titled-components")]
    [InlineData("half-and-whole")]
    [InlineData("speed-and-to.nc")]
    [InlineData("speed-apart")]
    [InlineData("to-in-words.nc")]
    [InlineData("unit-in-name.nc")]
    [InlineData("bare-heights.nc")]
    [InlineData("control-last.nc")]
    [InlineData("lead-seconds.nc")]
    [InlineData("other-time-first")]
    [InlineData("mercator.grib")]
    [InlineData("azimuthal.grib")]
    [InlineData("speed.grib")]
    [InlineData("gfs.grib")]
    [InlineData("own-numbers.grib", "Forecasts:Variables:0-2-240@10=10u", "Forecasts:Variables:0-2-241@10=10v")]
    [InlineData("own-names.nc", "Forecasts:Variables:vitesse=wind_speed,knots", "Forecasts:Variables:Cap=10wdir")]
    [InlineData("earth-relative.nc", "Forecasts:Variables:u10=eastward_wind", "Forecasts:Variables:v10=northward_wind")]
    public void Every_form_gives_the_true_wind_and_none_beyond_its_grid(string name, params string[] settings)
    {
        var given = new GivenForecasts([files[name]], settings);
        var sampler = given.Sampler();

        Assert.Empty(given.Rejects.Concat(given.Warnings));
        Assert.All(
            Enumerable.Range(-10, 21).Select(step => new GeoPoint(58 + 0.07 * step, 20 + Math.Sin(step))),
            point => AssertSame(TrueWind(Time, point), sampler.Wind(Time, point)));
        Assert.All(new GeoPoint[] { new(50, 20), new(30, 10), new(-58, -160) }, point => Assert.True(sampler.Wind(Time, point).IsMissing));
    }

    [Fact]
    public void Two_files_that_do_not_name_their_models_are_not_mixed() => Assert.All(Enumerable.Range(0, 6), offset =>
    {
        var sampler = new GivenForecasts(files[$"nameless-{offset}"]).Sampler();
        var (truth, wind) = (TrueWind(Time, Centre), sampler.Wind(Time, Centre));

        var sign = Assert.Single(sampler.Used.Select(field => field.Source).Distinct()) == "a.nc" ? 1 : -1;
        AssertSame(new(sign * (truth.U + offset), sign * (truth.V + offset)), wind);
        Assert.Contains("--model NAME=PATH", Assert.Single(Chains.Common.Products.UsedModels.Warnings(sampler)));
    });

    [Theory]
    [InlineData("twice.grib", 1)]
    [InlineData("repeated.grib", 0)]
    public void Different_winds_under_one_header_in_one_file_get_a_warning(string name, int warnings)
    {
        var sampler = new GivenForecasts(files[name]).Sampler();

        Assert.False(sampler.Wind(Time, Centre).IsMissing);
        Assert.Equal(warnings, Chains.Common.Products.UsedModels.Warnings(sampler).Count());
    }

    [Fact]
    public void Components_of_two_models_are_paired_only_when_the_user_gives_them_one_name()
    {
        var apart = new GivenForecasts(files["half-of-two"]).Sampler();

        Assert.True(apart.Wind(Time, Centre).IsMissing);
        Assert.StartsWith("10u is of alpha 2024-03-05T09:00Z and 10v of beta", apart.WhyNoWind(Time, Centre));
        AssertSame(TrueWind(Time, Centre), new GivenForecasts($"one={files["half-of-two"]}").Sampler().Wind(Time, Centre));
    }

    [Fact]
    public void The_next_model_serves_where_the_users_first_has_no_value()
    {
        var sampler = new GivenForecasts([$"small={files["lcc-cf.nc"]}", $"wide={files["lead-minutes.nc"]}"]).Sampler();

        Assert.False(sampler.Wind(Time, Centre).IsMissing);
        Assert.Equal(["small"], sampler.Used.Select(field => field.Header.Model).Distinct());
        Assert.False(sampler.Wind(Time, new(55.1, 15.1)).IsMissing);
        Assert.Equal(["small", "wide"], sampler.Used.Select(field => field.Header.Model).Distinct().Order());
    }

    [Theory]
    [InlineData("lcc-cf.nc", -1, "10u of netcdf begins only at 2024-03-05T09:00Z")]
    [InlineData("lcc-cf.nc", 1, "10u of netcdf ends at 2024-03-05T10:00Z")]
    [InlineData("speed-apart/s.nc", 0, "the forecast of netcdf has only 10si,")]
    public void A_missing_wind_is_explained(string name, int hours, string cause) =>
        Assert.StartsWith(cause, new GivenForecasts(files[name]).Sampler().WhyNoWind(Time.AddHours(hours), Centre));

    [Theory]
    [InlineData("mask-with-ice.nc", ModelQuantity.LandSeaMask, 0, 1)]
    [InlineData("mask-by-meanings.nc", ModelQuantity.LandSeaMask, 0, 1)]
    [InlineData("mask-of-sea.nc", ModelQuantity.LandSeaMask, 0, 1)]
    [InlineData("mask-of-land.nc", ModelQuantity.LandSeaMask, 0, 1)]
    [InlineData("ice-unpacked.nc", ModelQuantity.IceFraction, 0.8, double.NaN)]
    [InlineData("ice-percent-codes.nc", ModelQuantity.IceFraction, 0.8, double.NaN)]
    [InlineData("ice-negative-code.nc", ModelQuantity.IceFraction, 0.8, double.NaN)]
    public void A_code_costs_only_its_own_points(string name, ModelQuantity quantity, double elsewhere, double there)
    {
        var sampler = new GivenForecasts(files[name]).Sampler();

        Assert.Equal(elsewhere, sampler.Sample(quantity, Time, Centre, Interpolation.Bilinear), 1e-6);
        Assert.Equal(there, sampler.Sample(quantity, Time, Coded, Interpolation.Bilinear));
    }

    [Theory]
    [InlineData("ice-undeclared.nc")]
    [InlineData("ice-wrong-unit.nc")]
    public void Impossible_values_that_are_no_declared_codes_refuse_their_field(string name) =>
        Assert.Contains("outside the possible", Assert.Throws<BadInputException>(() => new GivenForecasts(files[name])).Message);

    [Theory]
    [InlineData("unknown-frame.nc", "u10 does not say which way it points")]
    [InlineData("ice-small-percent.nc", "has no value above 1")]
    [InlineData("own-names.nc", "it gives no wind, though it holds Vitesse;")]
    public void What_is_doubtful_or_dropped_gets_a_warning(string name, string warning) =>
        Assert.Contains(warning, Assert.Single(new GivenForecasts(files[name]).Warnings));

    [Theory]
    [InlineData("lead-without-unit.nc", "the step lead_time has the units ''")]
    [InlineData("aloft-in-words.nc", "wind_speed (not at 10 m)")]
    [InlineData("gusts.nc", "wind_speed (a gust or an extreme)")]
    [InlineData("spread.grib", "10u with statistics over time or over an ensemble")]
    [InlineData("own-numbers.grib", "it holds 0-2-240@10, 0-2-241@10")]
    public void A_file_without_a_usable_field_is_refused_with_the_cause(string name, string cause) =>
        Assert.Contains(cause, Assert.Single(new GivenForecasts(files[name]).Rejects));

    [Fact]
    public void Inspect_lists_all_that_is_not_used() => Assert.Contains(
        new DecodedNote("not used: Vitesse, Cap"), TestServices.Decoder().Decode(files["own-names.nc"], listsUnused: true));

    [Theory]
    [InlineData("FF=gale", "must begin with one of 10u, 10v")]
    [InlineData("FF=10si,kelvin", "the unit 'kelvin', which is not known for 10si")]
    public void A_mapping_that_means_nothing_stops_the_start(string mapping, string cause) =>
        Assert.Contains(cause, Assert.Throws<UsageException>(() => TestServices.With($"Forecasts:Variables:{mapping}")).Message);

    [Fact]
    public void A_path_with_an_equals_sign_is_no_name_and_a_bad_name_is_refused()
    {
        Assert.Equal(new ModelPath("data/date=1", new("", 0)), Assert.Single(ModelPath.Parse(["data/date=1"])));
        Assert.Equal([0, 1, 0], ModelPath.Parse(["a=x", "b=y", "a=z"]).Select(model => model.Model.Place));
        Assert.All(["a b=x", "=x", "a=", "ifs-neutral=x"], text => Assert.Throws<UsageException>(() => ModelPath.Parse([text])));
    }
}
