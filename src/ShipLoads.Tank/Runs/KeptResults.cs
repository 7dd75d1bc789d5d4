using System.IO.Hashing;
using System.Text;
using ShipLoads.Core;

namespace ShipLoads.Tank.Runs;

/// <summary>
/// Derived results in the campaign's <c>kept</c> folder, one small file each. A file holds the digest of all the inputs and of
/// the build that made it, and is used only if both match, so it is never stale. Any file may be deleted or spoilt at any time.
/// </summary>
internal sealed class KeptResults(string campaignFolder)
{
    public const string FolderName = "kept";

    private const int DigestBytes = 16;

    /// <summary>Changes with any change to the code that computes.</summary>
    private static readonly string Build = string.Join(' ', new[]
    {
        typeof(KeptResults), typeof(Numbers), typeof(Signals.Spectrum), typeof(Seakeeping.Ship),
        typeof(Structure.Girder.BeamMode), typeof(Storage.WholeFile),
    }.Select(type => type.Module.ModuleVersionId));

    private readonly string folder = Path.Combine(campaignFolder, FolderName);

    /// <summary>A short name for a long key.</summary>
    public static string Digest(string text) => Convert.ToHexStringLower(XxHash128.Hash(Encoding.UTF8.GetBytes(text)));

    /// <param name="name">Names the file, whose older content is replaced.</param>
    /// <param name="inputs">Everything that the result depends on.</param>
    /// <param name="compute">Gives <see cref="PlainData"/>.</param>
    public T Get<T>(string name, string inputs, Func<T> compute)
        where T : class => Find<T>(name, inputs) ?? Put(name, inputs, compute());

    public T? Find<T>(string name, string inputs)
        where T : class
    {
        try
        {
            string path = PathOf(name);
            byte[] file = File.Exists(path) ? File.ReadAllBytes(path) : [];
            if (file.Length < DigestBytes
                || !file.AsSpan(0, DigestBytes).SequenceEqual(Seal<T>(inputs, file.AsSpan(DigestBytes))))
            {
                return null;
            }

            using var reader = new BinaryReader(new MemoryStream(file, DigestBytes, file.Length - DigestBytes));
            return PlainData.Read<T>(reader);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>Returns the value. On a read-only or full disk nothing is kept, and all still works.</summary>
    public T Put<T>(string name, string inputs, T value)
    {
        using var content = new MemoryStream();
        using var writer = new BinaryWriter(content);
        PlainData.Write(writer, value);
        ReadOnlySpan<byte> bytes = content.GetBuffer().AsSpan(0, (int)content.Length);
        try
        {
            // A reader that meets half a file finds that the digest does not match.
            Directory.CreateDirectory(folder);
            File.WriteAllBytes(PathOf(name), [.. Seal<T>(inputs, bytes), .. bytes]);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // It is computed again next time.
        }

        return value;
    }

    /// <summary>Deletes those whose names begin so.</summary>
    public void Forget(string prefix)
    {
        try
        {
            Array.ForEach(Directory.GetFiles(folder, prefix + "*"), File.Delete);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // There are none, or they cannot have been written either.
        }
    }

    private static byte[] Seal<T>(string inputs, ReadOnlySpan<byte> content)
    {
        var hash = new XxHash128();
        hash.Append(Encoding.UTF8.GetBytes($"{Build} {typeof(T)} {inputs.Length} {inputs}"));
        hash.Append(content);
        return hash.GetHashAndReset();
    }

    private string PathOf(string name) => Path.Combine(folder, name);
}
