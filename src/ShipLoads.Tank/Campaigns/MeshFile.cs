using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using ShipLoads.Core;
using ShipLoads.Seakeeping.Hulls;

namespace ShipLoads.Tank.Campaigns;

/// <summary>
/// Reads the triangles of an STL file, binary or text, or of a Wavefront OBJ file, in the file's own axes and unit.
/// </summary>
internal static class MeshFile
{
    private const int MaxBytes = 200 << 20, MaxTriangles = 2_000_000;

    /// <summary>
    /// A binary STL has 80 bytes of title and a count; then for each triangle a normal, three corners and 2 bytes.
    /// </summary>
    private const int HeaderBytes = 84, TriangleBytes = 50, VectorBytes = 12;

    public static bool IsMesh(string path) => Path.GetExtension(path).ToUpperInvariant() is ".STL" or ".OBJ";

    /// <summary>Three corners for each triangle.</summary>
    public static List<Offset> Read(string path)
    {
        var file = new FileInfo(path);
        if (!file.Exists)
        {
            throw new RefusalException($"{path}: there is no such file.", RefusalKind.NotFound);
        }

        if (file.Length > MaxBytes)
        {
            throw TooLarge(path);
        }

        List<Offset> corners = file.Extension.Equals(".obj", StringComparison.OrdinalIgnoreCase) ? ReadObj(path)
            : IsBinary(file) ? ReadBinaryStl(path)
            : ReadTextStl(path);
        return corners.Count > 0
            ? corners
            : throw new RefusalException($"{path}: it has no triangles. Export the hull as a mesh, not as curves or surfaces.");
    }

    private static RefusalException TooLarge(string path) => new(
        $"{path}: a mesh may have {MaxTriangles} triangles and {MaxBytes >> 20} MB. Export it more coarsely.",
        RefusalKind.OverLimit);

    /// <summary>
    /// Some programs begin a binary file with "solid" too, so the count's high byte decides: text has no lone zero.
    /// </summary>
    private static bool IsBinary(FileInfo file)
    {
        Span<byte> head = stackalloc byte[HeaderBytes];
        using FileStream stream = file.OpenRead();
        bool whole = stream.ReadAtLeast(head, HeaderBytes, throwOnEndOfStream: false) == HeaderBytes;
        bool exact = file.Length == HeaderBytes + (long)TriangleBytes * BinaryPrimitives.ReadUInt32LittleEndian(head[^4..]);
        bool wide = head.StartsWith(Encoding.Unicode.Preamble) || head.StartsWith(Encoding.BigEndianUnicode.Preamble);
        return whole && (exact || (head[^1] == 0 && !wide));
    }

    private static List<Offset> ReadBinaryStl(string path)
    {
        byte[] bytes = File.ReadAllBytes(path);
        uint count = BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(HeaderBytes - 4));
        int present = (bytes.Length - HeaderBytes) / TriangleBytes;
        if (count > present)
        {
            throw new RefusalException($"{path}: it is cut off: it announces {count} triangles and holds {present}.");
        }

        List<Offset> corners = new(3 * (count <= MaxTriangles ? (int)count : throw TooLarge(path)));
        for (int i = 0; i < 3 * count; i++)
        {
            int at = HeaderBytes + i / 3 * TriangleBytes + (1 + i % 3) * VectorBytes;
            var corner = new Offset(Single(at), Single(at + 4), Single(at + 8));
            corners.Add(double.IsFinite(corner.X + corner.Y + corner.Z)
                ? corner
                : throw new RefusalException($"{path}, triangle {i / 3 + 1}: a corner is not a number."));
        }

        return corners;

        float Single(int at) => BinaryPrimitives.ReadSingleLittleEndian(bytes.AsSpan(at));
    }

    private static List<Offset> ReadTextStl(string path)
    {
        List<Offset> corners = [];
        foreach ((int line, string[] words) in Statements(path))
        {
            if (Is(words, "vertex"))
            {
                corners.Add(corners.Count < 3 * MaxTriangles ? Vertex(words, path, line) : throw TooLarge(path));
            }
            else if (corners.Count % 3 != 0)
            {
                throw new RefusalException($"{path}, line {line}: a facet must have three vertices.");
            }
        }

        return corners.Count % 3 == 0 ? corners : throw new RefusalException($"{path}: it is cut off within its last facet.");
    }

    private static List<Offset> ReadObj(string path)
    {
        (List<Offset> vertices, List<Offset> corners) = ([], []);
        foreach ((int line, string[] words) in Statements(path))
        {
            if (Is(words, "v"))
            {
                vertices.Add(vertices.Count < 3 * MaxTriangles ? Vertex(words, path, line) : throw TooLarge(path));
            }

            // A polygon is a fan of triangles.
            for (int i = 3; i < words.Length && Is(words, "f"); i++)
            {
                corners.AddRange(Corner(words[1], line), Corner(words[i - 1], line), Corner(words[i], line));
            }
        }

        return corners;

        // A corner is vertex/texture/normal, counted from 1, or backwards from the latest vertex if negative.
        Offset Corner(string word, int line) => corners.Count >= 3 * MaxTriangles ? throw TooLarge(path)
            : int.TryParse(word.Split('/')[0], CultureInfo.InvariantCulture, out int index)
                && index != 0 && Math.Abs((long)index) <= vertices.Count
            ? vertices[index > 0 ? index - 1 : vertices.Count + index]
            : throw new RefusalException(
                $"{path}, line {line}: a face names a vertex that is not among the {vertices.Count} above it.");
    }

    private static bool Is(string[] words, string keyword) => words[0].Equals(keyword, StringComparison.OrdinalIgnoreCase);

    private static Offset Vertex(string[] words, string path, int line)
    {
        return new(Coordinate(1), Coordinate(2), Coordinate(3));

        // Some exporters write the decimal comma of their locale.
        double Coordinate(int i) => i < words.Length && Numbers.TryParse(words[i].Replace(',', '.'), out double value)
            ? value
            : throw new RefusalException($"{path}, line {line}: a vertex must have three numbers.");
    }

    /// <summary>The words of each line that has any, without comments, and joined to the next after a backslash.</summary>
    private static IEnumerable<(int Line, string[] Words)> Statements(string path)
    {
        using var reader = new StreamReader(path);
        List<string> words = [];
        for (int line = 1; reader.ReadLine() is { } text; line++)
        {
            text = (text.IndexOf('#', StringComparison.Ordinal) is >= 0 and var comment ? text[..comment] : text).TrimEnd();
            words.AddRange(text.TrimEnd('\\').Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
            if (words.Count > 0 && !text.EndsWith('\\'))
            {
                yield return (line, [.. words]);
                words.Clear();
            }
        }
    }
}
