using Google.Protobuf;
using Grpc.Core;
using ShipLoads.Core;
using ShipLoads.Server.V1;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Sources;
using Campaign = ShipLoads.Tank.Campaigns.Campaign;
using Channel = ShipLoads.Core.Channel;
using Source = ShipLoads.Tank.Sources.Source;

namespace ShipLoads.Server.Services;

internal sealed class FileEndpoint(ServedCampaign served) : FileService.FileServiceBase, IDisposable
{
    private const int UsualPoints = 2000;
    private const int ChunkSamples = 1 << 15;
    private const int PieceBytes = 1 << 20;

    private readonly Uploads uploads = new(TimeProvider.System);

    public override Task<OutlineSourceResponse> OutlineSource(OutlineSourceRequest request, ServerCallContext context)
    {
        Source source = Open(request.Source);
        return Task.FromResult(new OutlineSourceResponse
        {
            Channels = { source.Channels.Select(Outline) },
            ExportFormats = { FileExport.Formats },
            Warnings = { source.Warnings },
        });
    }

    public override Task<InspectSourceResponse> InspectSource(InspectSourceRequest request, ServerCallContext context) =>
        Task.FromResult(Wire.To<InspectSourceResponse>(Inspection.Of(Open(request.Source), context.CancellationToken)));

    public override Task<DrawSeriesResponse> DrawSeries(DrawSeriesRequest request, ServerCallContext context)
    {
        Source source = Open(request.Source);
        var drawn = Tank.Sources.DrawnChannel.Of(
            source, request.MostPoints == 0 ? UsualPoints : request.MostPoints, context.CancellationToken);
        return Task.FromResult(Wire.To<DrawSeriesResponse>(new { Channels = drawn, source.Warnings }));
    }

    public override async Task ReadSeries(
        ReadSeriesRequest request, IServerStreamWriter<ReadSeriesResponse> responseStream, ServerCallContext context)
    {
        Source source = Open(request.Source);
        var said = new HashSet<string>();
        foreach (Channel channel in source.Channels)
        {
            double[] values = channel.Load();
            for (int first = 0; first < Math.Max(1, values.Length); first += ChunkSamples)
            {
                Range chunk = first..Math.Min(values.Length, first + ChunkSamples);
                var response = new ReadSeriesResponse
                {
                    Channel = Outline(channel),
                    First = first,
                    Values = { values[chunk] },
                    Times = { channel.UnevenTimes?[chunk] ?? [] },
                    Warnings = { first == 0 ? source.Warnings.Where(said.Add) : [] },
                };
                await responseStream.WriteAsync(response, context.CancellationToken);
            }
        }
    }

