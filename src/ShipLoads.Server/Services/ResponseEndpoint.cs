using Grpc.Core;
using ShipLoads.Core;
using ShipLoads.Server.V1;
using ShipLoads.Tank.Comparison;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Reports;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Trials;
using ShipLoads.Tank.Waves;

namespace ShipLoads.Server.Services;

internal sealed class ResponseEndpoint(ServedCampaign served) : ResponseService.ResponseServiceBase
{
    private const double LiveSeconds = 60;

    public override Task<JudgeRunResponse> JudgeRun(JudgeRunRequest request, ServerCallContext context) =>
        Task.FromResult(Wire.To<JudgeRunResponse>(RunVerdict.Of(Open(request.Source), context.CancellationToken)));

    public override Task<AnalyseRegularResponse> AnalyseRegular(AnalyseRegularRequest request, ServerCallContext context) =>
        Task.FromResult(
            Wire.To<AnalyseRegularResponse>(
                WaveCalibrations.AnalyseRegular(Open(request.Source), WaveOf(request.Setup), context.CancellationToken)));

    public override Task<AnalyseIrregularResponse> AnalyseIrregular(AnalyseIrregularRequest request, ServerCallContext context) =>
        Task.FromResult(Wire.To<AnalyseIrregularResponse>(
            PooledWaves.Analyse(served.PoolOf(request.Source), WaveOf(request.Setup), context.CancellationToken)));

    public override Task<AnalyseRunResponse> AnalyseRun(AnalyseRunRequest request, ServerCallContext context)
    {
        var analysis = RunAnalysis.Of(Open(request.Source), null, context.CancellationToken);
        AnalyseRunResponse response = Wire.To<AnalyseRunResponse>(analysis, "sheet");
        response.Sheet = SheetOf(analysis);
        return Task.FromResult(response);
    }

    public override async Task AnalyseCampaign(
        AnalyseCampaignRequest request, IServerStreamWriter<AnalyseCampaignResponse> responseStream, ServerCallContext context)
    {
        CampaignAnalysis analysis = await ProgressLines.RunAsync(
            progress => CampaignAnalysis.Of(
                served.Campaign, progress, request.HasLoading ? request.Loading : null, context.CancellationToken),
            line => responseStream.WriteAsync(new() { Progress = line }, context.CancellationToken),
            context.CancellationToken);

        // Together, a few hundred runs would pass a client's limit on the size of a message.
        foreach (RunAnalysis run in analysis.Runs)
        {
            await responseStream.WriteAsync(new() { Run = Wire.To<AnalyseRunResponse>(run, "sheet") }, context.CancellationToken);
        }

        var last = new AnalyseCampaignResponse
        {
            Comparison = analysis.Comparison is { } comparison ? Wire.To<CompareResponse>(comparison, "sheet") : null,
            LeftOut = { analysis.LeftOut.Select(run => Wire.To<V1.LeftOutRun>(run)) },
            SeaStates = { analysis.SeaStates.Select(sea => Wire.To<V1.PooledSea>(sea, "sheet")) },
            Warnings = { analysis.Warnings },
            Sheet = SheetOf(analysis),
        };
        await responseStream.WriteAsync(last, context.CancellationToken);
    }

    public override Task<CompareResponse> Compare(CompareRequest request, ServerCallContext context)
    {
        Scale scale = ScaleOf(request.Scale, Scale.NonDimensional);
        var asked = new ComparisonRequest
        {
            Loading = request.Loading.Length > 0 ? request.Loading : null,
            Method = TheoryEndpoint.MethodOf(request.Method, null).Method,
            Panels = request.HasPanels ? request.Panels : null,
            Springing = request.Springing,
            SeaStates = true,
            Tables = [.. request.Rao.Select(table => new Tank.Comparison.NamedTable(table.Name, served.PathOf(table.File)))],
        };
        return Task.FromResult(Wire.To<CompareResponse>(
            ComparisonAnalysis.Of(Logbook.Of(served.Campaign, null, context.CancellationToken), asked).At(scale)));
    }

    public override Task<AmendTrialResponse> AmendTrial(AmendTrialRequest request, ServerCallContext context)
    {
        Tank.Trials.TrialComparison trial = TrialAmending.Amend(
            served.Campaign, request.Run, request.Reason, request.Conditions.ToRequest(),
            stored => SetupOf(request.Setup) ?? stored,
            TheoryEndpoint.MethodOf(request.Method, request.HasPanels ? request.Panels : null), context.CancellationToken);
        return Task.FromResult(new AmendTrialResponse
        {
            Comparison = Wire.To<V1.TrialComparison>(trial),
            Warnings = { trial.Warnings },
            Sheet = SheetOf(trial),
        });
    }

