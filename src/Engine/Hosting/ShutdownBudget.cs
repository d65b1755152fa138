namespace Windstream.Engine.Hosting;

/// <summary>
/// How long a node may take to stop. Each budget holds the one after it, and an orchestrator must allow <see cref="Whole"/>.
/// </summary>
public static class ShutdownBudget
{
    public static TimeSpan Whole => Sources + Host;

    /// <summary>For the sources to commit and leave their group. A broker that is down must not use up the grace period.</summary>
    public static TimeSpan Sources => TimeSpan.FromSeconds(10);

    /// <summary>For the jobs that are under way to end. It runs beside that of the sources.</summary>
    public static TimeSpan Jobs => TimeSpan.FromSeconds(8);

    /// <summary>For all of Akka's phases, which begin when the sources have stopped.</summary>
    public static TimeSpan Host => TimeSpan.FromSeconds(40);

    public static TimeSpan ShardRegion => TimeSpan.FromSeconds(15);

    public static TimeSpan ShardHandOff => TimeSpan.FromSeconds(12);
}
