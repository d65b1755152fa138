using System.Text;
using Windstream.Engine.Hosting;
using Windstream.Engine.Products;
using Windstream.Messages;

namespace Windstream.Tests.Products;

/// <summary>What a window may replace after its journal was lost. A null revision stands for a final product.</summary>
public class RebuiltProductTests
{
    [Theory]
    [InlineData(null, null, Rebuild.UnderWay, "old", false)]
    [InlineData(9L, 2L, Rebuild.UnderWay, "old", false)]
    [InlineData(9L, 2L, Rebuild.Done, "new", true)]
    [InlineData(9L, null, Rebuild.None, "new", true)]
    [InlineData(1L, null, Rebuild.None, "new", false)]
    public void A_fuller_product_is_never_lost(long? present, long? written, Rebuild rebuild, string standing, bool isKept)
    {
        var store = new MemoryStore();
        var writer = new ProductWriter(store, RunPolicy.Service);
        writer.Write(NewProduct("old", present));

        writer.Write(NewProduct("new", written), rebuild);

        Assert.Equal(standing, store.TextOf("words/one/words.txt"));
        Assert.Equal(isKept ? ["old"] : [], store.List("superseded", ".txt").Select(file => store.TextOf(file.Key)));
    }

    private static Product NewProduct(string text, long? revision) => new()
    {
        Identity = "window",
        Family = "words",
        Satellite = "one",
        Folder = "words/one",
        Files = [new("words.txt", Encoding.UTF8.GetBytes(text))],
        InformationName = "words.json",
        Information = [],
        Start = WordChain.Midnight,
        End = WordChain.Midnight,
        Revision = revision ?? 3,
        Final = revision is null,
    };
}
