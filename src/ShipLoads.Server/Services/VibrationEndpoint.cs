using Grpc.Core;
using ShipLoads.Core;
using ShipLoads.Server.V1;
using ShipLoads.Signals;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Vibration;

namespace ShipLoads.Server.Services;

internal sealed class VibrationEndpoint(ServedCampaign served) : VibrationService.VibrationServiceBase
{
    private const int Chunk = 16_384;

    public override Task<AnalyseHammerResponse> AnalyseHammer(AnalyseHammerRequest request, ServerCallContext context)
    {
        var asked = new HammerRequest(
            request.Band.ToInterval("band"), request.HasMode ? Names.Parse<HammerDirection>(request.Mode, "mode") : null);
        return Task.FromResult(
            Wire.To<AnalyseHammerResponse>(HammerTest.Analyse(Open(request.Source), asked, context.CancellationToken)));
    }

    public override Task<AnalyseWhippingResponse> AnalyseWhipping(AnalyseWhippingRequest request, ServerCallContext context)
    {
        var usual = new WhippingRequest();
        var asked = new WhippingRequest
        {
            Cutoff = request.HasCutoff ? request.Cutoff : null,
            Separation = WhippingRequest.ParseSeparation(request.Separation),
            SlamThreshold = request.HasSlamThreshold ? request.SlamThreshold : null,
            SnSlope = request.HasSnSlope ? request.SnSlope : usual.SnSlope,
            FatigueClass = request.HasFatigueClass ? request.FatigueClass : usual.FatigueClass,
            StressFactor = request.HasStressFactor ? request.StressFactor : null,
            RainflowGate = request.HasRainflowGate ? request.RainflowGate : usual.RainflowGate,
        };
        return Task.FromResult(Wire.To<AnalyseWhippingResponse>(
            PooledWhipping.Analyse(served.PoolOf(request.Source), asked, context.CancellationToken)));
    }

    public override async Task StreamWhipping(
        StreamWhippingRequest request, IServerStreamWriter<StreamWhippingResponse> responseStream, ServerCallContext context)
    {
        var asked = new WhippingRequest
        {
            Cutoff = request.HasCutoff ? request.Cutoff : null,
            Separation = WhippingRequest.ParseSeparation(request.Separation),
        };
        WhippingResult result = ModelVibration.Whipping(Open(request.Source), asked, cancellation: context.CancellationToken);
        foreach (WhippingSplit split in WhippingAnalysis.Splits(result))
        {
            TimeSeries total = split.Total;
            double[] whipping = split.Whipping().Values;
            for (int first = 0; first < total.Length; first += Chunk)
            {
                Range part = first..Math.Min(first + Chunk, total.Length);
                var chunk = new StreamWhippingResponse
                {
                    Channel = total.Name,
                    Unit = total.Unit ?? "",
                    Cutoff = split.Cutoff,
                    Start = total.TimeAt(first),
                    SampleRate = total.SampleRate,
                    Total = { total.Values[part] },
                    Wave = { split.Wave.Values[part] },
                    Whipping = { whipping[part] },
                };
                await responseStream.WriteAsync(chunk, context.CancellationToken);
            }
        }
    }

    public override Task<AnalyseDecayResponse> AnalyseDecay(AnalyseDecayRequest request, ServerCallContext context) =>
        Task.FromResult(
            Wire.To<AnalyseDecayResponse>(DecayTest.Analyse(Open(request.Source), request.HasUnit ? request.Unit : null)));

    public override Task<AnalyseIrregularityResponse> AnalyseIrregularity(
        AnalyseIrregularityRequest request, ServerCallContext context)
    {
        var asked = new IrregularityRequest(request.HasNaturalFrequency ? request.NaturalFrequency : null);
        return Task.FromResult(Wire.To<AnalyseIrregularityResponse>(IrregularityAnalysis.Analyse(
            Open(request.Source), request.HasDampingRatio ? asked with { DampingRatio = request.DampingRatio } : asked)));
    }

    private Tank.Sources.Source Open(V1.Source source) => SourceReader.Open(served.SourceOf(source));
}
