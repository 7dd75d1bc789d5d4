using System.Collections.Concurrent;
using System.Globalization;
using System.Text.Json;
using ShipLoads.Core;
using ShipLoads.Storage;
using ShipLoads.Structure.Calibration;
using ShipLoads.Tank.Runs;

namespace ShipLoads.Tank.Calibration;

/// <summary>A campaign's calibrations, and which of them holds for a channel in a run. Read it once for many runs.</summary>
internal sealed class CalibrationHistory(IReadOnlyList<CalibrationFile> files)
{
    private const long MaxFileBytes = 16 << 20;

    private readonly ConcurrentDictionary<string, (CalibrationHistory Followed, int AsOf)> snapshots = new();
    private readonly ILookup<(string Channel, CalibrationLayer Layer), CalibrationFile> byChannel = files
        .SelectMany(
            file => file.Layers.SelectMany(layer => file.Channels.Select(entry => (Key: (entry.Name, layer), File: file))))
        .ToLookup(one => one.Key, one => one.File);

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<CalibrationFile> Files => files;

    /// <summary>For a run recorded now.</summary>
    public HeldCalibrations Now => new(this, this, int.MaxValue, null);

    public static CalibrationHistory Read(string campaignFolder) => new(
    [
        .. (Directory.Exists(FolderOf(campaignFolder)) ? Directory.GetFiles(FolderOf(campaignFolder), "*.json") : [])
            .Where(path => VersionOf(path) > 0).OrderBy(VersionOf).Select(path => Read(path, VersionOf(path))),
    ]);

    /// <summary>Writes the next version. A file that another process wrote meanwhile is never replaced.</summary>
    /// <param name="misreadInFormat1">Release 1.0.0 must refuse it, though it has no new key.</param>
    public CalibrationFile Append(string campaignFolder, CalibrationFile draft, bool misreadInFormat1 = false)
    {
        CalibrationFile file = draft with
        {
            Format = draft is { Runs: null, Matrix: null } && !misreadInFormat1 ? 1 : CalibrationFile.CurrentFormat,
            Version = Files.Select(other => other.Version).DefaultIfEmpty().Max() + 1,
        };
        string path = Path.Combine(FolderOf(campaignFolder), $"{file.Version:D4}.json");
        string whole = $"{path}.{Guid.NewGuid():N}.new";
        WholeFile.WriteText(whole, JsonSerializer.Serialize(file, CalibrationJson.Default.CalibrationFile) + "\n");
        try
        {
            File.Move(whole, path, overwrite: false);
            return file;
        }
        catch (IOException error) when (File.Exists(path))
        {
            throw new RefusalException(
                $"Calibration {file.Version} was saved by someone else just now. Try again.", RefusalKind.WrongState, error);
        }
        finally
        {
            File.Delete(whole);
        }
    }

    /// <summary>What a run stores: each calibration in force, with the channels it holds for and without its points.</summary>
    public string Snapshot() => JsonSerializer.Serialize(
        [
            .. from file in Files
               where InForceOf(file).Any()
               let entries = file.Matrix is null ? InForceOf(file) : file.Channels
               select file with
               {
                   Channels = [.. entries.Select(entry => entry with { Points = null })],
                   Runs = null,
                   LaterRuns = false,
                   RequestId = null,
               },
        ],
        CalibrationJson.Default.CalibrationFileArray);

    /// <summary>A run from another campaign, or one whose calibration files are gone, follows its own snapshot.</summary>
    public HeldCalibrations For(StoredRun run)
    {
        (CalibrationHistory followed, int asOf) = snapshots.GetOrAdd(run.Calibration, Follow);
        return new(this, followed, asOf, int.Parse(run.Id, CultureInfo.InvariantCulture));
    }

    public IEnumerable<CalibrationEntry> InForceOf(CalibrationFile file) =>
        file.Channels.Where(entry => file.Layers.Any(layer => Holding(entry.Name, layer)?.Version == file.Version));

    /// <summary>
    /// The calibration for a run recorded when <paramref name="asOf"/> was the newest version: the one then in force,
    /// or else the first made since unless that is of a new sensor; in either case as last corrected.
    /// </summary>
    /// <param name="asOf">0 for a run recorded before any; by default now.</param>
    public CalibrationFile? Holding(string channel, CalibrationLayer layer, int asOf = int.MaxValue)
    {
        CalibrationFile[] own = [.. byChannel[(channel, layer)].Where(file => file.Runs is null || file.LaterRuns)];
        CalibrationFile[] originals = [.. own.Where(file => Origin(own, file) == file.Version)];
        CalibrationFile? held = originals.LastOrDefault(file => file.Version <= asOf)
            ?? (originals is [{ NewSensor: false } first, ..] ? first : null);
        return held is null ? null : own.Last(file => Origin(own, file) == held.Version);
    }

    /// <summary>
    /// The newest calibration that was saved for this very run, as last corrected. A correction may name other runs.
    /// </summary>
    public CalibrationFile? Naming(string channel, CalibrationLayer layer, int run)
    {
        CalibrationFile[] own = [.. byChannel[(channel, layer)].Where(file => file.Runs is not null)];
        return own.GroupBy(file => Origin(own, file), (_, versions) => versions.Last())
            .LastOrDefault(file => file.Runs!.Contains(run));
    }

