using ShipLoads.Core;
using ShipLoads.Storage.Formats;
using ShipLoads.Tank.Campaigns;

namespace ShipLoads.Tank.Sources;

/// <summary>One of a file's channels, with enough of its values to know it by.</summary>
/// <param name="Match">The campaign's channel that it is taken for unless it is renamed; null for none.</param>
internal sealed record PreviewedChannel(string Name, string? Unit, double? SampleRate, double Min, double Max, string? Match);

/// <summary>A channel of the campaign that a file's may be stored as.</summary>
/// <param name="Unit">That which a file without one is taken to have; null if it must be stated.</param>
internal sealed record ImportTarget(string Name, string? Unit);

/// <summary>A file's channels beside the campaign's, for choosing how to import it. Nothing is stored.</summary>
/// <param name="Start">s, of the first sample; NaN if the file has no times. Likewise <paramref name="End"/>.</param>
internal sealed record ImportPreview(
    IReadOnlyList<PreviewedChannel> Channels, IReadOnlyList<ImportTarget> Targets, double Start, double End,
    IReadOnlyList<string> Warnings)
{
    public static ImportPreview Of(Campaign campaign, ImportRequest request)
    {
        Source source = SourceReader.Of(RecordingFile.Read(request.Path, request.Reading, request.FileName));
        PreviewedChannel Preview(Channel channel)
        {
            request.CancellationToken.ThrowIfCancellationRequested();
            IEnumerable<double> values = channel.Load().Where(double.IsFinite).DefaultIfEmpty(double.NaN);
            string? match = ImportedChannels.Match(campaign, channel.Name)?.Name;
            return new(channel.Name, channel.Unit, channel.SampleRate, values.Min(), values.Max(), match);
        }

        return new(
            [.. source.Channels.Select(Preview)],
            [.. campaign.Channels.Select(channel => new ImportTarget(channel.Name, channel.UnitOfFiles))],
            source.Channels.Min(channel => channel.SampleRate is null ? (double?)null : channel.Start) ?? double.NaN,
            source.Channels.Max(channel => channel.Start + (channel.Length - 1) / channel.SampleRate) ?? double.NaN,
            source.Warnings);
    }
}
