using Google.Protobuf;
using Microsoft.Extensions.Hosting;
using Windstream.Engine.Hosting;
using Windstream.Engine.References;

namespace Windstream.Tests.References;

public sealed class ReferenceStoreTests : IDisposable
{
    private readonly MemoryStore _products = new();
    private readonly IHost _host;

    public ReferenceStoreTests() => _host = EngineHost.NewBuilder(RunPolicy.Service, _products).Build();

    private ReferenceStore Store => _host.Get<ReferenceStore>();

    public void Dispose() => _host.Dispose();

    [Fact]
    public void A_passing_fault_is_waited_for_and_withdraws_nothing()
    {
        var attempts = 0;
        Add(_ => ++attempts < 3 ? throw new TimeoutException("the decoder is slow") : ByteString.CopyFromUtf8("wind"));

        Assert.Equal("wind", Load());

        Assert.Single(Store.Entries);
        Assert.Empty(_products.List("rejects"));
    }

    [Fact]
    public void What_is_gone_for_good_is_rejected_and_withdrawn()
    {
        Add(_ => throw new PermanentFailureException("it has been deleted"));

        Assert.Null(Load());

        Assert.Empty(Store.Entries);
        Assert.Contains("has been deleted", _products.TextOf(Assert.Single(_products.List("rejects")).Key), StringComparison.Ordinal);
    }

    private void Add(Func<CancellationToken, ByteString> fetch) =>
        Store.Add(new() { Kind = "field", Source = "forecast" }, 0, "file", fetch);

    private string? Load()
    {
        var references = Store.Before(null, TestContext.Current.CancellationToken);
        var entry = references.Find("field", DateTime.MinValue, DateTime.MaxValue).Single();
        return references.Load(entry, payload => payload.ToStringUtf8(), text => text.Length);
    }
}
