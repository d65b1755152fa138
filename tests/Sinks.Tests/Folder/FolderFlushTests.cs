using System.Runtime.InteropServices;
using Windstream.Engine.Products;
using Windstream.Sinks.Folder;

namespace Windstream.Tests.Folder;

public sealed class FolderFlushTests : IDisposable
{
    private const int InputOutputError = 5;
    private const int NotPossible = 22;

    private static readonly ObjectWithFiles Item = new("winds/a.json", [1], []);

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_product_does_not_count_as_written_while_its_folder_cannot_be_flushed()
    {
        var store = StoreFailingWith(InputOutputError);

        var first = Assert.Throws<IOException>(() => store.PutIfAbsent(Item));

        Assert.EndsWith("winds could not be flushed to the disk: Input/output error", first.Message, StringComparison.Ordinal);
        Assert.Throws<IOException>(() => store.PutIfAbsent(Item));
    }

    [Fact]
    public void A_file_system_that_cannot_flush_folders_is_no_failure() => Assert.True(StoreFailingWith(NotPossible).PutIfAbsent(Item));

    private FolderStore StoreFailingWith(int error) => new(_folder.Path, durable: true)
    {
        Flusher = new(_ =>
        {
            Marshal.SetLastPInvokeError(error);
            return -1;
        }),
    };
}
