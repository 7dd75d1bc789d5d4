using Grpc.Core;
using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Seakeeping.Statistics;
using ShipLoads.Server.V1;
using ShipLoads.Structure.Plating;
using ShipLoads.Tank.Design;

namespace ShipLoads.Server.Services;

internal sealed class DesignEndpoint(ServedCampaign served) : DesignService.DesignServiceBase
{
    public override Task<DesignModelResponse> DesignModel(DesignModelRequest request, ServerCallContext context) =>
        Task.FromResult(Wire.To<DesignModelResponse>(ModelDesign.Of(
            new()
            {
                Campaign = served.Campaign.Folder,
                Loading = request.HasLoading ? request.Loading : null,
                ModelLength = request.HasModelLength ? request.ModelLength : null,
                ScaleRatio = request.HasScaleRatio ? request.ScaleRatio : null,
                TankDensity = request.HasTankDensity ? request.TankDensity : null,
                Stiffness = request.HasStiffness ? request.Stiffness : null,
                Depth = request.HasDepth ? request.Depth : null,
                Fn = request.Fn,
                LambdaOverL = request.LambdaOverL,
                WaveHeight = request.HasWaveHeight ? request.WaveHeight : null,
                Gauges = request.Gauges,
                Section = new()
                {
                    Kind = request.HasSection ? Names.Parse<SectionKind>(request.Section, "section") : null,
                    Modulus = request.HasModulus ? request.Modulus : null,
                    FoamModulus = request.HasFoamModulus ? request.FoamModulus : null,
                    FoamThickness = request.HasFoamThickness ? request.FoamThickness : null,
                    DeckOpening = request.HasDeckOpening ? request.DeckOpening : null,
                    PlateThickness = request.HasPlateThickness ? request.PlateThickness : null,
                    PlateHeight = request.HasPlateHeight ? request.PlateHeight : null,
                },
            },
            context.CancellationToken)));

    public override Task<EvaluateCouponsResponse> EvaluateCoupons(EvaluateCouponsRequest request, ServerCallContext context) =>
        Task.FromResult(Wire.To<EvaluateCouponsResponse>(Coupons.Of(new(served.PathOf(request.Table))
        {
            Test = request.HasTest ? Names.Parse<CouponTest>(request.Test, "test") : null,
            Length = request.HasLength ? request.Length : null,
        })));

    public override Task<ComputeShortTermResponse> ComputeShortTerm(ComputeShortTermRequest request, ServerCallContext context)
    {
        WavePeriodKind kind = request.HasPeriodKind
            ? Names.Parse<WavePeriodKind>(request.PeriodKind, "period_kind")
            : WavePeriodKind.ZeroCrossing;
        var sea = new ShortTermRequest(StudyOf(request.Study), request.Height, request.Period, kind)
        {
            Choice = ChoiceOf(request.Choice),
            PeakEnhancement = request.HasPeakEnhancement ? request.PeakEnhancement : 1,
            LongCrested = request.LongCrested,
            Headings = request.Headings,
            Peaks = request.HasPeaks ? request.Peaks : null,
        };
        return Task.FromResult(Wire.To<ComputeShortTermResponse>(
            ShortTerm.Of(request.HasDuration ? sea with { Duration = request.Duration } : sea, context.CancellationToken)));
    }

    public override Task<ComputeLongTermResponse> ComputeLongTerm(ComputeLongTermRequest request, ServerCallContext context) =>
        Task.FromResult(Wire.To<ComputeLongTermResponse>(LongTerm.Of(
            new(StudyOf(request.Study))
            {
                Choice = ChoiceOf(request.Choice),
                Climate = ClimateOf(request.Climate),
                Probability = request.HasProbability ? request.Probability : LongTerm.UsualProbability,
                Lengths = request.Lengths,
                Simulate = request.Simulate,
                WhippingFactor = request.HasWhippingFactor ? request.WhippingFactor : null,
            },
            context.CancellationToken)));

    public override Task<ComputeDeflectionResponse> ComputeDeflection(
        ComputeDeflectionRequest request, ServerCallContext context) =>
        Task.FromResult(Wire.To<ComputeDeflectionResponse>(WaveDeflection.Of(
            new()
            {
                Study = request is { HasMoment: true, Study: null } ? null : StudyOf(request.Study),
                Climate = ClimateOf(request.Climate),
                Probability = request.HasProbability ? request.Probability : LongTerm.UsualProbability,
                Particulars = ParticularsOf(request.Particulars) ?? new(),
                Stiffness = request.HasStiffness ? request.Stiffness : null,
                Moment = request.HasMoment ? request.Moment : null,
                QuarterMoments = request.QuarterMoments,
                Taper = request.HasTaper ? request.Taper : null,
                Other = ParticularsOf(request.Other),
            },
            context.CancellationToken)));

