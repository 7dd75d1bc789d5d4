using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Structure.Deflection;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Waves;

/// <summary>The moments along the hull in a regular wave, and the deflection that they give.</summary>
internal static class Girder
{
    public static RegularWaves Along(Campaign campaign, RegularWaves run)
    {
        var warnings = new List<string>();
        List<Measurand> moments = [.. Measurand.Of(campaign, run, warnings).Where(one => one.Terms[0].Channel.Sensor.IsGauge)];
        List<Measurand> vertical = moments.FindAll(moment => moment.Response == Response.Vbm);
        bool phased = moments.TrueForAll(moment => moment.HasPhase);
        double Degrees(Complex phasor) => phased ? Wording.Degrees(phasor) : double.NaN;
        GirderDeflection Deflection(double station, Complex phasor) => new(station, phasor.Magnitude, Degrees(phasor));
        GirderStation[] stations =
        [
            .. from moment in vertical
               let across = moments.Find(other => other.Response == Response.Hbm && other.Station == moment.Station)
               select new GirderStation(
                   moment.Station!.Value, moment.Channels, moment.Amplitude.Magnitude, Degrees(moment.Amplitude))
               {
                   Horizontal = across?.Amplitude.Magnitude,
                   HorizontalPhase = across is null ? null : Degrees(across.Amplitude),
               },
        ];
        warnings.AddRange(Antiphase.In(run).Select(found => found.Reason));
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
}
