using System.Runtime.InteropServices;
using System.Text;
using ShipLoads.Core;
using ShipLoads.Storage.Formats.Arrays;
using ShipLoads.Storage.Tables;

namespace ShipLoads.Storage.Exports;

/// <summary>
/// A level 5 MAT-file with a column vector for each channel and each time axis. The structs <c>names</c>, <c>units</c> and
/// <c>times</c> have a field for each variable.
/// </summary>
internal static class MatExport
{
    private const int LongestName = 63;
    private const int MaxSamples = (int.MaxValue - 256) / sizeof(double);

    // The type codes of elements, then the classes of matrices.
    private const int Int8 = 1, Int32 = 5, UInt32 = 6, Float64 = 9, Utf16 = 17;
    private const int StructClass = 2, TextClass = 4, DoubleClass = 6;

    public static void Write(Stream stream, List<AxisGroup> groups, IReadOnlyDictionary<string, string> properties)
    {
        using var writer = new BinaryWriter(stream, Encoding.UTF8, leaveOpen: true);
        writer.Write(Encoding.ASCII.GetBytes(
            $"MATLAB 5.0 MAT-file, written by {Product.Name} {Product.Version}".PadRight(MatFile.HeaderBytes - 4)));
        writer.Write([0, 1, (byte)'I', (byte)'M']);
        string[] reserved =
            ["names", "units", "times", "sample_rates", ProvenanceText.Key, "end", .. groups.Select(group => group.TimeVariable)];
        HashSet<string> taken = [.. reserved.Select(Heading.Key)];
        var variables = new List<(string Variable, Channel Channel, AxisGroup Group)>();
        foreach (AxisGroup group in groups)
        {
            WriteVector(writer, group.TimeVariable, group.Times());
            foreach (Channel channel in group.Channels)
            {
                variables.Add((Identifier(channel.Name, taken), channel, group));
                WriteVector(writer, variables[^1].Variable, channel.Load());
            }
        }

        writer.Write(Struct("names", variables.Select(one => (one.Variable, Text("", one.Channel.Name)))));
        writer.Write(Struct("units", groups.Select(group => (group.TimeVariable, Text("", "s")))
            .Concat(variables.Select(one => (one.Variable, Text("", one.Channel.Unit ?? ""))))));
        writer.Write(Struct("times", variables.Select(one => (one.Variable, Text("", one.Group.TimeVariable)))));
        writer.Write(Struct("sample_rates", groups.Where(group => group.IsEven).Select(group =>
            (group.TimeVariable, Matrix(
                DoubleClass, 1, 1, "", Element(Float64, BitConverter.GetBytes(group.SampleRate!.Value)))))));
        writer.Write(Text(ProvenanceText.Key, ProvenanceText.Write(properties)));
    }

    private static string Identifier(string name, HashSet<string> taken)
    {
        string plain = string.Concat(name.Take(LongestName - 8)
            .Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '_')).Trim('_');
        string stem = plain.Length == 0 ? "channel" : char.IsAsciiLetter(plain[0]) ? plain : $"x{plain}";
        return Enumerable.Range(1, int.MaxValue).Select(n => n == 1 ? stem : $"{stem}_{n}")
            .First(candidate => taken.Add(Heading.Key(candidate)));
    }

    private static void WriteVector(BinaryWriter writer, string name, double[] values)
    {
        if (values.Length > MaxSamples)
        {
            throw new RefusalException(
                $"A MAT-file holds {MaxSamples} samples in a variable. Export to .h5 instead.", RefusalKind.OverLimit);
        }

        byte[] description = Matrix(DoubleClass, values.Length, 1, name, [])[8..];
        int bytes = 8 * values.Length;
        writer.Write([.. Words(MatFile.Matrix, description.Length + 8 + bytes), .. description, .. Words(Float64, bytes)]);
        writer.Write(MemoryMarshal.AsBytes(values.AsSpan()));
    }

    // scipy counts characters and MATLAB counts UTF-16 codes, so the rare pair of codes would upset one of them.
    private static byte[] Text(string name, string text) => Matrix(
        TextClass, Math.Min(1, text.Length), text.Length, name,
        Element(Utf16, Encoding.Unicode.GetBytes([.. text.Select(code => char.IsSurrogate(code) ? '?' : code)])));

    private static byte[] Struct(string name, IEnumerable<(string Field, byte[] Matrix)> members)
    {
        List<(string Field, byte[] Matrix)> fields = [.. members];
        byte[] names =
            Encoding.ASCII.GetBytes(string.Concat(fields.Select(field => field.Field.PadRight(LongestName + 1, '\0'))));

        // MATLAB insists on the short form of element for the width of the names.
        return Matrix(StructClass, 1, 1, name,
            [.. Words(Int32 | (4 << 16), LongestName + 1), .. Element(Int8, names), .. fields.SelectMany(field => field.Matrix)]);
    }

    private static byte[] Matrix(int kind, int rows, int columns, string name, byte[] content) => Element(
        MatFile.Matrix, [.. Element(UInt32, Words(kind, 0)), .. Element(Int32, Words(rows, columns)),
            .. Element(Int8, Encoding.ASCII.GetBytes(name)), .. content]);

    private static byte[] Element(int type, byte[] data) => [.. Words(type, data.Length), .. data, .. new byte[-data.Length & 7]];

    private static byte[] Words(params int[] words) => MemoryMarshal.AsBytes(words.AsSpan()).ToArray();
}
