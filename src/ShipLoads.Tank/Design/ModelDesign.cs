using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Tank.Campaigns;

namespace ShipLoads.Tank.Design;

/// <summary>Designs an elastic model from its ship.</summary>
internal static class ModelDesign
{
    private const int MaxCases = 5000;
    private const int MaxGauges = 200;
    private static readonly double[] UsualWavelengths = [0.5, 0.75, 1, 1.25, 1.5, 2];
    private static readonly double[] UsualRates = [50, 100, 200, 250, 500, 1000, 2000, 5000, 10_000, 20_000, 50_000];

    public static ModelResult Of(ModelRequest request, CancellationToken stop = default)
    {
        ShipStudy.CheckOneShip(request.Ship, request.Loading);
        Campaign? campaign = request.Ship is null ? Campaign.Open(request.Campaign ?? ".").Under(request.Loading) : null;
        Ship ship = campaign?.Ship ?? ShipFile.Read(request.Ship!);
        ship = ship with
        {
            Stiffness = request.Stiffness is { } given ? Require.Positive(given, "The stiffness") : ship.Stiffness,
            Depth = request.Depth is { } depth ? Require.Between(depth, ship.Draught, ship.Length, "The depth") : ship.Depth,
        };
        double length = (request.ModelLength, request.ScaleRatio, campaign) switch
        {
            ({ } metres, null, _) => metres,
            (null, { } ratio, _) => ship.Length / Require.Between(ratio, 1, 1000, "The scale, ship over model,"),
            (null, null, not null) => campaign.Model.Length,
            _ => throw new RefusalException("Give either the model's length or the scale.")
            {
                Setting = "model-length",
            },
        };
        double density = Require.Between(
            request.TankDensity ?? campaign?.Tank.WaterDensity ?? 1000, 900, 1300, "The tank's water density in kg/m3");
        Ship model = ship.ScaledTo(Require.Between(length, ship.Length / 1000, ship.Length, "The model's length in m"), density);
        var scale = new Similitude(ship.Length / length, ship.WaterDensity / density);
        double height = scale.ToModel(
            Require.Positive(request.WaveHeight ?? ship.Length / 50, "The wave height"), Dimension.Length);

        var warnings = new List<string>();
        ModelSection? section = model.Stiffness is { } stiffness
            ? ModelSection.Of(request.Section, model, stiffness, warnings)
            : null;
        GirderModes? modes = section is null ? null : GirderModes.Of(model with { TwoNodeFrequency = null });
        if (section is null)
        {
            warnings.Add(request.Section == new SectionRequest()
                ? "The ship's stiffness is not known, so there is no section, "
                    + "strain or frequency. Put stiffness in the ship file, or give it here."
                : throw new RefusalException(
                    "The section needs the ship's midship EI. Put stiffness in the ship file, or give it here.")
                {
                    Setting = "stiffness",
                });
        }

        if (modes?.Wet[0].Frequency / model.TwoNodeFrequency is double over and (< 0.9 or > 1.1))
        {
            warnings.Add($"The target EI gives {Numbers.Show(over, 3)} times the target 2-node frequency. "
                + (over > 1
                    ? "Shear and a tapering girder, if the ship file gives them, lower it."
                    : "Check the ship's stiffness, frequency and weights."));
        }

        (ModelWave[] waves, ModelGauge[] gauges) = InWaves(request, model, height, section, warnings, stop);

        // Twenty samples to a 2-node cycle catch its peaks within 1.2 %; the highest mode needs five.
        double twoNode = Math.Max(modes?.Wet[0].Frequency ?? 0, model.TwoNodeFrequency ?? 0);
        double forModes = Math.Max(20 * twoNode, 5 * (modes?.Dry[^1].Frequency ?? 0));
        double needed = Math.Max(forModes, 50 * waves.Max(wave => wave.EncounterFrequency));
        double sampleRate = UsualRates.FirstOrDefault(rate => rate >= needed, needed);
        double[] aftOf = [0, .. Enumerable.Range(1, 9).Select(station => model.MassAftOf(station)), model.Mass];
        return new(scale.LengthRatio, scale.DensityRatio, [.. Targets(ship, scale, request)], sampleRate)
        {
            Weights = [.. Enumerable.Range(0, 10)
                .Select(station => new ModelWeight(station, station + 1, aftOf[station + 1] - aftOf[station]))],
            Waves = waves,
            Section = section,
            Gauges = gauges,
            DryFrequency = modes?.Dry[0].Frequency,
            WetFrequency = modes?.Wet[0].Frequency,
            Warnings = warnings,
            ShipName = ship.Name,
        };
    }

