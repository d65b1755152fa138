using System.ComponentModel;
using System.Data.Common;
using Google.Protobuf;

namespace Windstream.Engine.Hosting;

/// <summary>The other side works, but will never accept or give this. It is not tried again.</summary>
public sealed class PermanentFailureException(string message, Exception? cause = null) : Exception(message, cause);

/// <summary>Registers the exception by which a client library reports an outage.</summary>
public sealed record PassingFailure(Type Exception);

/// <summary>Tells a failure that will pass from a defect of ours. What is not known to pass is a defect.</summary>
public sealed class FailureKinds(IEnumerable<PassingFailure> libraries)
{
    /// <summary>How often a defect is tried in all.</summary>
    public const int MaxAttempts = 3;

    // Protobuf reports malformed bytes as a failure of input and output.
    public bool IsPassing(Exception error) => error switch
    {
        InvalidProtocolBufferException or EndOfStreamException or PathTooLongException or JournalRewoundException => false,
        IOException or UnauthorizedAccessException or TimeoutException or HttpRequestException => true,
        DbException or Win32Exception => true,
        _ => libraries.Any(library => library.Exception.IsInstanceOfType(error)),
    };
}
