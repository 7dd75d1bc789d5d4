using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Seakeeping.TimeDomain;
using ShipLoads.Tank.Campaigns;

namespace ShipLoads.Tank.Theory;

/// <summary>The time-domain solver for a campaign's model, with a cut at midship and at each gauge and accelerometer.</summary>
internal sealed class ModelSolver
{
    /// <summary>Within 1 % of twice as many, in a fifth of the time.</summary>
    public const int Panels = 500;

    private static readonly ConditionalWeakTable<Campaign, ConcurrentDictionary<(TheoryMethod, ModelGirder?),
    ModelSolver>> Made = [];

    private readonly TimeDomainSolver solver;
    private readonly string? girderOrigin;
    private readonly List<double> cuts;
    private readonly List<string> warnings = [];

    private ModelSolver(Campaign campaign, TheoryMethod method, ModelGirder? girder, CancellationToken cancellationToken)
    {
        Ship ship = campaign.Ship.ScaledTo(campaign.Model.Length, campaign.Tank.WaterDensity);
        if (girder is not null)
        {
            ship = SimulationAnalysis.Damped(
                ship with
                {
                    Stiffness = campaign.Model.Stiffness ?? ship.Stiffness,
                    TwoNodeFrequency = girder.Frequency ?? (campaign.Model.Stiffness is null ? ship.TwoNodeFrequency : null),
                    LogDecrement = girder.LogDecrement ?? ship.LogDecrement,
                },
                warnings);
            girderOrigin = girder.Origin;
        }

        cuts = [.. campaign.Channels.Where(channel => channel.Response is Response.Vbm or Response.Vsf or Response.AccelerationZ)
            .Select(channel => channel.X).OfType<double>().Prepend(ship.Length / 2).Distinct()];
        var options = new SimulationOptions
        {
            Method = method,
            Panels = method == TheoryMethod.Panel ? Panels : null,
            Cuts = cuts,
            MomentAxis = campaign.Model.NeutralAxis ?? ship.NeutralAxis,
            Elastic = girder is not null && SimulationAnalysis.HasGirder(ship),
        };
        solver = new(ship, options, cancellationToken);
    }

    /// <summary>x of each, at model scale. The first is midship.</summary>
    public IReadOnlyList<double> Cuts => cuts;

    /// <summary>Those of every run, which concern the model and not the waves.</summary>
    public IReadOnlyList<string> Warnings => field ??= [.. solver.Warnings, .. warnings];

    /// <summary>Hz; null for a rigid hull.</summary>
    public double? TwoNodeFrequency => solver.Options.Elastic ? solver.Modes[0].Frequency : null;

    public string Note => $"Simulated in the time domain on {SimulationSheet.LinearPart(solver.Options.Method)}, in deep water. "
        + $"Girder: {SimulationSheet.Girder(TwoNodeFrequency, solver.Ship.LogDecrement)}{girderOrigin}.";

    /// <summary>Its linear part is the one that measurements favour at the speed, in m/s.</summary>
    /// <param name="girder">Null for a rigid hull.</param>
    public static ModelSolver Of(Campaign campaign, double speed, ModelGirder? girder, CancellationToken cancellationToken) =>
        Made.GetOrCreateValue(campaign).GetOrAdd(
            (TimeDomainSolver.ChooseMethod(speed / Math.Sqrt(Physics.Gravity * campaign.Model.Length)), girder),
            key => new(campaign, key.Item1, girder, cancellationToken));

    public int CutAt(double x) => cuts.IndexOf(x);

    public SimulatedResponse Run(
        double speed, double heading, IncidentWaves waves, Action<SimulatedSample>? record, CancellationToken cancellationToken)
    {
        SimulatedResponse response = solver.Run(speed, heading, waves, record, cancellationToken);
        return response with { Warnings = [.. response.Warnings, .. warnings] };
    }

    /// <summary>The same, with the record of the moment at some of the cuts.</summary>
    public (SimulatedResponse Response, TimeSeries[] Moments) Record(
        double speed, double heading, IncidentWaves waves, IReadOnlyList<double> places, CancellationToken cancellationToken)
    {
        (int Cut, List<double> Values)[] kept = [.. places.Select(x => (CutAt(x), new List<double>()))];
        double? start = null;
        SimulatedResponse response = Run(speed, heading, waves, Keep, cancellationToken);
        return (response, [.. kept.Select(one => new TimeSeries(
            SimulatedRecord.Name("vbm", Station.FromX(cuts[one.Cut], solver.Ship.Length)), "N m", start ?? 0, response.SampleRate,
            [.. one.Values]))]);

        void Keep(SimulatedSample sample)
        {
            start ??= sample.Time;
            foreach ((int cut, List<double> values) in kept)
            {
                values.Add(sample[cut].Moment);
            }
        }
    }
}
