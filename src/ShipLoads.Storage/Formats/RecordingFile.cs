using ShipLoads.Core;
using ShipLoads.Storage.Exports;
using ShipLoads.Storage.Formats.Arrays;
using ShipLoads.Storage.Formats.Binary;
using ShipLoads.Storage.Formats.Columnar;
using ShipLoads.Storage.Formats.Tdms;
using ShipLoads.Storage.Formats.Text;
using ShipLoads.Storage.Formats.Universal;
using ShipLoads.Storage.Tables;

namespace ShipLoads.Storage.Formats;

/// <summary>
/// Recordings in other programs' formats. The content decides how a file is read; the extension, how it is written.
/// </summary>
public static class RecordingFile
{
    internal const string FormatsRead =
        "Recordings are read from delimited text, Excel, TDMS, LabVIEW .lvm, catman .bin, Kyowa KS2, Qualisys TSV, UFF 58, "
        + "MATLAB .mat, HDF5 and Parquet.";

    /// <summary>The extensions in which <see cref="Write"/> keeps any recording whole. It also knows .uff.</summary>
    public static IReadOnlyList<string> Extensions { get; } = [".csv", ".xlsx", ".mat", ".h5", ".parquet"];

    /// <summary>
    /// Reads the whole file. Its time columns become the channels' time axes, and the channels' names are made unique.
    /// A large text file's values wait in a temporary file until a channel is loaded.
    /// </summary>
    /// <param name="shownAs">What messages call the file, if not its path.</param>
    public static Recording Read(string path, ReadOptions? options = null, string? shownAs = null)
    {
        options ??= new();
        if (options.Rate is { } rate)
        {
            Require.Between(Require.Positive(rate, "The sample rate"), 1e-9, 1e12, "The sample rate");
        }

        using FileStream file = InputFile.Open(path, FileLimits.RecordingBytes);
        var reading = new Reading(shownAs ?? path, file.Length, options);
        List<Channel> channels = ReadOrName(file, reading);
        reading.CheckChannels(channels.Count);
        if (channels.TrueForAll(channel => channel.Length == 0))
        {
            throw new RefusalException(
                string.Join(' ', reading.Warnings.Prepend($"{reading.Path}: it has no channel of numbers.")));
        }

        channels = reading.Properties.ContainsKey("exported by") ? channels : channels.ConvertAll(WithoutDash);
        channels = WithRate(WithUniqueNames(channels, reading), reading);
        reading.WarnOfOptionsIgnored();
        return new(reading.Path, channels) { Warnings = reading.Warnings, Properties = reading.Properties };
    }

    /// <summary>Writes every sample as it is, whole or not at all. Channels on different time axes each keep their own.</summary>
    /// <returns>The number of time axes written.</returns>
    public static int Write(string path, Recording recording)
    {
        List<AxisGroup> groups = AxisGroup.Of(recording);
        string extension = Path.GetExtension(path).ToUpperInvariant();
        WholeFile.Write(path, extension switch
        {
            _ when groups.Count == 0 => throw new RefusalException($"{recording.Origin} has no channel to write to {path}."),
            ".CSV" => stream => CsvExport.Write(stream, groups, recording.Properties),
            ".XLSX" => stream => WorkbookExport.Write(stream, groups, recording.Properties),
            ".MAT" => stream => MatExport.Write(stream, groups, recording.Properties),
            ".H5" or ".HDF5" => stream => Hdf5Export.Write(stream, groups, recording.Properties),
            ".PARQUET" => stream => ParquetExport.Write(stream, groups, recording.Properties),
            ".UFF" or ".UNV" => stream => UffExport.Write(stream, recording),
            _ => throw new RefusalException($"{path}: the extension must be one of {string.Join(", ", Extensions)}, .uff."),
        });
        if (extension is ".CSV" or ".UFF" or ".UNV")
        {
            ProvenanceText.WriteBeside(path, recording.Properties);
        }

        return groups.Count;
    }

    /// <summary>The channel within a window. If its times are uneven as a whole, they may be even there.</summary>
    public static Channel Within(Channel channel, Interval window)
    {
        Channel part = channel.Within(window);
        return part.UnevenTimes is { } times && GridFit.Of(times) is { Slots: null, Scatter: <= 0.55 } fit
            ? part with { UnevenTimes = null, Start = fit.Start, SampleRate = fit.Rate }
            : part;
    }

