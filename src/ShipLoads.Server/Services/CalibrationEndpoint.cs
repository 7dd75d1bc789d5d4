using Grpc.Core;
using ShipLoads.Core;
using ShipLoads.Server.V1;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Runs;

namespace ShipLoads.Server.Services;

internal sealed class CalibrationEndpoint(ServedCampaign served) : CalibrationService.CalibrationServiceBase
{
    public override Task<CalibrateBendResponse> CalibrateBend(CalibrateBendRequest request, ServerCallContext context) =>
        Task.FromResult(Wire.To<CalibrateBendResponse>(BendCalibration.Of(Filed(
            LoadsOf(request.Sources, request.SetUps, request.Steps, [], request.LoadUncertainty) with
            {
                Gauges = [.. request.Gauges.Select(gauge =>
                    new BendGauge(
                        gauge.Name, gauge.HasStation ? gauge.Station : null, gauge.HasDistance ? gauge.Distance : null))],
                LoadUnit = request.HasLoadUnit ? request.LoadUnit : null,
                Tracking = request.HasTracking ? request.Tracking : null,
                PositionUncertainty = request.PositionUncertainty,
            },
            request))));

    public override Task<CalibrateMatrixResponse> CalibrateMatrix(CalibrateMatrixRequest request, ServerCallContext context) =>
        Task.FromResult(Wire.To<CalibrateMatrixResponse>(MatrixCalibration.Fit(
            Filed(LoadsOf(request.Sources, request.SetUps, request.Steps, request.Channels, request.LoadUncertainty), request),
            request.HasStation ? request.Station : null)));

    public override Task<CheckCalibrationResponse> CheckCalibration(CheckCalibrationRequest request, ServerCallContext context) =>
        Task.FromResult(Wire.To<CheckCalibrationResponse>(LoadCheck.Check(
            LoadsOf(request.Sources, request.SetUps, request.Steps, request.Channels, request.LoadUncertainty),
            request.HasTolerance ? request.Tolerance : null)));

    public override Task<CheckSetUpResponse> CheckSetUp(CheckSetUpRequest request, ServerCallContext context)
    {
        BendRequest planned = LoadsOf([], [], request.Steps, request.Channels, request.LoadUncertainty) with
        {
            PositionUncertainty = request.PositionUncertainty,
        };
        return Task.FromResult(new CheckSetUpResponse { Warnings = { SetUpCheck.Check(served.Campaign, planned) } });
    }

    public override Task<CalibrateLinearResponse> CalibrateLinear(CalibrateLinearRequest request, ServerCallContext context) =>
        Task.FromResult(Wire.To<CalibrateLinearResponse>(LinearCalibration.Of(Filed(
            new LinearRequest(request.Channel)
            {
                References = request.References,
                Readings = request.Readings,
                Unit = request.HasUnit ? request.Unit : null,
                Table = request.HasTable ? served.PathOf(request.Table) : null,
                ReferenceColumn = request.HasReferenceColumn ? request.ReferenceColumn : null,
                Factor = request.HasFactor ? request.Factor : null,
                ReferenceUncertainty = request.HasReferenceUncertainty ? request.ReferenceUncertainty : null,
                Absolute = request.Absolute,
                Reversed = request.Reversed,
            },
            request))));

    public override Task<CalibrateTrackingResponse> CalibrateTracking(
        CalibrateTrackingRequest request, ServerCallContext context) =>
        Task.FromResult(Wire.To<CalibrateTrackingResponse>(TrackingCalibration.Of(Filed(
            new TrackingRequest
            {
                Table = request.HasTable ? served.PathOf(request.Table) : null,
                Ratio = request.HasRatio ? request.Ratio : null,
                Uncertainty = request.HasUncertainty ? request.Uncertainty : null,
                Thickness = request.HasThickness ? request.Thickness : null,
                Length = request.HasLength ? request.Length : null,
                GaugeAt = request.HasGaugeAt ? request.GaugeAt : null,
                DeflectionAt = request.DeflectionAt,
                Stiffness = request.HasStiffness ? request.Stiffness : null,
                LoadUnit = request.HasLoadUnit ? request.LoadUnit : null,
                Channels = request.Channels,
            },
            request))));

    public override Task<ListCalibrationsResponse> ListCalibrations(ListCalibrationsRequest request, ServerCallContext context) =>
        Task.FromResult(Wire.To<ListCalibrationsResponse>(CalibrationList.Of(served.Campaign)));

    private static HammerDirection? ModeOf(string mode) => mode.Length == 0 ? null : Names.Parse<HammerDirection>(mode, "mode");

    private static BendSteps StepsOf(BendStepTable table) => new(
        table.Loading.ToLoading() ?? throw new RefusalException("steps: each needs its loading."),
        [.. table.Gauges.Select(gauge => new GaugeReadings(gauge.Name, gauge.HasUnit ? gauge.Unit : null, gauge.Readings))])
    {
        Mode = ModeOf(table.Mode),
    };

    private BendRequest LoadsOf(
        IEnumerable<string> sources, IEnumerable<BendSupports> setUps, IEnumerable<BendStepTable> steps,
            IEnumerable<string> channels,
        double loadUncertainty) => new()
        {
            Sources = [.. sources.Select(name => RunNumbers.IsList(name) ? name : served.SourceOf(new() { Name = name }).Name)],
            SetUps = [.. setUps.Select(setUp => new BendSetUp(setUp.AftSupport, setUp.ForeSupport, setUp.LoadAt)
            {
                Mode = ModeOf(setUp.Mode),
                Arm = setUp.HasArm ? setUp.Arm : null,
            })],
            Steps = [.. steps.Select(StepsOf)],
            Gauges = [.. channels.Select(name => new BendGauge(name))],
            LoadUncertainty = loadUncertainty,
            Campaign = served.Campaign.Folder,
        };

    private T Filed<T>(T request, ICalibrationFiling given)
        where T : CalibrationRequest => (T)((CalibrationRequest)request with
        {
            Campaign = served.Campaign.Folder,
            Save = given.Save,
            Corrects = given.HasCorrects ? given.Corrects : null,
            NewSensor = given.NewSensor,
            Runs = given.Runs.Length > 0 ? RunNumbers.Parse(given.Runs) : null,
            RequestId = given.RequestId.Length > 0 ? given.RequestId : null,
            Note = given.Note,
        });
}
