using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;

namespace Windstream.Tests.Support;

internal sealed class RecordingLog : ILogger
{
    private readonly ConcurrentQueue<string> _lines = new();

    /// <summary>Each line starts with its level.</summary>
    public string Text => string.Join('\n', _lines);

    public async Task WaitForAsync(string text)
    {
        // Only a guard against a hang.
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        while (!Text.Contains(text, StringComparison.Ordinal))
        {
            await Task.Delay(10, patience.Token);
        }
    }

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => true;

    public void Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
        _lines.Enqueue($"{logLevel}: {formatter(state, exception)}");
}
