using Windstream.Engine.Hosting;

namespace Windstream.Tests.Hosting;

public class RetryPolicyTests
{
    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    [Fact]
    public void A_service_tries_again_until_it_works()
    {
        using var host = EngineHost.NewBuilder(RunPolicy.Service, new MemoryStore()).Build();
        var attempts = 0;

        var result = host.Get<RetryPolicy>().Execute("The store", () => ++attempts < 3 ? throw new IOException("down") : "done", Cancel);

        Assert.Equal(("done", 3), (result, attempts));
        host.Get<FatalErrors>().ThrowIfAny();
    }

    [Fact]
    public void What_can_never_work_is_tried_once()
    {
        using var host = EngineHost.NewBuilder(RunPolicy.Service, new MemoryStore()).Build();
        var attempts = 0;

        Assert.Throws<PermanentFailureException>(() => host.Get<RetryPolicy>().Execute("The topic", Refuse, Cancel));

        Assert.Equal(1, attempts);

        void Refuse()
        {
            attempts++;
            throw new PermanentFailureException("too large", new IOException());
        }
    }

    [Theory]
    [InlineData(typeof(NullReferenceException))]
    [InlineData(typeof(InvalidOperationException))]
    [InlineData(typeof(EndOfStreamException))]
    public void A_defect_is_tried_three_times_and_then_thrown(Type defect)
    {
        using var host = EngineHost.NewBuilder(RunPolicy.Service, new MemoryStore()).Build();
        var attempts = 0;

        Assert.Throws(defect, () => host.Get<RetryPolicy>().Execute("The store", Fail, Cancel));

        Assert.Equal(3, attempts);

        void Fail()
        {
            attempts++;
            throw (Exception)Activator.CreateInstance(defect)!;
        }
    }

    [Fact]
    public void Stopping_ends_the_attempts()
    {
        using var host = EngineHost.NewBuilder(RunPolicy.Service, new MemoryStore()).Build();
        using var stopping = new CancellationTokenSource();

        Assert.ThrowsAny<OperationCanceledException>(() => host.Get<RetryPolicy>().Execute("The store", FailAndStop, stopping.Token));

        void FailAndStop()
        {
            stopping.Cancel();
            throw new IOException("down");
        }
    }

    [Fact]
    public async Task A_run_ends_at_the_first_outage_and_names_it()
    {
        using var host = EngineHost.NewBuilder(RunPolicy.Batch, new MemoryStore()).Build();

        var error = await Assert.ThrowsAsync<IOException>(() => host.RunWhileAsync(cancel =>
        {
            host.Get<RetryPolicy>().Execute("The store", () => throw new IOException("full"), cancel);
            return Task.CompletedTask;
        }));

        Assert.Equal("The store is unavailable: full", error.Message);
    }
}
