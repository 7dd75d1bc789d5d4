using System.Text;
using ShipLoads.Core;
using ShipLoads.Storage.Formats;

namespace ShipLoads.Storage.Tests.Formats;

/// <summary>Writes a file under a name that gives no hint of its format, and reads it.</summary>
public abstract class FileTest : IDisposable
{
    protected ScratchFolder Folder { get; } = new();

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static void Says(Recording recording, string words) =>
        Assert.Contains(recording.Warnings, warning => warning.Contains(words, StringComparison.Ordinal));

    /// <param name="saying">Words of the message, or its setting after two dashes.</param>
    protected static RefusalException Refused(Action read, params string[] saying)
    {
        RefusalException refusal = Assert.Throws<RefusalException>(read);
        Assert.All(saying, words => Assert.Contains(words, $"{refusal.Message} --{refusal.Setting}", StringComparison.Ordinal));
        return refusal;
    }

    protected static string[] NamesOf(Recording recording) => [.. recording.Channels.Select(channel => channel.Name)];

    protected string Save(byte[] bytes)
    {
        File.WriteAllBytes(Folder.PathOf("sample.dat"), bytes);
        return Folder.PathOf("sample.dat");
    }

    protected Recording Read(byte[] bytes, ReadOptions? options = null) => RecordingFile.Read(Save(bytes), options);

    protected Recording Read(string text, ReadOptions? options = null) => Read(Encoding.UTF8.GetBytes(text), options);

    /// <summary>Reads the text as a spreadsheet would save it, with a number in each cell that holds one.</summary>
    protected Recording ReadAsWorkbook(string text, char separator)
    {
        Cell[][] rows = [.. text.TrimEnd().ReplaceLineEndings("\n").Split('\n').Select(line => line.Split(separator)
            .Select(cell => Numbers.TryParse(cell, out double number) ? (Cell)number : cell.Trim('"')).ToArray())];
        string path = Folder.PathOf("book.xlsx");
        string[] first = [.. rows[0].Select(cell => cell.Text ?? $"{cell.Number}")];
        Storage.Exports.ResultTables.Write(path, [new("log", first, rows[1..])]);
        return RecordingFile.Read(path);
    }

    /// <summary>Runs a script in which <c>folder</c> is the test's folder, with a separator after it.</summary>
    protected string Python(string script, params string[] modules) => Child.Run(
        Needs.Python(modules), Folder.Write("script.py", $"import sys\nfolder = sys.argv[1]\n{script}"),
        Folder.Root + Path.DirectorySeparatorChar)
        .Succeeded().Output;
}
