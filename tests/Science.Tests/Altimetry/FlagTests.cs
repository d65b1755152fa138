using Windstream.Science.Altimetry;
using static Windstream.Science.Altimetry.TrackQuantity;
using static Windstream.Tests.Altimetry.Tracks;

namespace Windstream.Tests.Altimetry;

/// <summary>Each flag of Table A.2, just beyond its limit and at it. Flags 1 to 3 also have tests with real clocks and grids.</summary>
public class FlagTests
{
    private static readonly int[] WholeSequence = [.. Enumerable.Range(0, 11)];

    [Theory]
    [InlineData(TrackMarks.Late, 1)]
    [InlineData(TrackMarks.NotOcean, 2)]
    [InlineData(TrackMarks.Ice, 16)]
    [InlineData(TrackMarks.Rain, 64)]
    [InlineData(TrackMarks.NotOcean | TrackMarks.Rain, 66)]
    [InlineData(TrackMarks.BadWaterVapour, 0)]
    public void A_mark_raises_its_flag_on_that_record_alone(TrackMarks mark, int flags) =>
        Assert.Equal([0, 0, 0, flags, 0, 0, 0, 0, 0, 0, 0], Run(Calm().Mark(3, mark)).Faults.Select(faults => (int)faults.General));

    [Theory]
    [InlineData(0.000001, true)]
    [InlineData(0.249999, true)]
    [InlineData(0.25, false)]
    public void A_record_under_a_quarter_second_after_another_is_a_duplicate(double seconds, bool raised) =>
        Assert.Equal(raised ? [5] : [], Run(Calm().Step(5, seconds)).With(GeneralFaults.DoubleObservation));

    [Theory]
    [InlineData(Peakiness, 200, 0)]
    [InlineData(Peakiness, 201, 16)]
    [InlineData(RangeSd, 0.23, 0)]
    [InlineData(RangeSd, 0.2301, 16)]
    [InlineData(Band2RangeSd, 0.23, 0)]
    [InlineData(Band2RangeSd, 0.2301, 32)]
    public void The_echo_is_judged_by_peakiness_and_range_sd(TrackQuantity quantity, double value, int flags)
    {
        var result = Run(Calm().Set(quantity, 4, value));

        Assert.Equal(flags, (int)result.Faults[4].General);
        Assert.Equal(flags == 16 ? 10 : 11, result.SuperObservations.Single().Swh.Count);
    }

    [Theory]
    [InlineData(3.000001, 2, true)]
    [InlineData(3, 2, false)]
    [InlineData(1, 4.001, true)]
    [InlineData(1, 4, false)]
    public void One_record_before_a_gap_or_a_jump_gets_the_gap_flag(double seconds, double firstSwh, bool raised) =>
        Assert.Equal(raised ? [0] : [], Run(Calm().Step(1, seconds).Set(Swh, 0, firstSwh)).With(GeneralFaults.DataGap));

    [Theory]
    [InlineData(2, true)]
    [InlineData(6, true)]
    [InlineData(7, false)]
    public void Too_few_records_before_a_gap_are_a_short_sequence(int count, bool raised) =>
        Assert.Equal(raised ? WholeSequence[..count] : [], Run(Calm(count + 11).Step(count, 10)).With(GeneralFaults.ShortSequence));

    [Fact]
    public void A_single_record_at_the_end_of_the_window_is_a_short_sequence() =>
        Assert.Equal(GeneralFaults.ShortSequence, Run(Calm(12)).Faults[11].General);

    [Fact]
    public void A_sequence_that_spikes_make_too_short_is_flagged_whole()
    {
        var result = Run(Calm(7).Set(Swh, 3, 3.9));

        Assert.Equal(WholeSequence[..7], result.With(GeneralFaults.ShortSequence));
        Assert.Equal([3], result.With(WaveWindFaults.SwhConfidence));
        Assert.Empty(result.SuperObservations);
    }

