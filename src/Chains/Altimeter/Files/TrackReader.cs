using Windstream.Chains.Altimeter.Products;
using Windstream.Formats;
using Windstream.Science.Altimetry;

namespace Windstream.Chains.Altimeter.Files;

/// <summary>One satellite's records in a file, in <see cref="TrackOrder"/> and at <see cref="TrackPrecision"/>.</summary>
/// <param name="Satellite">Empty where neither the file nor its description names it.</param>
internal sealed record SatelliteTrack(string Satellite, Track Track);

/// <param name="Refused">Names the values that cannot be true, and were taken as missing. Null without any.</param>
internal sealed record TrackReading(IReadOnlyList<SatelliteTrack> Tracks, string? Refused);

/// <summary>Reads any source by its product's description.</summary>
internal static class TrackReader
{
    /// <summary>Three weeks of one-second records.</summary>
    public const int MaxRecords = 2_000_000;

    private const int MaxSatellites = 100;

    internal static IReadOnlyList<TrackQuantity> KeyQuantities { get; } =
        [TrackQuantity.Latitude, TrackQuantity.Longitude, TrackQuantity.Swh];

    /// <summary>The first description that fits, and the first of each variant asked for.</summary>
    public static IEnumerable<ProductDescription> Recognise(this Missions missions, ITrackSource source, params string[] variants) =>
        variants
        .Prepend("").Distinct(StringComparer.OrdinalIgnoreCase)
        .Select(variant => missions.Products.FirstOrDefault(product =>
            product.Format == source.Format && product.Variant.Equals(variant, StringComparison.OrdinalIgnoreCase)
                && source.Matches(product)))
        .OfType<ProductDescription>();

    /// <exception cref="BadInputException">The columns do not fit together, or no record has a time.</exception>
    public static TrackReading Read(this Missions missions, ITrackSource source, ProductDescription product)
    {
        var times = source.Times(product.Time);
        if (times.Length > MaxRecords)
        {
            throw new BadInputException($"it has {times.Length} records, and {MaxRecords} are read at most");
        }

        if (times.Length == 0)
        {
            return new([], null);
        }

        var columns = product.Values.Keys.ToDictionary(quantity => quantity, quantity => Measured(source, product, quantity, times.Length));
        DropFlagged(source, product, columns, times.Length);
        var refused = DescribeImpossibleValues(source, times, columns);
        var marks = Marks(source, product, columns, times.Length);
        var filledTimes = FillMissingTimes(times, columns);
        var track = TrackPrecision.Normalise(new(filledTimes, marks, columns.GetValueOrDefault));
        var (satellites, satelliteOf) = missions.SatellitesOf(source, product);

        // A row of dashes or empty cells is decoration, and no record.
        bool IsRecord(int i) => source.Format != TrackFormat.Text || times[i] is not null || track.Position(i).IsValid;
        Track Of(string satellite) => TrackOrder.NumberCopies(track.Where(i => IsRecord(i) && satelliteOf(i) == satellite));
        return new([.. satellites.Select(name => new SatelliteTrack(name, Of(name))).Where(found => found.Track.Count > 0)], refused);
    }

