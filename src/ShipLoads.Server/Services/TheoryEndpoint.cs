using Grpc.Core;
using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Server.V1;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Theory;
using ShipLoads.Tank.Vibration;

namespace ShipLoads.Server.Services;

internal sealed class TheoryEndpoint(ServedCampaign served) : TheoryService.TheoryServiceBase
{
    /// <summary>Keeps a message under gRPC's usual limit of 4 MB.</summary>
    private const int MaxValues = 100_000;
    private const int MaxCurves = 20_000;
    private const int ChunkValues = 10_000;

    public override Task<PredictResponse> Predict(PredictRequest request, ServerCallContext context)
    {
        Prediction prediction = Solve(request, context, null);
        long curves = (long)request.Fn.Count * request.Headings.Count * prediction.Peaks.Count;
        return curves <= MaxCurves && curves * request.LambdaOverL.Count <= MaxValues
            ? Task.FromResult(Wire.To<PredictResponse>(prediction))
            : throw new RefusalException(
                $"The answer has {curves * request.LambdaOverL.Count} values in {curves} curves; one message holds " +
                $"{MaxValues} in {MaxCurves}. Use StreamPrediction.",
                RefusalKind.OverLimit);
    }

    public override async Task StreamPrediction(
        StreamPredictionRequest request, IServerStreamWriter<StreamPredictionResponse> responseStream, ServerCallContext context)
    {
        PredictRequest job = request.Job ?? throw new RefusalException("job is missing: say what to solve.");
        Prediction prediction = await ProgressLines.RunAsync(
            progress => Solve(job, context, request.Progress ? progress : null),
            line => responseStream.WriteAsync(new() { Progress = line }, context.CancellationToken),
            context.CancellationToken);
        await responseStream.WriteAsync(
            new() { Summary = Wire.To<PredictResponse>(prediction, "curves") }, context.CancellationToken);
        foreach (PredictedCurve[] chunk in prediction.Curves.Chunk(1 + ChunkValues / prediction.LambdaOverL.Count))
        {
            await responseStream.WriteAsync(
                new() { Curves = { chunk.Select(curve => Wire.To<TheoryCurve>(curve)) } }, context.CancellationToken);
        }
    }

    public override Task<ComputeHydrostaticsResponse> ComputeHydrostatics(
        ComputeHydrostaticsRequest request, ServerCallContext context) =>
        Task.FromResult(Wire.To<ComputeHydrostaticsResponse>(
            FloatingShip.Of(served.Campaign.Ship, request.Stations, request.HasPanels ? request.Panels : null)));

    public override Task<ComputeModesResponse> ComputeModes(ComputeModesRequest request, ServerCallContext context)
    {
        int count = request.HasCount ? request.Count : GirderModes.UsualCount;
        TheoryOptions theory = MethodOf(request.Method, request.HasPanels ? request.Panels : null);
        return Task.FromResult(Wire.To<ComputeModesResponse>(request.FullScale
            ? GirderVibration.Of(served.Under(request.Loading).Ship, count, theory, context.CancellationToken)
            : ModelVibration.Girder(served.Under(request.Loading), count, theory, context.CancellationToken)));
    }

    public override Task<ComputeCoefficientsResponse> ComputeCoefficients(
        ComputeCoefficientsRequest request, ServerCallContext context)
    {
        TheoryOptions theory = MethodOf(request.Method, request.HasPanels ? request.Panels : null);
        return Task.FromResult(Wire.To<ComputeCoefficientsResponse>(CoefficientsAnalysis.Compute(
            served.Campaign.Ship,
            new(request.Fn, request.Frequencies, request.Headings, request.LambdaOverL, theory),
            context.CancellationToken)));
    }

    /// <summary>An empty method is stf.</summary>
    internal static TheoryOptions MethodOf(string method, int? panels) =>
        new() { Method = method.Length > 0 ? Names.Parse<TheoryMethod>(method, "method") : TheoryMethod.Stf, Panels = panels };

    private Prediction Solve(PredictRequest request, ServerCallContext context, IProgress<string>? progress) => Prediction.Of(
        served.Campaign.Ship,
        new(request.Fn, request.Headings, request.LambdaOverL)
        {
            Stations = request.Stations.Count > 0 ? request.Stations : [5],
            Points = [.. request.Points.Select(point => new HullPoint(point.Station, point.Y, point.Z))],
            PressureStations = request.PressureStations,
            Responses = [.. request.Responses.Select(name => Names.Parse<Response>(name, "responses")).Distinct()],
            Options = MethodOf(request.Method, request.HasPanels ? request.Panels : null) with
            {
                MomentAxis = request.HasMomentAxis ? request.MomentAxis : null,
                ShearCentre = request.HasShearCentre ? request.ShearCentre : null,
                WaveHeight = request.HasWaveHeight ? request.WaveHeight : null,
                Springing = request.Springing,
                Progress = progress,
            },
            TwoNodeFrequency = request.HasTwoNodeFrequency ? request.TwoNodeFrequency : null,
            LogDecrement = request.HasLogDecrement ? request.LogDecrement : null,
        },
        context.CancellationToken);
}