    public override Task<ImportTrialResponse> ImportTrial(ImportTrialRequest request, ServerCallContext context)
    {
        Tank.Trials.TrialComparison trial = TrialImport.Import(
            served.Campaign, Open(request.Source), request.Conditions.ToConditions(served.Campaign),
            SetupOf(request.Setup) ?? new(),
            TheoryEndpoint.MethodOf(request.Method, request.HasPanels ? request.Panels : null), context.CancellationToken);
        return Task.FromResult(new ImportTrialResponse
        {
            Comparison = Wire.To<V1.TrialComparison>(trial),
            Warnings = { trial.Warnings },
            Sheet = SheetOf(trial),
        });
    }

    public override Task<CompareTrialResponse> CompareTrial(CompareTrialRequest request, ServerCallContext context)
    {
        Scale scale = ScaleOf(request.Scale, Scale.Ship);
        var trial = Tank.Trials.TrialComparison.Of(
            served.Campaign, request.Run, SetupOf(request.Setup),
            TheoryEndpoint.MethodOf(request.Method, request.HasPanels ? request.Panels : null), context.CancellationToken);
        return Task.FromResult(new CompareTrialResponse
        {
            Comparison = Wire.To<V1.TrialComparison>(trial),
            Warnings = { trial.Warnings },
            Sheet = SheetOf(trial.At(scale)),
        });
    }

    public override Task<AuditSimilitudeResponse> AuditSimilitude(AuditSimilitudeRequest request, ServerCallContext context) =>
        Task.FromResult(Wire.To<AuditSimilitudeResponse>(SimilitudeAudit.Of(served.Under(request.Loading))));

    public override Task<EstimateLiveResponse> EstimateLive(EstimateLiveRequest request, ServerCallContext context)
    {
        Tank.Rig.RigStatus status = served.Rig.Status();
        bool running = status is { Run: not null, Elapsed: > 0 };
        return Task.FromResult(Wire.To<EstimateLiveResponse>(LiveEstimate.Of(
            served.Campaign,
            running ? status.Conditions : null,
            running ? served.Rig.Recent(Math.Min(status.Elapsed, LiveSeconds)) : new("the rig", []),
            context.CancellationToken)));
    }

    private static V1.Sheet SheetOf(IResult result) => Wire.To<V1.Sheet>(result.ToSheet());

    private static Scale ScaleOf(string name, Scale usual) => name.Length == 0 ? usual : Names.Parse<Scale>(name, "scale");

    private static WaveRequest WaveOf(WaveSetup? setup) => setup is null ? new() : new()
    {
        Wave = setup.HasWave ? setup.Wave : null,
        Speed = setup.HasSpeed ? setup.Speed : null,
        Heading = setup.HasHeading ? setup.Heading : null,
        Depth = setup.HasDepth ? setup.Depth : null,
        WavePeriod = setup.HasWavePeriod ? setup.WavePeriod : null,
        ProbeAhead = setup.HasProbeAhead ? setup.ProbeAhead : null,
        ProbePort = setup.HasProbePort ? setup.ProbePort : null,
        ProbeFixed = setup.ProbeFixed,
        Incident = setup.HasWaveHeight ? IncidentWave.Stated(setup.WaveHeight) : null,
    };

    private static Tank.Sources.TrialSetup? SetupOf(V1.TrialSetup? setup) => setup is null ? null : new()
    {
        Gauges = [.. setup.Gauges.Select(gauge => new Tank.Sources.TrialGauge(
            gauge.Channel, gauge.Station, gauge.HasSectionModulus ? gauge.SectionModulus : null))],
        SectionModulus = setup.HasSectionModulus ? setup.SectionModulus : null,
        YoungsModulus = setup.HasYoungsModulus ? setup.YoungsModulus : Tank.Sources.TrialSetup.Steel,
        Unit = setup.HasUnit ? setup.Unit : null,
        Wave = setup.HasWave ? setup.Wave : null,
        WaveFixed = setup.WaveFixed,
        ShortCrested = setup.ShortCrested,
    };

    private Tank.Sources.Source Open(V1.Source source) => SourceReader.Open(served.SourceOf(source));
}
