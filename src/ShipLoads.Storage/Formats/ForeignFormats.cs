using System.IO.Compression;
using System.Text;

namespace ShipLoads.Storage.Formats;

/// <summary>Names the files that are known and not read, with the way round. Each answer completes "it is ...".</summary>
internal static class ForeignFormats
{
    private const string AsText = "Export it as text from the program that made it";
    private const string NoData = "not a file of data";
    private const string Unpack = "Unpack it first";

    /// <summary>By the first bytes, in Latin-1.</summary>
    private static readonly (string Start, string What)[] Signatures =
    [
        ("TDSh", "the index of a TDMS file, and has no values. Name the .tdms file"),
        ("SQLite format 3", "a database. If it is a stored run, name it by its number and its campaign"),
        ("# Created by Octave", "in Octave's own format. Save it there with 'save -v7'"),
        ("Octave-1-", "in Octave's own format. Save it there with 'save -v7'"),
        ("version https://git-lfs", "a Git LFS pointer, not the data. Fetch it with 'git lfs pull'"),
        ("%PDF-", $"a PDF document, {NoData}"),
        ("{\\rtf", $"a rich text document, {NoData}"),
        ("\u0089PNG", $"a PNG picture, {NoData}"),
        ("\u00FF\u00D8\u00FF", $"a JPEG picture, {NoData}"),
        ("GIF87a", $"a GIF picture, {NoData}"),
        ("GIF89a", $"a GIF picture, {NoData}"),
        ("II*\0", $"a TIFF picture, {NoData}"),
        ("MM\0*", $"a TIFF picture, {NoData}"),
        ("\u001F\u008B", $"compressed with gzip. {Unpack}"),
        ("\u00FD7zXZ", $"compressed with xz. {Unpack}"),
        ("(\u00B5/\u00FD", $"compressed with Zstandard. {Unpack}"),
        ("7z\u00BC\u00AF", $"a 7-Zip archive. {Unpack}"),
        ("Rar!\u001A", $"a RAR archive. {Unpack}"),
        ("\u0093NUMPY", "a NumPy array. Save it with numpy.savetxt or scipy.io.savemat"),
        ("ARROW1", "an Arrow or Feather table. Save it as Parquet"),
        ("MDF     ", $"an ASAM MDF file, which is not read. {AsText}"),
        ("UnFinMF ", $"an ASAM MDF file, which is not read. {AsText}"),
        ("MULTI_STREAM_FILE", $"a Dewesoft file, which is not read. {AsText}"),
        ("|CF,", $"an imc FAMOS file, which is not read. {AsText}"),
        ("\"TOB1\"", "a Campbell binary table (TOB1). Convert it to TOA5 with CardConvert"),
        ("\"TOB3\"", "a Campbell binary table (TOB3). Convert it to TOA5 with CardConvert"),
    ];

    private static readonly Dictionary<string, string> Loggers = new(StringComparer.OrdinalIgnoreCase)
    {
        [".ks1"] = "a Kyowa KS1 file",
        [".ks3"] = "a Kyowa KS3 file",
        [".dxd"] = "a Dewesoft file",
        [".d7d"] = "a Dewesoft file",
        [".dxz"] = "a Dewesoft file",
        [".dmd"] = "a Dewetron file",
        [".qtm"] = "a Qualisys project file",
        [".c3d"] = "a C3D motion file",
        [".gbd"] = "a Graphtec GBD file",
        [".mem"] = "a Hioki MEM file",
        [".wdf"] = "a Yokogawa WDF file",
        [".wvf"] = "a Yokogawa WVF file",
        [".wdq"] = "a WinDaq file",
        [".tdm"] = "an NI TDM file",
        [".tdx"] = "an NI TDM file",
        [".sie"] = "a SoMat SIE file",
        [".pnrf"] = "a Perception PNRF file",
        [".ldsf"] = "a Simcenter Testlab file",
        [".mtb"] = "an Xsens MTB file",
    };

