using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Structure.Deflection;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Waves;

/// <summary>The first harmonic of the bending moments at a station: amplitudes in N m, phases in degrees.</summary>
internal sealed record GirderStation(double Station, IReadOnlyList<string> Gauges, double Vertical, double VerticalPhase)
{
    /// <summary>Where gauges on different sides and the horizontal stiffness give it.</summary>
    public double? Horizontal { get; init; }

    public double? HorizontalPhase { get; init; }
}

/// <summary>The hull's bending from the line through the perpendiculars, hogging positive: m, degrees.</summary>
internal sealed record GirderDeflection(double Station, double Amplitude, double Phase);

/// <summary>The moments along the hull in a regular wave, and the deflection that they give.</summary>
internal static class Girder
{
    public static RegularWaves Along(Campaign campaign, RegularWaves run)
    {
        var warnings = new List<string>();
        List<Measurand> moments = [.. Measurand.Of(campaign, run, warnings).Where(one => one.Terms[0].Channel.Sensor.IsGauge)];
        List<Measurand> vertical = moments.FindAll(moment => moment.Response == Response.Vbm);
        GirderStation[] stations =
        [
            .. from moment in vertical
               let across = moments.Find(other => other.Response == Response.Hbm && other.Station == moment.Station)
               select new GirderStation(
                   moment.Station!.Value, moment.Channels, moment.Amplitude.Magnitude, Wording.Degrees(moment.Amplitude))
               {
                   Horizontal = across?.Amplitude.Magnitude,
                   HorizontalPhase = across is null ? null : Wording.Degrees(across.Amplitude),
               },
        ];
        run = run with { Stations = stations, Warnings = [.. run.Warnings, .. warnings] };
        vertical.RemoveAll(moment => moment.Station is <= 0 or >= 10);
        if (vertical.Count < 2)
        {
            return run;
        }

        try
        {
            if (AsBuilt.Stiffness(campaign, run.Responses.Select(response => response.Sensor)) is not { } stiffness)
            {
                return run;
            }

            double taper = ManoEstimate.OfBlock(Hydrostatics.Of(campaign.Ship).BlockCoefficient).AftTaper;
            var beam = new HullDeflection(
                campaign.Model.Length,
                [.. vertical.Select(moment => moment.Station!.Value)],
                HullDeflection.Tapered(stiffness.Value, taper));
            Complex[] phasors = [.. vertical.Select(moment => moment.Amplitude)];
            return run with
            {
                Deflection = [.. Enumerable.Range(1, 9).Select(station => Deflection(station, beam.At(station, phasors)))],
                Notes =
                [
                    .. run.Notes,
                    $"Deflection by Mano's eq. 4 from {vertical.Count} stations, "
                    + $"with EI {Numbers.Show(stiffness.Value)} N m2 ({stiffness.Basis}) "
                    + $"falling to zero over {Wording.Percent(taper / 2)} of the length at each end.",
                ],
            };
        }
        catch (RefusalException error)
        {
            return run with { Warnings = [.. run.Warnings, $"No deflection: {error.Message}"] };
        }
    }

    public static IEnumerable<ResultTable> Tables(RegularWaves run) => new ResultTable[]
    {
        new(
            "Moments along the hull",
            ["station", "gauges", "vertical [N m]", "vertical phase [deg]", "horizontal [N m]", "horizontal phase [deg]"],
            [.. run.Stations.Select(at => (Cell[])[
                at.Station, string.Join(", ", at.Gauges), at.Vertical, at.VerticalPhase, at.Horizontal, at.HorizontalPhase])]),
        new(
            "Deflection",
            ["station", "amplitude [mm]", "phase [deg]"],
            [.. run.Deflection.Select(at => (Cell[])[at.Station, 1000 * at.Amplitude, at.Phase])])
        { Detail = true },
    }.Where(table => table.Rows.Count > 0);

    public static IEnumerable<Chart> Charts(RegularWaves run)
    {
        double[] stations = [.. run.Stations.Select(at => at.Station)];
        if (stations.Length > 1)
        {
            Trace[] traces =
            [
                new("vertical", stations, [.. run.Stations.Select(at => at.Vertical)], TraceStyle.Points),
                new("horizontal", stations, [.. run.Stations.Select(at => at.Horizontal ?? double.NaN)], TraceStyle.Points),
            ];
            yield return new(
                "Moment along the hull", "station", "amplitude [N m]", [.. traces.Where(trace => trace.Y.Any(double.IsFinite))]);
        }

        if (run.Deflection.Count > 0)
        {
            var line = new Trace(
                "deflection",
                [0, .. run.Deflection.Select(at => at.Station), 10],
                [0, .. run.Deflection.Select(at => 1000 * at.Amplitude), 0]);
            yield return new("Deflection", "station", "amplitude [mm]", [line]);
        }
    }

    private static GirderDeflection Deflection(double station, Complex phasor) =>
        new(station, phasor.Magnitude, Wording.Degrees(phasor));
}
