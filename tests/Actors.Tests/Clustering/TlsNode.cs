using System.Collections.Concurrent;
using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Configuration;
using Microsoft.Extensions.Logging;
using Windstream.Actors.Clustering;
using Windstream.Actors.Clustering.Tls;

namespace Windstream.Tests.Clustering;

/// <summary>An actor system on loopback that speaks TLS, and echoes what it is sent.</summary>
internal sealed class TlsNode : ILogger, IAsyncDisposable
{
    // Only a guard against a hang on a busy machine.
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    private readonly ConcurrentQueue<string> _log = new();
    private readonly ActorSystem _system;

    public TlsNode(ClusterSettings settings, TimeSpan? timeout = null)
    {
        var config = ConfigurationFactory.ParseString($$"""
            akka { actor.provider = remote, loglevel = OFF, stdout-loglevel = OFF, remote.retry-gate-closed-for = 20ms }
            {{TlsSetup.Hocon}}
            """);
        var tls = new TlsSetup(settings, this) { Timeout = timeout ?? Patience };
        _system = ActorSystem.Create("test", ActorSystemSetup.Create(BootstrapSetup.Create().WithConfig(config), tls));
        _system.ActorOf(Props.Create(() => new Echo()), "echo");
    }

    public int Port => ((ExtendedActorSystem)_system).Provider.DefaultAddress.Port!.Value;

    public IReadOnlyCollection<string> Lines => _log;

    public Task<T> EchoAsync<T>(TlsNode other, T message) => EchoAt(other.Port).Ask<T>(message, Patience);

    /// <summary>Sends to the port again and again, as a cluster's heartbeats do.</summary>
    public Task CallUntilAsync(int port, Func<bool> condition) => UntilAsync(() =>
    {
        EchoAt(port).Tell("hello");
        return condition();
    });

    public Task WaitForLogAsync(string text) => UntilAsync(() => HasLogged(text));

    public bool HasLogged(string text) => _log.Any(line => line.Contains(text, StringComparison.Ordinal));

    public async ValueTask DisposeAsync() => await _system.Terminate();

    IDisposable? ILogger.BeginScope<TState>(TState state) => null;

    bool ILogger.IsEnabled(LogLevel logLevel) => true;

    void ILogger.Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? error, Func<TState, Exception?, string> format) =>
        _log.Enqueue(format(state, error));

    private async Task UntilAsync(Func<bool> condition)
    {
        using var deadline = new CancellationTokenSource(Patience);
        using var poll = new PeriodicTimer(TimeSpan.FromMilliseconds(20));
        while (!condition())
        {
            Assert.False(deadline.IsCancellationRequested, $"Waited in vain. The log:\n{string.Join('\n', _log)}");
            await poll.WaitForNextTickAsync();
        }
    }

    private ActorSelection EchoAt(int port) => _system.ActorSelection($"akka.ssl.tcp://test@127.0.0.1:{port}/user/echo");

    private sealed class Echo : UntypedActor
    {
        protected override void OnReceive(object message) => Sender.Tell(message, ActorRefs.NoSender);
    }
}