    /// <summary>The reversals that still have their factor from a version that the correction replaces.</summary>
    public IEnumerable<CalibrationFile> ReversalsBehind(CalibrationFile correction) =>
        from entry in correction.Channels
        where correction.Corrects is not null && correction.Layers.Contains(CalibrationLayer.Factor)
        let own = byChannel[(entry.Name, CalibrationLayer.Factor)].ToArray()
        from reversal in own.GroupBy(file => Origin(own, file), (_, versions) => versions.Last())
        let reversed = Array.Find(own, file => file.Version == reversal.Reverses)
        where reversed is not null && reversal.Version < correction.Version && Origin(own, reversed) == Origin(own, correction)

            // A correction that names other runs may not be meant for the reversed ones.
            && (reversed.Runs ?? []).SequenceEqual(correction.Runs ?? [])
        select reversal;

    /// <summary>Whether the channel's sensor was replaced between the two versions.</summary>
    public bool ReplacedBetween(string channel, int one, int other) => byChannel[(channel, CalibrationLayer.Factor)]
        .Any(file => file.NewSensor && file.Version > Math.Min(one, other) && file.Version <= Math.Max(one, other));

    /// <summary>A correction may bring in a channel that the faulty version lacked; for that channel it is an original.</summary>
    private static int Origin(CalibrationFile[] own, CalibrationFile file) =>
        file.Corrects is { } faulty && faulty < file.Version && Array.Find(own, other => other.Version == faulty) is { } older
            ? Origin(own, older)
            : file.Version;

    private static int VersionOf(string path) =>
        int.TryParse(Path.GetFileNameWithoutExtension(path), CultureInfo.InvariantCulture, out int version) ? version : 0;

    private static bool IsPossible(CalibrationEntry entry) =>
        entry is { Factor: not 0, RelativeUncertainty: >= 0 } && double.IsFinite(entry.Factor);

    private static bool HasItsMatrix(CalibrationFile file)
    {
        int count = file.Channels.Count;
        bool IsSquare(double[]?[] rows) => rows.Length == count && rows.All(row => row?.Length == count);
        return file.Matrix is BridgeMatrix matrix
            ? file.Kind == CalibrationKind.Matrix
                && new[] { matrix.Sensitivity, matrix.ReadingCovariance, matrix.LoadCofactors }.All(IsSquare)
            : file.Kind != CalibrationKind.Matrix;
    }

    private (CalibrationHistory Followed, int AsOf) Follow(string snapshot)
    {
        CalibrationFile[] stored = snapshot.Length == 0
            ? []
            : JsonSerializer.Deserialize(snapshot, CalibrationJson.Default.CalibrationFileArray) ?? [];
        bool known = stored.All(then => Files.Any(now => now.Version == then.Version && now.Created == then.Created));
        return (known ? this : new(stored), stored.Select(file => file.Version).DefaultIfEmpty().Max());
    }

    private static string FolderOf(string campaignFolder) => Path.Combine(campaignFolder, "calibrations");

    private static CalibrationFile Read(string path, int version)
    {
        try
        {
            if (new FileInfo(path).Length > MaxFileBytes)
            {
                throw new JsonException("it is larger than 16 MB.");
            }

            using var json = JsonDocument.Parse(File.ReadAllText(path));
            if (json.RootElement.GetProperty("format").GetInt32() is int format and > CalibrationFile.CurrentFormat)
            {
                throw new RefusalException(
                    $"{path} was written by a newer version of {Product.Name} (format {format}; "
                    + $"this version reads {CalibrationFile.CurrentFormat}). Update it.",
                    RefusalKind.WrongState);
            }

            CalibrationFile file = json.Deserialize(CalibrationJson.Default.CalibrationFile)!;
            return file.Version != version ? throw new JsonException($"it says that it is version {file.Version}.")
                : !file.Channels.All(IsPossible) ? throw new JsonException("a factor or its uncertainty is impossible.")
                : !HasItsMatrix(file) ? throw new JsonException("its matrix does not fit its channels.")
                : file;
        }
        catch (Exception error)
            when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new RefusalException(
                $"The calibration {path} is damaged: {error.Message} Restore it from a copy.", RefusalKind.WrongState, error);
        }
    }
}

/// <summary>The calibrations that hold for one run.</summary>
/// <param name="Known">The campaign's.</param>
/// <param name="Followed">The campaign's, or else those stored with the run.</param>
/// <param name="AsOf">The newest version that the run was recorded under.</param>
/// <param name="Run">Its number; null for one yet to be recorded.</param>
internal sealed record HeldCalibrations(CalibrationHistory Known, CalibrationHistory Followed, int AsOf, int? Run)
{
    public CalibrationFile? Of(string channel, CalibrationLayer layer) =>
        (Run is { } run ? Known.Naming(channel, layer, run) : null) ?? Followed.Holding(channel, layer, AsOf);

    public bool IsNamedBy(CalibrationFile file) => Run is { } run && file.Runs?.Contains(run) == true;
}
