namespace Windstream.Sources.Files;

/// <summary>Tells the local pipeline about the file that is being fed.</summary>
public sealed class FileRebuild
{
    /// <summary>Whether it was fed before, into a journal that has been lost.</summary>
    public bool IsUnderWay { get; set; }
}
