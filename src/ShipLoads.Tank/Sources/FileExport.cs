using System.Globalization;
using ShipLoads.Core;
using ShipLoads.Storage.Formats;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Sources;

internal enum ExportScale
{
    Model,
    Ship,
}

/// <param name="Path">Its extension picks the format.</param>
/// <param name="Scale">Null leaves the values at the scale they were measured at.</param>
/// <param name="Ratio">Ship length over model length. A run takes its campaign's.</param>
/// <param name="DensityRatio">Ship water over model water. A run takes its campaign's; a file, 1.025.</param>
internal sealed record ExportRequest(string Path, ExportScale? Scale = null, double? Ratio = null, double? DensityRatio = null);

/// <summary>A run or a file, written for another program.</summary>
/// <param name="Channels">The names of those written.</param>
/// <param name="Provenance">As the file states it.</param>
internal sealed record FileExport(
    string File,
    IReadOnlyList<string> Channels,
    IReadOnlyDictionary<string, string> Provenance,
    IReadOnlyList<string> Warnings) : IResult
{
    /// <summary>Relative: a ratio that was typed to four digits.</summary>
    private const double SameRatio = 5e-4;

    /// <summary>The extensions, without their points.</summary>
    internal static IReadOnlyList<string> Formats { get; } =
        [.. RecordingFile.Extensions.Select(extension => extension[1..]), "uff"];

    public static FileExport Write(Source source, ExportRequest request)
    {
        var warnings = new List<string>();
        Dictionary<string, string> provenance = ProvenanceOf(source);
        IReadOnlyList<Channel> channels = AtScale(source, request, provenance, warnings);
        if (!source.ChannelsChosen && source.Recording.Channels.Count > source.Channels.Count)
        {
            warnings.Add($"Left out, having no times: {Listed(source.Recording.Channels.Except(source.Channels))}.");
        }

        bool needsHammer = Path.GetExtension(request.Path).ToUpperInvariant() is ".UFF" or ".UNV";
        provenance.Remove(HammerReference.Key);
        if ((HammerReference.Declared(source) ?? (needsHammer ? HammerReference.Guess(source, warnings) : null)) is { } hammer)
        {
            provenance[HammerReference.Key] = hammer;
        }

        int axes = RecordingFile.Write(request.Path, new(source.Name, channels) { Properties = provenance });
        if (axes > 1)
        {
            warnings.Add(
                $"The channels are on {axes} different time axes. Nothing is resampled: each follows its own time column.");
        }

        return new(request.Path, [.. channels.Select(channel => channel.Name)], provenance, [.. source.Warnings, .. warnings]);
    }

    public Sheet ToSheet() => new($"Wrote {Channels.Count} channel{(Channels.Count == 1 ? "" : "s")} to {File}")
    {
        Facts = [.. ((string[])["source", "values", "scale", "window", "simulated"])
            .Where(Provenance.ContainsKey).Select(key => new Fact(key, Provenance[key]))],
    };

    private static Dictionary<string, string> ProvenanceOf(Source source)
    {
        var said = new Dictionary<string, string>(source.Recording.Properties)
        {
            ["source"] = source.Campaign is { } campaign ? $"{source.Name} of {campaign.Name}" : Path.GetFileName(source.Name),
            ["exported by"] = $"{Product.Name} {Product.Version}",
            ["exported"] = DateTime.UtcNow.ToString("yyyy-MM-ddTHH:mm:ssZ", CultureInfo.InvariantCulture),
        };
        if (source.Window is { } window)
        {
            said["window"] = $"{window} s";
        }

        if (source.Run is { } run)
        {
            said["values"] = source.Raw ? "raw" : "calibrated";
            said["scale"] = run.Conditions.Kind == RunKind.Trial ? "ship" : said.GetValueOrDefault("scale", "model");
            said["calibration"] = string.Join('\n', source.Channels.Select(channel => $"{channel.Name}: "
                + (source.CalibrationOf(channel) is { } used ? $"{used.Description}, {Factors(used)}" : "none applied")
                + (run.ZeroBefore?.Of(channel.Name) is { } zero ? $", zero reading {Numbers.Exact(zero.Mean)}" : ", no zero")));
        }

        return said;
    }

    private static string Factors(ChannelCalibration used) => used.Terms.Count > 0
        ? string.Join(" + ", used.Terms.Select(term => $"{Numbers.Exact(term.Factor)} x {term.Channel}"))
        : $"factor {Numbers.Exact(used.Factor)}, offset {Numbers.Exact(used.Offset)}";

    private static IReadOnlyList<Channel> AtScale(
        Source source, ExportRequest request, Dictionary<string, string> provenance, List<string> warnings)
    {
        if (request.Scale is not { } wanted)
        {
            return request is { Ratio: null, DensityRatio: null }
                ? source.Channels
                : throw new RefusalException("A ratio needs the scale to convert to.") { Setting = "scale" };
        }

        string? known = provenance.GetValueOrDefault("scale");
        if (known == Names.Of(wanted) || (known is not "ship" && wanted == ExportScale.Model && request.Ratio is null))
        {
            warnings.AddRange(Wording.If(
                (request.Ratio ?? request.DensityRatio) is not null,
                $"The ratio given is ignored: {source.Name} is at {Names.Of(wanted)} scale already."));
            return source.Channels;
        }

        if (source.Raw)
        {
            throw new RefusalException("Raw readings belong to the rig, and have no other scale. Export calibrated values.");
        }

        Similitude similitude = Scaling.SimilitudeOf(
            request.Ratio ?? source.Campaign?.Similitude.LengthRatio
                ?? throw new RefusalException(
                    $"{source.Name} does not say what scale it is at, so the ship's length over the model's is needed.")
                { Setting = "ratio" },
            request.DensityRatio ?? source.Campaign?.Similitude.DensityRatio);
        if (source.Campaign?.Similitude.LengthRatio is { } own && Math.Abs(similitude.LengthRatio / own - 1) > SameRatio)
        {
            warnings.Add(
                $"The ratio given, {Numbers.Show(similitude.LengthRatio)}, replaces the campaign's {Numbers.Show(own)}.");
        }

        double Factor(Dimension dimension) =>
            wanted == ExportScale.Ship ? similitude.Factor(dimension) : 1 / similitude.Factor(dimension);
        ILookup<bool, Channel> scales = source.Channels.ToLookup(channel =>
            Unit.TryParse(channel.Unit, out Unit? unit) && Similitude.Scales(unit.Dimension) && !IsStress(source, channel));
        string why = $"{Listed(scales[false])}: only known mechanical units scale, not strain, stress or volts. Calibrate them, "
            + "or export them as measured.";
        if (scales[false].Any())
        {
            warnings.Add(scales[true].Any() && !source.ChannelsChosen
                ? $"Left out {why}"
                : throw new RefusalException($"Cannot scale {why}"));
        }

        Channel[] doubtful = [.. scales[true].Where(channel => Sensor.Of(source, channel) is var sensor
            && sensor.ToSi(Dimension.Pressure) is not null && sensor.Settings?.Kind is null or SensorKind.Other)];
        warnings.AddRange(Wording.If(
            doubtful.Length > 0,
            $"Scaled as water pressure: {Listed(doubtful)}. A stress does not scale, so leave out any that is one."));
        provenance["scale"] = Names.Of(wanted);
        provenance["scale ratio"] = Numbers.Exact(similitude.LengthRatio);
        provenance["density ratio"] = Numbers.Exact(similitude.DensityRatio);
        return [.. scales[true].Select(
            channel => Scaled(channel, Factor(Unit.Parse(channel.Unit!, null, channel.Name).Dimension), Factor(Dimension.Time)))];
    }

    private static bool IsStress(Source source, Channel channel) =>
        Sensor.Of(source, channel) is var sensor && sensor.ToSi(Dimension.Pressure) is not null
        && (sensor.IsLoad || TrialSetup.StoredWith(source.Recording)?.Gauges
            .Any(gauge => gauge.Channel.Equals(channel.Name, StringComparison.OrdinalIgnoreCase)) == true);

    private static Channel Scaled(Channel channel, double factor, double timeFactor) => channel with
    {
        Start = channel.Start * timeFactor,
        SampleRate = channel.SampleRate / timeFactor,
        UnevenTimes = channel.UnevenTimes is { } times ? Array.ConvertAll(times, time => time * timeFactor) : null,
        Range = null,
        Load = () => Array.ConvertAll(channel.Load(), value => value * factor),
    };

    private static string Listed(IEnumerable<Channel> channels) =>
        string.Join(", ", channels.Take(8).Select(channel => channel.Name))
            + (channels.Count() > 8 ? $" and {channels.Count() - 8} more" : "");
}