    public override Task<ComputeReliabilityResponse> ComputeReliability(
        ComputeReliabilityRequest request, ServerCallContext context)
    {
        var deck = new ReliabilityRequest
        {
            Steel = request.HasSteel ? Names.Parse<Steel>(request.Steel, "steel") : Steel.Mild,
            Slenderness = request.HasSlenderness ? request.Slenderness : null,
            ResidualStress = request.ResidualStress,
            Curves = [.. request.Curves.Select(curve =>
                new StrengthCurve(curve.HasSlenderness ? curve.Slenderness : null, curve.Alpha, curve.Beta, curve.Epsilon))],
            YieldStress = request.HasYieldStress ? request.YieldStress : null,
            StillWaterStress = VariateOf(request.StillWaterStress),
            WaveStress = request.HasWaveStress ? request.WaveStress : null,
            Study = request.Study is null ? null : StudyOf(request.Study),
            Climate = ClimateOf(request.Climate),
            Masuda = MasudaOf(request.Masuda),
            SectionModulus = request.HasSectionModulus ? request.SectionModulus : null,
            WhippingFactor = request.HasWhippingFactor ? request.WhippingFactor : null,
            Peaks = request.HasPeaks ? request.Peaks : null,
            InitialDeflection = VariateOf(request.InitialDeflection),
            Panels = request.HasPanels ? request.Panels : null,
            Range = request.Range,
        };
        return Task.FromResult(Wire.To<ComputeReliabilityResponse>(
            DeckReliability.Of(request.HasTarget ? deck with { Target = request.Target } : deck, context.CancellationToken)));
    }

    public override Task<ComputeDesignValuesResponse> ComputeDesignValues(
        ComputeDesignValuesRequest request, ServerCallContext context) =>
        Task.FromResult(Wire.To<ComputeDesignValuesResponse>(
            DesignValues.Of(served.Under(request.Loading), request.HasFn ? request.Fn : null, context.CancellationToken)));

    private static Variate? VariateOf(PlatingVariate? given) => given is null ? null : new(given.Mean, given.Deviation);

    private static MasudaShip? MasudaOf(PlatingMasuda? given) => given is null ? null : new()
    {
        Length = given.HasLength ? given.Length : null,
        Breadth = given.HasBreadth ? given.Breadth : null,
        Block = given.HasBlock ? given.Block : null,
        AsPrinted = given.AsPrinted,
    };

    private static ResponseChoice ChoiceOf(DesignChoice? given) => given is null ? new() : new()
    {
        Responses = ResponseChoice.Parse(given.Responses, "responses"),
        Stations = given.Stations,
        Y = given.HasY ? given.Y : null,
        Z = given.HasZ ? given.Z : null,
    };

    private static DeflectionShip? ParticularsOf(DeflectionParticulars? given) => given is null ? null : new()
    {
        Length = given.HasLength ? given.Length : null,
        Block = given.HasBlock ? given.Block : null,
        Depth = given.HasDepth ? given.Depth : null,
        Stress = given.HasStress ? given.Stress : null,
        FibreRatio = given.HasFibreRatio ? given.FibreRatio : null,
    };

    private ShipStudy StudyOf(DesignStudy? given)
    {
        given ??= new();
        return new()
        {
            Campaign = served.Campaign.Folder,
            Loading = given.HasLoading ? given.Loading : null,
            Table = given.HasTable ? served.PathOf(given.Table) : null,
            Fn = given.HasFn ? given.Fn : null,
            Method = given.HasMethod ? Names.Parse<TheoryMethod>(given.Method, "method") : TheoryMethod.Stf,
            Panels = given.HasPanels ? given.Panels : null,
            MomentAxis = given.HasMomentAxis ? given.MomentAxis : null,
            RollWaveHeight = given.HasRollWaveHeight ? given.RollWaveHeight : null,
            Measured = given.Measured,
        };
    }

    private ClimateChoice ClimateOf(DesignClimate? given) => given is null ? new() : new()
    {
        Scatter = given.HasScatter ? served.PathOf(given.Scatter) : null,
        ScatterPeriod = given.HasScatterPeriod ? Names.Parse<WavePeriodKind>(given.ScatterPeriod, "scatter_period") : null,
        PeakEnhancement = given.HasPeakEnhancement ? given.PeakEnhancement : 1,
        LongCrested = given.LongCrested,
        Heading = given.HasHeading ? given.Heading : null,
        ByCycles = given.ByCycles,
    };
}
