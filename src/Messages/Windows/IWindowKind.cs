using Google.Protobuf;

namespace Windstream.Messages.Windows;

/// <summary>How the records of one kind are kept in windows.</summary>
public interface IWindowKind
{
    /// <summary>The <see cref="InputRecord.Kind"/> of its records.</summary>
    string Kind { get; }

    /// <summary>A window also gets the records that end this long before it starts.</summary>
    TimeSpan MarginBefore => TimeSpan.Zero;

    /// <summary>A window also gets the records that start this long after it ends.</summary>
    TimeSpan MarginAfter => TimeSpan.Zero;

    /// <summary>A service closes a window once this many later windows of its stream have been opened.</summary>
    int WindowsKeptOpen { get; }

    /// <summary>Whether reference data that arrives after the observations revises the products.</summary>
    bool FollowsReferences => false;

    /// <summary>Runs before a record is journalled, because any program may have produced it.</summary>
    /// <exception cref="InvalidDataException">The payload is malformed, cannot be true, or disagrees with its envelope.</exception>
    /// <exception cref="InvalidProtocolBufferException">The payload is not this kind's message.</exception>
    void Check(InputRecord record);

    /// <param name="saved">What <see cref="IWindowState.Save"/> gave, or null for a new window.</param>
    IWindowState Open(WindowKey key, ByteString? saved);
}
