namespace Windstream.Tests.Deployment;

internal static class Programs
{
    public static void Require(string name) => Prerequisite.Require(
        Environment.GetEnvironmentVariable("PATH")!.Split(':').Any(folder => File.Exists(Path.Combine(folder, name))), $"{name} is not installed; ./dev test installs it");
}
