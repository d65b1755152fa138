using Windstream.Formats;
using Windstream.Science;
using Windstream.Science.Geography;
using Windstream.Science.Swaths;

namespace Windstream.Chains.Winds.Files;

/// <summary>What the product formats have in common.</summary>
public static class WindCoding
{
    /// <summary>The ambiguities that a product has room for.</summary>
    public const int Slots = 4;

    /// <summary>As KNMI writes its own: version 3.2.3 is 3203.</summary>
    public static int SoftwareIdentification { get; } =
        typeof(WindCoding).Assembly.GetName().Version is { } version ? version.Major * 1000 + version.Minor * 100 + version.Build : 0;

    /// <summary>Rounded first, so that north is 0 and never 360.</summary>
    public static double Direction(double degrees, int decimals) => Angles.Wrap360(Math.Round(degrees, decimals));

    /// <summary>The model wind that ambiguity removal used, or else the one in the input.</summary>
    public static WindVector ModelWind(this WindBlock winds, int node) =>
        winds.Cells[node].Background.IsMissing ? winds.Swath.Nodes[node].ModelWind : winds.Cells[node].Background;

    /// <summary>The ambiguity in a slot. All its values are NaN if the slot is empty or is -1.</summary>
    public static Ambiguity Slot(this in WindCell cell, int slot) =>
        (uint)slot < (uint)cell.Ambiguities.Length ? cell.Ambiguities[slot] : new(float.NaN, float.NaN, float.NaN, float.NaN);

    public static Ambiguity Chosen(this in WindCell cell) => cell.Slot(cell.Selected);

    /// <summary>The row of each node, from 0. A row ends where the cell number stops rising.</summary>
    public static int[] Rows(SwathNode[] nodes)
    {
        var rows = new int[nodes.Length];
        for (var i = 1; i < rows.Length; i++)
        {
            rows[i] = rows[i - 1] + (nodes[i].Cell <= nodes[i - 1].Cell ? 1 : 0);
        }

        return rows;
    }

    public static (DateTime Start, DateTime End) Period(this SwathBlock block)
    {
        var start = block.Nodes[0].Time;
        var end = block.Nodes[0].Time;
        foreach (ref readonly var node in block.Nodes.AsSpan())
        {
            start = node.Time < start ? node.Time : start;
            end = node.Time > end ? node.Time : end;
        }

        return (start, end);
    }

    /// <summary>A column with a value for each index.</summary>
    public static T[] Each<T>(int count, Func<int, T> valueOf)
    {
        var values = new T[count];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = valueOf(i);
        }

        return values;
    }

    internal static WindVector Vector(double speed, double directionFrom) =>
        double.IsNaN(speed + directionFrom) ? WindVector.Missing : WindVector.FromPolar(speed, directionFrom);

    internal static SwathStream StreamOf(string satellite, double spacingKm)
    {
        var identifier = Satellites.Identifier(satellite) ?? 0;
        if (identifier == 0 || spacingKm is not (12.5 or 25))
        {
            throw new BadInputException($"there is no wind product of '{satellite}' at {spacingKm} km");
        }

        var instrument = identifier <= 2 ? Scatterometer.Ers : Scatterometer.Ascat;
        return new(identifier, instrument, (int)(spacingKm * 1000));
    }

    /// <summary>A residual beyond what 0 21 156 and 0 21 226 hold is written as their limit, not as missing.</summary>
    internal static double BufrDistance(float distance) => Math.Clamp(distance, -409.6, 409.4);
}