    internal static string[] Alternatives(string names) =>
        names.Split('|', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    /// <summary>What a file must have, for the formats that are recognised by their names.</summary>
    internal static bool HasKeyNames(ProductDescription product, Func<string, bool> has) =>
        KeyQuantities.Select(quantity => product.Values[quantity]).Concat(product.Requires).All(names => Alternatives(names).Any(has));

    internal static T? First<T>(string names, Func<string, T?> read)
        where T : class => Alternatives(names).Select(read).FirstOrDefault(found => found is not null);

    /// <summary>Our names of the satellites in a source, in order, and the name for each record.</summary>
    private static (string[] All, Func<int, string> OfRecord) SatellitesOf(
        this Missions missions, ITrackSource source, ProductDescription product)
    {
        var spellings = First(product.SatelliteFrom, source.Satellites) ?? [""];
        var names = spellings.Distinct().Take(MaxSatellites + 1)
            .ToDictionary(spelling => spelling, spelling => missions.NameOf(spelling.Length > 0 ? spelling : product.Satellite));
        if (names.Count > MaxSatellites)
        {
            throw new BadInputException($"{product.SatelliteFrom} names more than {MaxSatellites} satellites");
        }

        string[] all = [.. names.Values.Distinct().Order(StringComparer.Ordinal)];
        return (all, record => all.Length == 1 ? all[0] : names[spellings[record]]);
    }

    private static double[]? Measured(ITrackSource source, ProductDescription product, TrackQuantity quantity, int count)
    {
        var scale = product.Scales.GetValueOrDefault(quantity, 1);
        return Column(product.Values[quantity], Scaled, count);

        double[]? Scaled(string name)
        {
            var values = source.Numbers(name, quantity);
            return values is null || source.HasApplied(name, quantity, scale) ? values : Array.ConvertAll(values, value => value * scale);
        }
    }

    private static double[]? Column(string names, Func<string, double[]?> read, int count)
    {
        var values = First(names, read);
        if (values is not null && values.Length != count)
        {
            throw new BadInputException($"{names} has {values.Length} values for {count} times");
        }

        return values;
    }

    private static void DropFlagged(
        ITrackSource source, ProductDescription product, Dictionary<TrackQuantity, double[]?> columns, int count)
    {
        foreach (var rule in product.Drops.Where(rule => columns[rule.Drop] is not null))
        {
            var flags = Column(rule.Where, source.Numbers, count) ?? [];
            foreach (var (record, _) in flags.Index().Where(flag => rule.Is.Contains(flag.Item)))
            {
                columns[rule.Drop]![record] = double.NaN;
            }
        }
    }

    private static TrackMarks[] Marks(
        ITrackSource source, ProductDescription product, Dictionary<TrackQuantity, double[]?> columns, int count)
    {
        var marks = new TrackMarks[count];
        var hasSigma0 = columns.GetValueOrDefault(TrackQuantity.Sigma0) is not null;
        var hasBand2 = columns.GetValueOrDefault(TrackQuantity.Band2Swh) is not null;
        Array.Fill(marks, (hasSigma0 ? TrackMarks.ProductHasSigma0 : 0) | (hasBand2 ? TrackMarks.ProductHasBand2 : 0));
        foreach (var rule in product.Marks)
        {
            var values = Column(rule.Where, source.Numbers, count) ?? [];
            for (var i = 0; i < values.Length; i++)
            {
                marks[i] |= rule.Applies(values[i]) ? rule.Set : 0;
            }
        }

        return marks;
    }

    private static string? DescribeImpossibleValues(ITrackSource source, DateTime?[] times, Dictionary<TrackQuantity, double[]?> columns)
    {
        var found = new List<string>();
        void Look<T>(string what, T[] values, Predicate<T> impossible, Func<T, string> show)
        {
            var first = Array.FindIndex(values, impossible);
            if (first >= 0)
            {
                var others = values.Count(value => impossible(value)) - 1;
                var more = others > 0 ? $", nor can {others} more" : "";
                found.Add($"{source.Place(first)}: the {what} cannot be {show(values[first])}{more}");
            }
        }

        Look("time", times, time => time is { } known && !TrackPrecision.IsPossible(known), time => $"{time:s}");
        foreach (var quantity in KeyQuantities)
        {
            var limit = TrackPrecision.Limit(quantity);
            Look(quantity.ToString().ToLowerInvariant(), columns[quantity] ?? [], value => Math.Abs(value) > limit, value => $"{value}");
        }

        return found.Count == 0 ? null : string.Join("; ", found) + "; such records count as corrupt";
    }

    /// <summary>A record without a time takes its neighbour's and loses its wave height, so that a window counts it as corrupt.</summary>
    private static DateTime[] FillMissingTimes(DateTime?[] times, Dictionary<TrackQuantity, double[]?> columns)
    {
        var last = Array.Find(times, time => time is { } known && TrackPrecision.IsPossible(known))
            ?? throw new BadInputException("no record has a time from 1978 to 2099");
        var dated = new DateTime[times.Length];
        for (var i = 0; i < dated.Length; i++)
        {
            if (times[i] is { } time && TrackPrecision.IsPossible(time))
            {
                last = time;
            }
            else if (columns[TrackQuantity.Swh] is { } swh)
            {
                swh[i] = double.NaN;
            }

            const long Unit = TimeSpan.TicksPerMicrosecond;
            dated[i] = new((last.Ticks + Unit / 2) / Unit * Unit, DateTimeKind.Utc);
        }

        return dated;
    }
}