    public override async Task ExportSource(
        ExportSourceRequest request, IServerStreamWriter<ExportSourceResponse> responseStream, ServerCallContext context)
    {
        string format = request.Format.Length == 0 ? "csv" : request.Format;
        if (!FileExport.Formats.Contains(format))
        {
            throw new RefusalException($"format must be one of {string.Join(", ", FileExport.Formats)}.");
        }

        Source source = Open(request.Source);
        ExportScale? scale = request.Scale.Length > 0 ? Names.Parse<ExportScale>(request.Scale, "scale") : null;
        DirectoryInfo folder = Directory.CreateTempSubdirectory("shiploads-export-");
        try
        {
            string name = (source.Run is { } run ? $"run-{run.Id}" : Path.GetFileNameWithoutExtension(source.Name))
                + $"{(scale == ExportScale.Ship ? "-ship-scale" : "")}.{format}";
            FileExport export = FileExport.Write(source, new(
                Path.Combine(folder.FullName, name), scale,
                request.HasRatio ? request.Ratio : null, request.HasDensityRatio ? request.DensityRatio : null));
            await using FileStream file = File.OpenRead(export.File);
            ExportSourceResponse piece = Wire.To<ExportSourceResponse>(
                new { FileName = name, Size = file.Length, export.Provenance, export.Warnings }, "content");
            byte[] buffer = new byte[PieceBytes];
            while (await file.ReadAsync(buffer, context.CancellationToken) is int count and > 0)
            {
                piece.Content = ByteString.CopyFrom(buffer, 0, count);
                await responseStream.WriteAsync(piece, context.CancellationToken);
                piece = new();
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    public override Task<UploadFileResponse> UploadFile(UploadFileRequest request, ServerCallContext context) =>
        Task.FromResult(
            new UploadFileResponse { UploadId = uploads.Add(request.UploadId, request.Offset, request.Content.Span) });

    public override Task<DiscardUploadResponse> DiscardUpload(DiscardUploadRequest request, ServerCallContext context)
    {
        uploads.Discard(request.UploadId);
        return Task.FromResult(new DiscardUploadResponse());
    }

    public override Task<PreviewImportResponse> PreviewImport(PreviewImportRequest request, ServerCallContext context) =>
        Task.FromResult(Wire.To<PreviewImportResponse>(WithFile(request.File ?? new(), last: false, context, ImportPreview.Of)));

    public override Task<ImportFileResponse> ImportFile(ImportFileRequest request, ServerCallContext context) =>
        Task.FromResult(Wire.To<ImportFileResponse>(WithFile(request, last: true, context, FileImport.Store)));

    public void Dispose() => uploads.Dispose();

    private static string? Given(string text) => text.Length > 0 ? text : null;

    private static ImportRequest RequestOf(Campaign campaign, ImportFileRequest request, string path)
    {
        string name = string.Concat(request.FileName.Split('/', '\\')[^1].Where(letter => !char.IsControl(letter)).Take(200));
        return new(path, request.Conditions.ToConditions(campaign))
        {
            FileName = name.Length > 0 ? name : "upload",
            Renames = request.Renames,
            Units = request.Units,
            Channels = request.Channels,
            Window = request.Window.ToInterval("window"),
            ZeroWindow = request.ZeroWindow.ToInterval("zero_window"),
            Date = request.Date.Length > 0 ? FileDate.Parse(request.Date, "date") : null,
            Saved = FileDate.TryParse(request.Saved, out DateTimeOffset saved) ? saved : null,
            Reading = new()
            {
                Rate = request.HasRate ? request.Rate : null,
                TimeColumn = Given(request.TimeColumn),
                TimeUnit = Given(request.TimeUnit),
                Separator = Given(request.Separator),
                DecimalMark = Given(request.DecimalMark),
                Encoding = Given(request.Encoding),
                Sheet = Given(request.Sheet),
            },
        };
    }

    private static ChannelOutline Outline(Channel channel) => Wire.To<ChannelOutline>(new
    {
        channel.Name,
        channel.Unit,
        Samples = channel.Length,
        channel.SampleRate,
        channel.Start,
        End = channel.UnevenTimes?.LastOrDefault() ?? channel.Start + Math.Max(0, channel.Length - 1) / channel.SampleRate,
    });

    /// <summary>Works on the file that was uploaded, or is in the request, or lies in the campaign's folder.</summary>
    /// <param name="last">It ends an upload.</param>
    private T WithFile<T>(ImportFileRequest request, bool last, ServerCallContext context, Func<Campaign, ImportRequest, T> work)
    {
        T Work(string path, CancellationToken discarded)
        {
            using var stop = CancellationTokenSource.CreateLinkedTokenSource(discarded, context.CancellationToken);
            Campaign campaign = served.Campaign;
            return work(campaign, RequestOf(campaign, request, path) with { CancellationToken = stop.Token });
        }

        if (request.UploadId.Length > 0)
        {
            return uploads.Read(request.UploadId, last, (path, discarded) => request.Content.IsEmpty
                ? Work(path, discarded)
                : throw new RefusalException("Give the file's content or an upload_id, not both."));
        }

        using FileStream? sent = request.Content.IsEmpty ? null : Uploads.Scratch();
        sent?.Write(request.Content.Span);
        return Work(sent?.Name ?? served.PathOf(request.FileName), CancellationToken.None);
    }

    private Source Open(V1.Source? source) => SourceReader.Open(source?.Window is { HasFrom: false, HasTo: false }
        ? served.SourceOf(source) with { Window = SourceRequest.Everything }
        : served.SourceOf(source));
}
