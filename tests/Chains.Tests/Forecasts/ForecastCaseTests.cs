using System.Text.Json.Nodes;
using Microsoft.Extensions.DependencyInjection;
using Windstream.Chains.Winds;
using Windstream.Chains.Winds.Files;
using Windstream.Science.Swaths;
using Windstream.Tests.Winds;

namespace Windstream.Tests.Forecasts;

/// <summary>The made forecasts of ../shared/data/cases, each with its strip of backscatter.</summary>
public sealed class ForecastCaseTests
{
    private const int Cells = 84;

    [Theory]
    [InlineData("lead-time-axis", "model")]
    [InlineData("speed-direction-netcdf", "model")]
    [InlineData("cfgrib-lambert-plain", "model")]
    [InlineData("cfgrib-lambert-plain", "same.grib2")]
    [InlineData("wrfout", "model")]
    [InlineData("lambert-azimuthal", "model")]
    [InlineData("ensemble-mean", "model")]
    public void The_background_is_the_true_wind_in_every_cell(string name, string model)
    {
        var given = new GivenForecasts(SharedData.PathOf($"cases/{name}/{model}"));

        var winds = Retrieve(name, given).Winds;

        Assert.Empty(given.Rejects.Concat(given.Warnings));
        Assert.All(
            winds.Swath.Nodes.Zip(winds.Cells),
            pair => GivenForecasts.AssertSame(GivenForecasts.TrueWind(pair.First.Time, pair.First.Position), pair.Second.Background));
    }

    [Theory]
    [InlineData("grads-ice-land-names", WindQuality.Ice | WindQuality.Land)]
    [InlineData("ice-flag-values", WindQuality.Ice)]
    [InlineData("ice-percent-but-fraction", WindQuality.Ice)]
    public void Ice_and_land_reach_every_cell(string name, WindQuality flags)
    {
        var given = new GivenForecasts(SharedData.PathOf($"cases/{name}/model"));

        Assert.Empty(given.Rejects);
        Assert.Equal(Cells, Retrieve(name, given).Winds.Cells.Count(cell => cell.Quality.HasFlag(flags)));
    }

    [Theory]
    [InlineData("physical", "ecmf-158", "{0}")]
    [InlineData("learned", "ecmf-2", "{0}/learned", "{0}/physical")]
    [InlineData("learned", "ai", "ai={0}/learned", "ifs={0}/physical")]
    [InlineData("physical", "ifs", "ifs={0}/physical", "ai={0}/learned")]
    [InlineData("learned", "ai", "{0}", "ai={0}/learned")]
    [InlineData("physical", "both", "both={0}")]
    public void Of_two_models_one_is_used_whole_and_named(string used, string name, params string[] arguments)
    {
        const string Case = "two-models-one-centre";
        var folder = SharedData.PathOf($"cases/{Case}/model");
        var alone = Retrieve(Case, new(Path.Combine(folder, used))).Winds;

        var (winds, information, _) = Retrieve(Case, new(Array.ConvertAll(arguments, text => text.Replace("{0}", folder))));

        Assert.Equal(alone.Cells.Select(cell => cell.Background), winds.Cells.Select(cell => cell.Background));
        Assert.Equal($$"""{"{{name}}":["10u","10v"]}""", information["models"]!.ToJsonString());
        using var output = new TempFolder();
        File.WriteAllBytes(output.PathOf("winds.nc"), WindNetCdf.Encode(winds, "winds.nc"));
        Assert.Equal(name, WindNetCdfReader.Read(output.PathOf("winds.nc")).BackgroundModels);
    }

    [Fact]
    public void A_setting_orders_models_by_the_names_that_their_files_give()
    {
        var given = new GivenForecasts(SharedData.PathOf("cases/two-models-one-centre/model"));

        Assert.Equal("ecmf-2", Retrieve("two-models-one-centre", given, "Forecasts:Order=kwbc,ecmf-2").Winds.BackgroundModels);
    }

    [Theory]
    [InlineData("cases/wrfout/model", "they lie outside the grid of wrf-v4")]
    [InlineData("cases/ice-flag-values/model", "the forecasts have no 10 m wind, only ci")]
    [InlineData("regional-models/wind.grb", "the first is of 2012-09-13T00:00:00Z")]
    public void A_missing_background_is_explained(string model, string cause) =>
        Assert.Contains(cause, Assert.Single(Retrieve("lead-time-axis", new(SharedData.PathOf(model))).Warnings));

    private static (WindBlock Winds, JsonObject Information, List<string> Warnings) Retrieve(
        string name, GivenForecasts given, params string[] settings)
    {
        var block = Assert.Single(Retrieval.Read($"cases/{name}/obs.bufr"));
        var retrievers = TestServices.With(settings).GetRequiredService<WindRetrievers>();
        var forecasts = retrievers.Forecasts(block.Stream, given, block.Nodes[0].Time, block.Nodes[^1].Time);
        var information = new JsonObject();
        var winds = forecasts.Describe(retrievers.For(block.Stream).Retrieve(block, [], [], forecasts.At), information);
        winds = SwathPadding.Remove(winds);
        Assert.Equal(Cells, winds.Cells.Length);
        return (winds, information, [.. forecasts.Warnings(winds, "metopb", given)]);
    }
}
