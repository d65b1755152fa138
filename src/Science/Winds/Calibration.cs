namespace Windstream.Science.Winds;

/// <summary>Offsets in dB that are added to the backscatter before inversion. A cell without an entry has none.</summary>
public sealed class Calibration(IReadOnlyDictionary<int, (float Fore, float Mid, float Aft)> offsetsByCell)
{
    private readonly (float, float, float)[] _offsets =
        [.. Enumerable.Range(0, offsetsByCell.Keys.DefaultIfEmpty().Max() + 1).Select(cell => offsetsByCell.GetValueOrDefault(cell))];

    public static Calibration None { get; } = new(new Dictionary<int, (float, float, float)>());

    public (float Fore, float Mid, float Aft) this[int cell] => (uint)cell < _offsets.Length ? _offsets[cell] : default;
}
