namespace Windstream.Tests.Support;

internal static class Prerequisite
{
    /// <summary>Skips the test and says why, except under CI, where it fails.</summary>
    public static void Require(bool present, string whatIsMissing)
    {
        Assert.False(!present && Environment.GetEnvironmentVariable("CI") is { Length: > 0 }, whatIsMissing);
        Assert.SkipUnless(present, whatIsMissing);
    }
}
