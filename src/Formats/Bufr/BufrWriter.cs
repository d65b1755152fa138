using System.Buffers;
using Windstream.Formats.EcCodes;

namespace Windstream.Formats.Bufr;

/// <summary>Writes one compressed message column by column. NaN, and whatever an element cannot hold, becomes missing.</summary>
internal sealed class BufrWriter(BufrTemplate template, int subsets) : IDisposable
{
    private readonly CodesHandle _handle = template.Create(subsets);
    private readonly double[] _buffer = ArrayPool<double>.Shared.Rent(subsets);

    public void Set(string key, double constant) => Set(key, 1, _ => constant);

    public void Set(string key, Func<int, double> valueOfSubset) => Set(key, subsets, valueOfSubset);

    /// <summary>Year to second of this rank. The second is cut, not rounded, so that it never becomes 60.</summary>
    public void SetTime(int rank, Func<int, DateTime> timeOf)
    {
        var sameDay = Enumerable.Range(0, subsets).All(i => timeOf(i).Date == timeOf(0).Date);
        var (days, perSecond) = (sameDay ? 1 : subsets, template.Ranges[$"#{rank}#second"].Factor);
        Set($"#{rank}#year", days, i => timeOf(i).Year);
        Set($"#{rank}#month", days, i => timeOf(i).Month);
        Set($"#{rank}#day", days, i => timeOf(i).Day);
        Set($"#{rank}#hour", i => timeOf(i).Hour);
        Set($"#{rank}#minute", i => timeOf(i).Minute);
        Set($"#{rank}#second", i => Math.Floor(timeOf(i).Ticks % TimeSpan.TicksPerMinute * perSecond / TimeSpan.TicksPerSecond) / perSecond);
    }

    /// <param name="typical">The time in the header: that of the first data, never the clock's.</param>
    public byte[] Finish(DateTime typical)
    {
        if (template.Edition == 4)
        {
            _handle.Set("typicalYear", typical.Year);
            _handle.Set("typicalSecond", typical.Second);
        }
        else
        {
            _handle.Set("typicalYearOfCentury", (typical.Year - 1) % 100 + 1);
        }

        _handle.Set("typicalMonth", typical.Month);
        _handle.Set("typicalDay", typical.Day);
        _handle.Set("typicalHour", typical.Hour);
        _handle.Set("typicalMinute", typical.Minute);
        _handle.Set("pack", 1);
        return _handle.ToBytes();
    }

    public void Dispose()
    {
        _handle.Dispose();
        ArrayPool<double>.Shared.Return(_buffer);
    }

    private void Set(string key, int count, Func<int, double> valueOf)
    {
        var (factor, least, most) = template.Ranges[key];
        var values = _buffer.AsSpan(0, count);
        var constant = true;
        for (var i = 0; i < values.Length; i++)
        {
            var coded = Math.Round(valueOf(i) * factor);
            values[i] = coded >= least && coded <= most ? coded / factor : double.NaN;
            constant &= values[i].Equals(values[0]);
        }

        if (!constant || !double.IsNaN(values[0]))
        {
            _handle.SetDoubles(key, constant ? values[..1] : values);
        }
    }
}
