namespace Windstream.Formats;

/// <summary>Input that cannot be used. The message gives the place in the file and the cause; the caller adds the file's name.</summary>
public sealed class BadInputException(string message, Exception? cause = null) : Exception(message, cause);
