namespace Windstream.Engine.Hosting;

/// <summary>What this process has in memory no longer fits its database, so it must stop. It is not a passing failure.</summary>
public sealed class JournalRewoundException() : IOException(
    "The database has lost what this node stored in it, as after a restore. Start the node again, and it rebuilds its windows.");
