using Windstream.Messages;
using Windstream.Messages.Entities;
using Windstream.Messages.Windows;

namespace Windstream.Actors;

/// <summary>What the host decides about the actors.</summary>
public sealed record PipelineOptions
{
    public required IReadOnlyDictionary<string, IWindowKind> Kinds { get; init; }

    public required IJobRunner Runner { get; init; }

    /// <summary>Keeps the journals of several runs apart in one database.</summary>
    public required string RunName { get; init; }

    public required int Workers { get; init; }

    /// <summary>False where nothing has to survive the process; a window is then stored only while it rests.</summary>
    public bool Journalled { get; init; } = true;

    /// <summary>False where all input is at hand and none is late, so windows stay open until the end.</summary>
    public bool ClosesWindows { get; init; } = true;

    /// <summary>False to write a window's revisable products only once, when it closes.</summary>
    public bool PublishesEarly { get; init; } = true;

    /// <summary>Only the windows that touch this span of observation time are fed.</summary>
    public (DateTime From, DateTime To) Period { get; init; } = (DateTime.MinValue, DateTime.MaxValue);
}

/// <summary>Does a job and writes its products.</summary>
public interface IJobRunner
{
    /// <summary>Blocks until the sinks have confirmed, however long they are unavailable.</summary>
    /// <exception cref="OperationCanceledException">The node is stopping; another will do the job.</exception>
    JobDone Run(Job job, CancellationToken stopping);
}
