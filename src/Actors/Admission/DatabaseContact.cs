using System.Diagnostics;

namespace Windstream.Actors.Admission;

/// <summary>After the database has been out of reach, all nodes look dead until they have had the time to beat again.</summary>
internal sealed class DatabaseContact
{
    private long? _answeredAt;
    private long? _resumedAt;

    /// <summary>To be called whenever the database has answered.</summary>
    public bool IsSteady()
    {
        if (_answeredAt is { } last && Stopwatch.GetElapsedTime(last) > PresenceTable.MaxAge / 2)
        {
            _resumedAt = Stopwatch.GetTimestamp();
        }

        _answeredAt = Stopwatch.GetTimestamp();
        return _resumedAt is not { } resumed || Stopwatch.GetElapsedTime(resumed) > PresenceTable.MaxAge;
    }
}