    private static List<Channel> ReadOrName(FileStream file, Reading reading)
    {
        byte[] head = InputFile.Head(file);
        try
        {
            return ByContent(file, head, reading);
        }
        catch (RefusalException) when (ForeignFormats.OfUnreadable(reading.Path, head) is { } what)
        {
            throw reading.Refusal($"it is {what}.");
        }
        catch (OutOfMemoryException)
        {
            throw reading.OverLimit(
                "there is not enough free memory to read it. Close other programs, or save it with fewer channels or in parts.");
        }
    }

    // Each library is loaded only by the reader that needs it, so text opens without any.
    private static List<Channel> ByContent(FileStream file, ReadOnlySpan<byte> head, Reading reading) =>
        head.IsEmpty ? throw reading.Refusal("it is empty.")
        : head.StartsWith("TDSm"u8) ? TdmsFile.Read(file, reading)
        : head.StartsWith("PAR1"u8) && head.ContainsAnyInRange((byte)0, (byte)8) ? ParquetFile.Read(file, reading)
        : Hdf5File.Recognises(head) ? Hdf5File.Read(file, reading)
        : MatFile.Recognises(head) ? MatFile.Read(file, reading)
        : Mat4File.Recognises(head) ? Mat4File.Read(file, reading)
        : Workbook.Recognises(head) ? Workbook.Read(file, reading)
        : CatmanFile.Recognises(head) ? CatmanFile.Read(file, reading)
        : Ks2File.Recognises(head) ? new Ks2File(file, reading).Read()
        : ForeignFormats.ByContent(head) is { } what ? throw reading.Refusal($"it is {what}.")
        : FromText(file, head, reading);

    private static List<Channel> FromText(FileStream file, ReadOnlySpan<byte> head, Reading reading)
    {
        List<Channel> channels = UffFile.Recognises(head)
            ? new UffFile(file, reading).Read()
            : FromLines(new(file, reading), reading);
        ProvenanceText.ReadBeside(file.Name, file.Length, reading);
        return channels;
    }

    private static List<Channel> FromLines(TextBytes text, Reading reading)
    {
        List<string> top = [.. text.Lines(reading).Take(LoggerHeaders.MaxLinesAbove).Select(line => line.Text)];
        return top.FindIndex(line => line.StartsWith(LvmFile.Signature, StringComparison.Ordinal)) is int above and >= 0
            ? new LvmFile(reading).Read(text, above)
            : QualisysFile.Read(top, text, reading) ?? DelimitedFile.Read(text, reading);
    }

    // Loggers write a dash wherever no unit was set, so only in an export of our own is it a plain number.
    private static Channel WithoutDash(Channel channel) =>
        channel.Unit is { } unit && Heading.BareUnit(unit) is null ? channel with { Unit = null } : channel;

    private static List<Channel> WithUniqueNames(List<Channel> channels, Reading reading)
    {
        HashSet<string> given = [.. channels.Select(channel => channel.Name)];
        var taken = new HashSet<string>();
        return channels.ConvertAll(channel =>
        {
            if (taken.Add(channel.Name))
            {
                return channel;
            }

            string name = Enumerable.Range(2, int.MaxValue - 2).Select(n => $"{channel.Name} ({n})").First(given.Add);
            reading.Warn($"another channel is also called {Reading.Quote(channel.Name)}; it is now {Reading.Quote(name)}.");
            return channel with { Name = name };
        });
    }

    private static List<Channel> WithRate(List<Channel> channels, Reading reading)
    {
        if (reading.Options.Rate is not { } rate)
        {
            return channels;
        }

        bool allTimed = channels.TrueForAll(channel => channel.SampleRate is not null);
        return channels.ConvertAll(channel =>
        {
            bool close = Math.Abs((channel.SampleRate ?? 0) / rate - 1) < 1e-3;
            if (allTimed && !close)
            {
                reading.Warn($"its times give {Numbers.Show(channel.SampleRate ?? 0, 6)} Hz, "
                    + $"but the given rate replaces that with {Numbers.Show(rate, 6)} Hz.");
            }

            return allTimed || channel.SampleRate is null
                ? channel with { SampleRate = rate, Start = close ? channel.Start : 0 }
                : channel;
        });
    }
}