    /// <summary>For a file that no reader has claimed. Null if its first bytes are not known.</summary>
    public static string? ByContent(ReadOnlySpan<byte> head)
    {
        string start = Encoding.Latin1.GetString(head[..Math.Min(head.Length, 32)]);
        bool binary = head.Contains((byte)0);
        bool Has(int at, string mark) => start.AsSpan(Math.Min(at, start.Length)).StartsWith(mark, StringComparison.Ordinal);
        return Array.Find(Signatures, known => Has(0, known.Start)).What ?? start switch
        {
            ['C', 'D', 'F', '\u0001' or '\u0002' or '\u0005', ..] => "classic netCDF. Convert it with 'nccopy -k nc4'",
            _ when Has(0, "BZh") && Has(4, "1AY&SY") => $"compressed with bzip2. {Unpack}",
            ['"', ..] when start.ReplaceLineEndings("\n").Contains(" \"\n\"01.0", StringComparison.Ordinal) =>
                "a Kyowa KS2 file whose header is cut off, or was changed by an editor",
            _ when Has(0, "<svg ") => $"an SVG picture, {NoData}",
            _ when !binary => null,
            _ when Has(0, "MATLAB") => "a MAT-file whose header is cut off or damaged",
            _ when Has(0, "RIFF") && Has(8, "WAVE") => "a WAV sound file, whose values have no scale. " + AsText,
            _ when Has(0, "RIFF") || Has(4, "ftyp") => $"a picture or a video, {NoData}",
            _ when Has(0, "BM") && Has(6, "\0\0\0\0") => $"a BMP picture, {NoData}",
            _ when Has(0, "MZ") || Has(0, "\u007FELF") => $"a program, {NoData}",
            _ => null,
        };
    }

    /// <summary>For a file that could not be read: weaker signs, which a readable file may also show.</summary>
    public static string? OfUnreadable(string name, ReadOnlySpan<byte> head)
    {
        string extension = Path.GetExtension(name);
        string start = Encoding.UTF8.GetString(head[..Math.Min(head.Length, 200)]).TrimStart('\uFEFF', ' ', '\r', '\n');
        bool Opens(string tag) => start.StartsWith(tag, StringComparison.OrdinalIgnoreCase);
        return Loggers.TryGetValue(extension, out string? logger) && (head.Contains((byte)0) || Opens("<"))
                ? $"{logger}, which is not read. {AsText}"
            : extension.ToUpperInvariant() is ".UFF" or ".UNV" && head is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..]
                ? "a universal file that was saved as UTF-16. Save it as ANSI or UTF-8"
            : extension.ToUpperInvariant() is ".DOC" or ".PPT" && head is [0xD0, 0xCF, ..] ? $"an Office document, {NoData}"
            : Opens("<!DOCTYPE html") || Opens("<html") ? $"a web page, {NoData}"
            : Opens("<svg") || (Opens("<?xml") && head.IndexOf("<svg"u8) >= 0) ? $"an SVG picture, {NoData}"
            : Opens("<?xml") ? $"an XML document, which is not read. {AsText}"
            : null;
    }

    /// <summary>For a zip archive that is not an .xlsx workbook.</summary>
    public static string OfArchive(ZipArchive zip)
    {
        bool Holds(string end) => zip.Entries.Any(entry => entry.FullName.EndsWith(end, StringComparison.OrdinalIgnoreCase));
        return Holds("word/document.xml") ? $"a Word document, {NoData}"
            : Holds("ppt/presentation.xml") ? $"a PowerPoint presentation, {NoData}"
            : Holds("xl/workbook.bin") ? "an Excel binary workbook (.xlsb). Save it as .xlsx or CSV"
            : Holds("content.xml") && Holds("mimetype") ? "an OpenDocument file, such as .ods. Save it as .xlsx or CSV"
            : Holds(".npy") ? "a NumPy archive (.npz). Save it with scipy.io.savemat"
            : "a zip archive, but not an .xlsx workbook. Unpack it, or save it as .xlsx or CSV";
    }
}
