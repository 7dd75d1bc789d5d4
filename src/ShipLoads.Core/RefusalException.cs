namespace ShipLoads.Core;

/// <summary>Why a request was refused; it picks the exit code and the gRPC status.</summary>
public enum RefusalKind
{
    /// <summary>A file, option or value is wrong.</summary>
    BadInput,

    /// <summary>The named file, run, channel or campaign does not exist.</summary>
    NotFound,

    /// <summary>The input is sound but the state is not: already recording, not calibrated, a newer format.</summary>
    WrongState,

    /// <summary>A device, server or disk does not answer.</summary>
    Unavailable,

    /// <summary>A stated limit on size, nesting or rate was passed, or the disk is full.</summary>
    OverLimit,
}

/// <summary>An error for the user: its message names the cause and the place, and is shown without a stack trace.</summary>
public sealed class RefusalException(string message, RefusalKind kind = RefusalKind.BadInput, Exception? cause = null)
    : Exception(message, cause)
{
    public RefusalKind Kind { get; } = kind;

    /// <summary>
    /// The setting that would mend it, by its option's name without the dashes, such as <c>wave-height</c>. The command names
    /// its option, the API its field and the console its control.
    /// </summary>
    public string? Setting { get; init; }
}
