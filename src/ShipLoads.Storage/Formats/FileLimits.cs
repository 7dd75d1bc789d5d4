namespace ShipLoads.Storage.Formats;

/// <summary>What a file may hold. Anything beyond is refused before memory is taken for it.</summary>
internal static class FileLimits
{
    /// <summary>Bytes of a recording.</summary>
    public const long RecordingBytes = 4L << 30;

    /// <summary>Bytes of a table of calibration loads, offsets, weights, runs or sea states.</summary>
    public const int TableBytes = 16 << 20;

    /// <summary>Channels of a recording, or columns of a table.</summary>
    public const int Channels = 4096;

    /// <summary>Values in all of a recording's channels together: 2 GiB in memory.</summary>
    public const long Values = 1L << 28;

    /// <summary>Bytes of a text file's values that are held in memory; more wait on disk, which costs a little time.</summary>
    public const long HeldBytes = 128 << 20;

    /// <summary>Levels of structs, cells or groups inside each other.</summary>
    public const int Nesting = 32;

    /// <summary>Bytes of one line of text, or of one name or note in a binary file.</summary>
    public const int LineBytes = 1 << 20;

    /// <summary>How many times its own size a file may take once unpacked, beyond <see cref="FreeExpansionBytes"/>.</summary>
    public const int Expansion = 200;

    /// <summary>Bytes that any file may unpack to, however small it is.</summary>
    public const int FreeExpansionBytes = 128 << 20;
}
