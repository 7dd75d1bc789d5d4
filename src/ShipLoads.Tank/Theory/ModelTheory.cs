using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.CompilerServices;
using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Signals.Waves;
using ShipLoads.Tank.Campaigns;

namespace ShipLoads.Tank.Theory;

/// <summary>A linear theory for a campaign's model, with moments about the neutral axis where that is known.</summary>
internal sealed class ModelTheory
{
    private static readonly ConditionalWeakTable<Campaign, ConcurrentDictionary<(TheoryMethod, int?, ModelGirder?), ModelTheory>>
        Solved = [];

    private readonly ILinearTheory theory;

    private ModelTheory(Campaign campaign, TheoryMethod method, int? panels, ModelGirder? springing)
    {
        Ship scaled = campaign.Ship.ScaledTo(campaign.Model.Length, campaign.Tank.WaterDensity);
        Ship = springing is null ? scaled : scaled with
        {
            TwoNodeFrequency = springing.Frequency ?? campaign.Model.TwoNodeFrequency ?? scaled.TwoNodeFrequency,
            LogDecrement = springing.LogDecrement ?? campaign.Model.LogDecrement ?? scaled.LogDecrement,
        };
        theory = LinearTheory.Create(Ship, new()
        {
            Method = method,
            Panels = panels,
            Springing = springing is not null,
            MomentAxis = campaign.Model.NeutralAxis ?? Ship.NeutralAxis,
            ShearCentre = Ship.ShearCentre,
        });
    }

    public TheoryMethod Method => theory.Options.Method;

    /// <summary>At model scale.</summary>
    public Ship Ship { get; }

    public string Note => $"Theory: {TheoryNames.Describe(theory)}, "
        + (theory.Options.Springing
            ? $"for a girder that springs at {Numbers.Show(theory.Modes!.Wet[0].Frequency)} Hz, in deep water, "
            : "for a rigid hull in deep water, ")
        + (theory.Options.MomentAxis is { } axis
        ? $"with vbm about the neutral axis, {Numbers.Show(axis)} m above the model's baseline."
        : "with vbm from vertical forces only, since no neutral axis is given.");

    /// <summary>The flows are solved once for as long as the campaign stays open.</summary>
    public static ModelTheory Of(
        Campaign campaign, TheoryMethod method = TheoryMethod.Stf, int? panels = null, ModelGirder? springing = null) =>
        Solved.GetOrCreateValue(campaign).GetOrAdd((method, panels, springing), _ => new(campaign, method, panels, springing));

    public double Froude(double speed) => speed / Ship.SpeedAt(1);

    public Probe ProbeOf(Response response, ChannelSettings place) => response.IsMotion() ? new(response)
        : response.IsLoad() ? new(response, place.X ?? 0)
        : new(response, place.X ?? 0, place.Y, place.Z ?? Ship.Draught);

    /// <summary>The SI response per metre of wave whose non-dimensional value is 1.</summary>
    public double Norm(Response response, double wavelength) =>
        response.Norm(Math.Tau / wavelength, Ship.Length, Ship.Breadth, Ship.WaterDensity);

    /// <summary>SI per metre of wave for each probe at each wave frequency, with the phase that a record would show.</summary>
    /// <param name="waveHeight">m, for a ship with quadratic roll damping.</param>
    public Dictionary<Probe, Complex[]> Solve(
        Encounter hull, double[] omegas, IEnumerable<Probe> wanted, double waveHeight, ICollection<string>? warnings,
        CancellationToken cancel)
    {
        Probe[] probes = [.. wanted.Distinct()];
        if (probes.Length == 0)
        {
            return [];
        }

        ILinearTheory solver = Ship.RollQuadraticDamping > 0 && !GaugedSection.IsSymmetric(hull.Heading)
            ? theory.WithWaveHeight(waveHeight)
            : theory;
        ResponseGrid grid = solver.Solve([hull.Speed], [hull.Heading], omegas, probes, cancel);
        foreach (string warning in grid.Warnings)
        {
            warnings?.Add(warning);
        }

        return probes.Index().ToDictionary(probe => probe.Item, probe => omegas
            .Select(
                (omega, i) =>
                    hull.Frequency(omega) < 0 ? Complex.Conjugate(grid[0, 0, i, probe.Index]) : grid[0, 0, i, probe.Index])
            .ToArray());
    }
}
