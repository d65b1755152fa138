namespace Windstream.Tests.Support;

/// <summary>The real data beside the checkout, read in place.</summary>
internal static class SharedData
{
    /// <summary>Skips the test when the data is absent, except under CI, where it fails.</summary>
    public static string PathOf(string relative)
    {
        var path = Path.GetFullPath(Repository.PathOf("..", "shared", "data", relative));
        Prerequisite.Require(Path.Exists(path), $"../shared/data/{relative} is not there");
        return path;
    }
}
