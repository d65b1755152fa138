using Microsoft.Extensions.DependencyInjection;
using Windstream.Engine.Chains;
using Windstream.Engine.Windows;
using Windstream.Messages;
using Windstream.Sources.Files;

namespace Windstream.Tests.Files;

public class FileSurveyTests
{
    private static readonly DateTime Noon = new(2024, 1, 10, 12, 0, 0, DateTimeKind.Utc);
    private static readonly WindowKey Window = WindowKey.Parse("track/jason3/altimeter/202401101200");

    private readonly FileSurvey _survey = new(TestServices.With().GetRequiredService<ChainCatalogue>());

    public FileSurveyTests() => _survey.Add(At(Noon, "track", "jason3"), file: 3);

    [Fact]
    public void A_window_is_finished_after_its_last_file_and_expects_no_record_from_a_later_one()
    {
        Assert.Equal((true, false), (_survey.HasMoreFor(Window, 3), _survey.HasMoreFor(Window, 4)));
        Assert.Equal((true, false), (_survey.Expects(At(Noon, "track", "jason3"), 3), _survey.Expects(At(Noon, "track", "jason3"), 4)));
    }

    [Fact]
    public void Reference_data_for_its_time_keeps_it_open()
    {
        _survey.Add(At(Noon, "buoys", ""), file: 7);
        _survey.Add(At(Noon.AddYears(1), "buoys", ""), file: 9);

        Assert.Equal((true, false), (_survey.HasMoreFor(Window, 7), _survey.HasMoreFor(Window, 8)));
    }

    [Fact]
    public void So_does_a_file_that_could_not_be_read_whole()
    {
        _survey.Doubt(file: 7);

        Assert.Equal((true, false), (_survey.HasMoreFor(Window, 7), _survey.HasMoreFor(Window, 8)));
    }

    private static InputRecord At(DateTime time, string kind, string satellite) => new()
    {
        Kind = kind,
        Satellite = satellite,
        Instrument = "altimeter",
        StartMicros = Micros.From(time),
        EndMicros = Micros.From(time),
    };
}