    [Theory]
    [InlineData(Swh, 0.099, 1 + 8 + 64)]
    [InlineData(Swh, 0.1, 0)]
    [InlineData(Swh, 20, 0)]
    [InlineData(Swh, 20.001, 1 + 8 + 64)]
    [InlineData(WindSpeed, 0.09, 8)]
    [InlineData(WindSpeed, 0.1, 0)]
    [InlineData(WindSpeed, 30, 0)]
    [InlineData(WindSpeed, 30.01, 8)]
    [InlineData(WindSpeed, double.NaN, 8)]
    [InlineData(Band2Swh, 0.099, 64)]
    [InlineData(Band2Swh, 0.1, 0)]
    [InlineData(Band2Swh, 20, 0)]
    [InlineData(Band2Swh, 20.001, 64)]
    public void Values_out_of_range_are_flagged(TrackQuantity quantity, double value, int flags) =>
        Assert.Equal(flags, (int)Run(Calm(1).Set(quantity, 0, value)).Faults[0].WaveWind);

    // Ten values that alternate about a mean of 1 have exactly the amplitude as their SD, and the limit is 0.5.
    [Theory]
    [InlineData(Swh, WaveWindFaults.NoisySwh)]
    [InlineData(WindSpeed, WaveWindFaults.NoisyWind)]
    [InlineData(Band2Swh, WaveWindFaults.NoisyBand2)]
    public void A_sequence_with_too_much_variance_is_noisy(TrackQuantity quantity, WaveWindFaults fault)
    {
        Track Alternating(double amplitude) => Calm(10).Set(quantity, i => 1 + (i % 2 == 0 ? amplitude : -amplitude));

        Assert.Empty(Run(Alternating(0.5)).With(fault));
        Assert.Equal(WholeSequence[..10], Run(Alternating(0.501)).With(fault));
    }

    // One value d above seven equal ones lies 7d/8 from the mean, and 2.6 SD: only the second pass's limit of 1 can catch it.
    [Theory]
    [InlineData(Swh, WaveWindFaults.SwhConfidence)]
    [InlineData(WindSpeed, WaveWindFaults.WindConfidence)]
    [InlineData(Band2Swh, WaveWindFaults.Band2Confidence)]
    public void A_spike_is_more_than_one_unit_from_the_mean(TrackQuantity quantity, WaveWindFaults fault)
    {
        Track Spiked(double height) => Calm(8).Set(quantity, i => i == 4 ? 2 + height : 2);

        Assert.Empty(Run(Spiked(8.0 / 7)).With(fault));
        Assert.Equal([4], Run(Spiked(8.0 / 7 + 0.001)).With(fault));
    }

    // One outlier among n equal values lies sqrt(n - 1) SD from the mean, whatever its size.
    [Theory]
    [InlineData(10, false)]
    [InlineData(11, true)]
    public void A_spike_is_more_than_three_sd_from_the_mean(int count, bool raised) =>
        Assert.Equal(raised ? [4] : [], Run(Calm(count).Set(Swh, 4, 2.3)).With(WaveWindFaults.SwhConfidence));

    [Theory]
    [InlineData(4, false)]
    [InlineData(5, true)]
    public void Too_few_second_band_values_are_a_short_second_band_sequence(int missing, bool raised)
    {
        var result = Run(Calm().Set(Band2Swh, i => i < missing ? double.NaN : 2));

        Assert.Equal(raised ? WholeSequence : [], result.With(WaveWindFaults.Band2ShortSequence));
        Assert.Equal(raised ? 0 : 7, result.SuperObservations.Single().Band2Swh.Count);
    }

    [Fact]
    public void A_product_with_one_band_gets_no_second_band_flags() =>
        Assert.All(Run(Calm().With(new TrackMarks[11]).With(Band2Swh, null)).Faults, faults => Assert.Equal(default, faults));

    [Theory]
    [InlineData(Latitude)]
    [InlineData(Longitude)]
    [InlineData(Swh)]
    [InlineData(Sigma0)]
    public void A_record_without_a_key_value_is_counted_and_dropped(TrackQuantity quantity)
    {
        var result = Run(Calm().Set(quantity, 2, double.NaN));

        Assert.Equal((1, 10), (result.Corrupt, result.Records.Count));
    }

    private static QcResult Run(Track track) => TrackQc.Run(track, new());
}
