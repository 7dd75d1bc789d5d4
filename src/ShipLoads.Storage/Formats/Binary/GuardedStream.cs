using System.Runtime.CompilerServices;
using ShipLoads.Core;

namespace ShipLoads.Storage.Formats.Binary;

/// <summary>
/// The file as another project's reader sees it. A reader that a damaged file sends round in a circle keeps reading,
/// so this is where it is stopped: by the work done, and by the depth of the stack.
/// </summary>
internal sealed class GuardedStream(FileStream file) : Stream
{
    private const int WorkPerRead = 32;

    private long workLeft = (32L << 20) + 100 * file.Length;

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length { get; } = file.Length;

    public override long Position
    {
        get => file.Position;
        set => file.Position = value;
    }

    /// <summary>Runs the reader, and turns whatever it throws at a bad file into a refusal.</summary>
    public static T Run<T>(FileStream file, string format, Reading reading, Func<GuardedStream, T> read)
    {
        file.Position = 0;
        using var guarded = new GuardedStream(file);
        try
        {
            T result = read(guarded);
            return guarded.workLeft >= 0 ? result : throw new InvalidDataException("its parts refer to each other without end");
        }
        catch (Exception error) when (error is not RefusalException)
        {
            throw new RefusalException(
                $"{reading.Path}, near byte {Math.Min(file.Position, file.Length)}: it cannot be read as {format}, "
                + $"and may be damaged, cut off, encrypted or saved in a rare way that is not read ({Brief(error)}).",
                cause: error);
        }
    }

    public static string Brief(Exception error) => error.GetBaseException() switch
    {
        InsufficientExecutionStackException => "its parts are nested without end",
        OutOfMemoryException => "it asks for more memory than is free; if it is sound, close other programs or save it in parts",
        OverflowException => "a size in it is impossible",
        NullReferenceException or IndexOutOfRangeException or ArgumentException => "its parts do not fit together",
        var other when other.Message.StartsWith("Could not find filter", StringComparison.Ordinal) =>
            "it is compressed in a way that is not read; gzip and LZF are",
        var other => string.Concat(other.Message.Take(160).Where(letter => !char.IsControl(letter))).TrimEnd('.'),
    };

    public override int Read(Span<byte> buffer)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        int count = workLeft >= 0
            ? file.Read(buffer)
            : throw new InvalidDataException("its parts refer to each other without end");
        workLeft -= WorkPerRead + count;
        return count;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
        new(Read(buffer.Span));

    public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        Task.FromResult(Read(buffer, offset, count));

    public override long Seek(long offset, SeekOrigin origin) => file.Seek(offset, origin);

    public override void Flush()
    {
    }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
