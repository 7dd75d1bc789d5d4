using ShipLoads.Core;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Waves;

internal static class ReflectionSheet
{
    public static Sheet Of(ReflectionResult result)
    {
        string height = result.Regular ? "height" : "Hm0";
        Chart[] charts =
        [
            new(
                "Incident and reflected waves", "wave frequency [Hz]", Wording.Label("density", $"({result.Unit ?? "1"})²/Hz"),
                [Along("incident", line => line.Incident), Along("reflected", line => line.Reflected)]),
            new("Reflection", "wave frequency [Hz]", "reflected over incident [-]",
                [Along("reflection", line => line.Reflection)]),
        ];
        return new($"Reflection: {result.Source}")
        {
            Facts =
            [
                new("Reflection", $"{Numbers.Show(Math.Round(100 * result.Reflection, 1))} %"),
                new($"Incident {height}", Wording.Amount(result.IncidentHeight, result.Unit)),
                new($"Reflected {height}", Wording.Amount(result.ReflectedHeight, result.Unit, 2)),
                new("Window", Times.Show(result.Window)),
            ],
            Tables =
            [
                new("Probes", ["channel", "along the waves [m]"],
                    [.. result.Probes.Select(probe => (Cell[])[probe.Channel, probe.Position])]),
            ],
            Charts = result.Regular ? [] : charts,
            Notes = result.Notes,
        };

        Trace Along(string name, Func<ReflectionLine, double> value) =>
            new(name, [.. result.Lines.Select(line => line.Frequency)], [.. result.Lines.Select(value)]);
    }
}
