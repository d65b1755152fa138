namespace Windstream.Formats;

/// <summary>A native library is not installed or cannot be loaded. The message says why, and what to do.</summary>
public sealed class MissingLibraryException(string message) : DllNotFoundException(message);
