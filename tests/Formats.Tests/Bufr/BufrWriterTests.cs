using Windstream.Formats.Bufr;

namespace Windstream.Tests.Bufr;

public class BufrWriterTests
{
    private const long Latitude = 5001;

    [Fact]
    public void A_handle_is_used_again_but_not_for_ever_and_the_bytes_do_not_show_it()
    {
        var template = NewTemplate();

        for (var number = 0; number < 200; number++)
        {
            Assert.Equal(Write(NewTemplate(), number), Write(template, number));
        }

        Assert.InRange(template.DraftsMade, 2, 20);
    }

    private static BufrTemplate NewTemplate() => new(edition: 4, centre: 255, subCategory: 7, [Latitude]);

    private static byte[] Write(BufrTemplate template, int number)
    {
        using var writer = new BufrWriter(template, subsets: 3);
        writer.Set("#1#latitude", subset => 0.1 * number * subset);
        return writer.Finish(new DateTime(2024, 1, 15, 9, 0, 0, DateTimeKind.Utc).AddHours(number));
    }
}