    private static IEnumerable<ModelTarget> Targets(Ship ship, Similitude scale, ModelRequest request)
    {
        (string Name, double? Value, Dimension Dimension)[] figures =
        [
            ("length", ship.Length, Dimension.Length),
            ("breadth", ship.Breadth, Dimension.Length),
            ("depth", ship.Depth, Dimension.Length),
            ("draught", ship.Draught, Dimension.Length),
            ("mass", ship.Mass, Dimension.Mass),
            ("LCG from the AP", ship.Lcg, Dimension.Length),
            ("KG", ship.Kg, Dimension.Length),
            ("pitch gyradius", ship.Weights.Gyradius, Dimension.Length),
            ("roll gyradius", ship.RollGyradius, Dimension.Length),
            ("stiffness", ship.Stiffness, Dimension.BendingStiffness),
            ("neutral axis", ship.NeutralAxis, Dimension.Length),
            ("2-node frequency", ship.TwoNodeFrequency, Dimension.Frequency),
            ("log decrement", ship.LogDecrement, Dimension.None),
            ("wave height", request.WaveHeight ?? ship.Length / 50, Dimension.Length),
            .. FroudeNumbers(request).Where(fn => fn > 0)
                .Select(fn => ($"speed at Fn {Numbers.Show(fn)}", (double?)ship.SpeedAt(fn), Dimension.Speed)),
            ("an hour at sea", 3600, Dimension.Time),
        ];
        return figures.Where(figure => figure.Value is not null).Select(figure =>
            new ModelTarget(
                figure.Name,
                figure.Dimension.SiSymbol,
                figure.Value!.Value,
                scale.ToModel(figure.Value.Value, figure.Dimension)));
    }

    private static double[] FroudeNumbers(ModelRequest request) =>
        request.Fn.Count > 0 ? [.. request.Fn.Select(fn => Require.Between(fn, 0, 1, "A Froude number"))] : [0, 0.2];

    private static (ModelWave[], ModelGauge[]) InWaves(
        ModelRequest request, Ship model, double height, ModelSection? section, List<string> warnings, CancellationToken stop)
    {
        double[] speeds = FroudeNumbers(request);
        double[] lengths = request.LambdaOverL.Count > 0
            ? [.. request.LambdaOverL.Select(ratio => Require.Between(ratio, 0.05, 50, "A wavelength over L"))]
            : UsualWavelengths;
        double[] stations = request.Gauges.Count > 0
            ? [.. request.Gauges.Select(station => Require.Between(station, 0, 10, "A gauge's station"))]
            : [2.5, 5, 7.5];
        if ((long)speeds.Length * lengths.Length > MaxCases || stations.Length > MaxGauges)
        {
            throw new RefusalException(
                $"A design takes at most {MaxCases} speeds times waves, and {MaxGauges} gauges.", RefusalKind.OverLimit);
        }

        double[] omegas = [.. lengths.Select(ratio => Core.Waves.Frequency(2 * Math.PI / (ratio * model.Length)))];
        ResponseGrid grid = new StripTheory(model, new() { MomentAxis = section?.NeutralAxis }).Solve(
            [.. speeds.Select(model.SpeedAt)], [180], omegas,
            [.. stations.Select(station => new Probe(Response.Vbm, Station.ToX(station, model.Length)))], stop);
        warnings.AddRange(grid.Warnings);
        (int Speed, int Wave)[] cases = [.. speeds.Index().SelectMany(speed => lengths.Select((_, wave) => (speed.Index, wave)))];
        return (
            [.. cases.Select(one => new ModelWave(
                speeds[one.Speed],
                lengths[one.Wave],
                model.SpeedAt(speeds[one.Speed]),
                2 * Math.PI / omegas[one.Wave],
                height,
                Core.Waves.EncounterFrequency(omegas[one.Wave], model.SpeedAt(speeds[one.Speed]), 180) / (2 * Math.PI)))],
            [.. stations.Select((station, gauge) =>
            {
                double moment = height / 2 * cases.Max(one => grid[one.Speed, 0, one.Wave, gauge].Magnitude);
                double? strain = moment * section?.GaugeDistance / (section?.Stiffness * model.StiffnessFractionAt(station));
                return new ModelGauge(station, moment, strain, strain * section?.Modulus);
            })]);
    }
}
