using System.Text;
using Google.Protobuf;
using Grpc.Core;
using ShipLoads.Server.V1;
using ShipLoads.Tank.Reports;
using ReportSettings = ShipLoads.Tank.Reports.ReportSettings;

namespace ShipLoads.Server.Services;

internal sealed class ReportEndpoint(ServedCampaign served) : ReportService.ReportServiceBase
{
    private const int PieceBytes = 1 << 20;

    public override async Task DownloadReport(
        DownloadReportRequest request, IServerStreamWriter<DownloadReportResponse> responseStream, ServerCallContext context)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(context.CancellationToken, served.Stopping);
        var report =
            CampaignReport.Compose(served.Campaign, request.Settings is { } given ? SettingsOf(given) : null, cancel: stop.Token);
        byte[] content = request.Workbook ? WorkbookOf(report) : Encoding.UTF8.GetBytes(report.ToHtml());
        foreach ((int index, byte[] piece) in content.Chunk(PieceBytes).Index())
        {
            await responseStream.WriteAsync(new()
            {
                Content = ByteString.CopyFrom(piece),
                Warnings = { index == 0 ? report.Warnings : [] },
                ResultWarnings = { index == 0 ? report.ResultWarnings : [] },
            });
        }
    }

    public override Task<GetReportSettingsResponse> GetReportSettings(
        GetReportSettingsRequest request, ServerCallContext context) =>
        Task.FromResult(
            new GetReportSettingsResponse { Settings = Wire.To<V1.ReportSettings>(ReportSettings.Read(served.Campaign)) });

    public override Task<SaveReportSettingsResponse> SaveReportSettings(
        SaveReportSettingsRequest request, ServerCallContext context)
    {
        SettingsOf(request.Settings ?? new()).Save(served.Campaign);
        return Task.FromResult(new SaveReportSettingsResponse());
    }

    private static byte[] WorkbookOf(CampaignReport report)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        try
        {
            string path = Path.Combine(folder.FullName, "tables.xlsx");
            report.WriteWorkbook(path);
            return File.ReadAllBytes(path);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static ReportSettings SettingsOf(V1.ReportSettings given) => new()
    {
        Title = given.Title,
        Client = given.Client,
        Author = given.Author,
        Remarks = given.Remarks,
        Sections = ReportSettings.ParseSections(given.Sections, "sections"),
        Loadings = [.. given.Loadings],
        Runs = given.Runs.Trim(),
        Plating = given.Plating,
        Method = TheoryEndpoint.MethodOf(given.Method, null).Method,
        Panels = given.HasPanels ? given.Panels : null,
        Springing = given.Springing,
    };
}
