using Windstream.Formats.Tables;
using Windstream.Host.Decoding;
using Windstream.Messages;
using Windstream.Messages.Entities;
using Windstream.Messages.Spectra;
using Windstream.Messages.Windows;
using Windstream.Tests.Vapour;

namespace Windstream.Tests.Spectra;

/// <summary>
/// What version 1 stored must keep opening. The files are simulated: a swell of 2 m on a wind sea of 1 m, a model with
/// a swell of 1.6 m, and twelve pixels of 20 to 31 kg/m².
/// </summary>
public class StoredFormatTests
{
    [Fact]
    public void Spectra_records() => AssertSpectra(WithModel().Take(InputRecord.Parser.ParseFrom(Bytes("spectra/record.pb"))));

    [Fact]
    public void A_spectra_window_with_a_job_under_way() =>
        AssertSpectra(WithModel().Restore(WindowKey.Parse("spectra/sentinel1a/sar/202401151200"), WindowSnapshot.Parser.ParseFrom(Bytes("spectra/working.pb"))));

    [Fact]
    public void A_spectra_window_with_a_publication_under_way() =>
        AssertSpectra(SarInputs.Bench().Restore(WindowKey.Parse("spectra/sentinel1a/sar/202401151200"), WindowSnapshot.Parser.ParseFrom(Bytes("spectra/publishing.pb"))));

    [Fact]
    public void A_vapour_record() => AssertVapour(VapourTests.Bench().Take(InputRecord.Parser.ParseFrom(Bytes("vapour/record.pb"))));

    [Fact]
    public void A_vapour_window_with_a_publication_under_way() =>
        AssertVapour(VapourTests.Bench().Restore(WindowKey.Parse("vapour/envisat/imager/202401151200"), WindowSnapshot.Parser.ParseFrom(Bytes("vapour/publishing.pb"))));

    private static string PathOf(string name) => Repository.PathOf("tests", "System.Tests", "Fixtures", "v1", name);

    private static byte[] Bytes(string name) => File.ReadAllBytes(PathOf(name));

    private static WindowBench WithModel() => SarInputs.Bench().Take(
        [new DecodedBatch(ModelSpectraMapping.Kind, SarInputs.Noon, SarInputs.Noon, () => ModelSpectra.Parser.ParseFrom(Bytes("spectra/model.pb")))]);

    private static void AssertSpectra(WindowBench bench)
    {
        Assert.Equal(Math.Sqrt(1.6 * 1.6 + 1), bench.Close().Parameter("model", "swh").Single(), 1e-3);
        Assert.Equal(Math.Sqrt(2 * 2 + 1), bench.Parameter("inverted", "swh").Single(), 0.15);
        AssertKeepsColumns("spectra/parameters.csv", bench.Table("parameters"));
    }

    private static void AssertVapour(WindowBench bench)
    {
        Assert.Equal([25.5], bench.Close().Table("superobs").Numbers("water_vapour"));
        AssertKeepsColumns("vapour/superobs.csv", bench.Table("superobs"));
    }

    private static void AssertKeepsColumns(string name, Table today)
    {
        var stored = TableFiles.Read(PathOf(name));
        Assert.Equal(stored.Times("time"), today.Times("time"));
        Assert.All(stored.Columns, column => Assert.True(today.Has(column.Name), column.Name));
    }
}
