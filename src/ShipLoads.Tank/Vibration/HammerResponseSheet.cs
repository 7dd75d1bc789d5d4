using ShipLoads.Core;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Vibration;

/// <summary>The part of a hammer test's sheet that needs the force.</summary>
internal static class HammerResponseSheet
{
    /// <summary>Of its first amplitude: a mode that rings on more strongly at a segment's end lowers its peak as much.</summary>
    private const double NotableRinging = 0.05;

    public static IEnumerable<ResultTable> Tables(HammerResult result)
    {
        if (result.FrequencyResponses.Count > 0)
        {
            yield return new(
                "Frequency response at the modes",
                ["channel", "unit", "frequency [Hz]", "magnitude", "phase [deg]", "coherence"],
                [.. from function in result.FrequencyResponses
                    from mode in result.Modes
                    where mode.Frequency < function.Frequencies[^1] && Shows(function.Channel, mode)
                    let line = Math.Max(0, (int)Math.Round(mode.Frequency / function.Frequencies[0]) - 1)
                    select new Cell[]
                    {
                        function.Channel, function.Unit, function.Frequencies[line], function.Magnitudes[line],
                        Math.Round(function.Phases[line]),
                        function.Hits > 1 ? Math.Round(function.Coherences[line], 3) : (double?)null,
                    }])
            { Detail = true };
        }

        if (result.ModalMasses.Count > 0)
        {
            yield return new(
                "Modal masses", ["frequency [Hz]", "accelerometer", "mass [kg]", "± (95 %) [kg]"],
                [.. result.ModalMasses.Select(mode => new Cell[]
                {
                    mode.Frequency, mode.Channel, Figures.Round(mode.Mass, 2 * mode.Uncertainty),
                    HammerSheet.Interval95(mode.Uncertainty),
                })]);
        }

        bool Shows(string channel, HammerMode mode) => mode.Shape.FirstOrDefault(point => point.Channel == channel)?.AboveNoise
            ?? result.ModalMasses.Any(mass => mass.Channel == channel && mass.Frequency == mode.Frequency);
    }

    public static IEnumerable<Chart> Charts(HammerResult result)
    {
        if (result.FrequencyResponses.FirstOrDefault(function => function.Channel == result.Channel) is not { } lead)
        {
            yield break;
        }

        yield return Draw("Frequency response", ChannelNames.Label("magnitude", lead.Unit), lead.Magnitudes) with { LogY = true };
        yield return Draw("Phase over the force", "lead [deg]", lead.Phases) with { Detail = true };
        if (lead.Hits > 1)
        {
            yield return Draw($"Coherence over {lead.Hits} hits", "coherence [-]", lead.Coherences);
        }

        Chart Draw(string title, string axis, IReadOnlyList<double> values) => new(
            title, "frequency [Hz]", axis,
            [Trace.Of(new TimeSeries(lead.Channel, null, lead.Frequencies[0], 1 / lead.Frequencies[0], [.. values]))]);
    }

    public static IEnumerable<string> Notes(HammerResult result)
    {
        if (result.FrequencyResponses is [var first, ..])
        {
            double left = result.Forced.Value.LeftRinging;
            yield return (first.Hits > 1
                    ? $"Frequency responses are H1 over {first.Hits} hits, with no taper."
                    : "Frequency responses are of one hit, with no taper; a coherence needs two.")
                + (left > NotableRinging
                    ? $" The slowest mode still has {Figures.Percent(left)} of its amplitude as a segment ends, and its peak is "
                        + "that much too low."
                    : "");
        }

        if (result.ModalMasses.Count > 0)
        {
            yield return "A modal mass is for a shape of 1 at the accelerometer if the model was struck there. Otherwise "
                + "multiply it by the shape's value at the blow.";
        }
    }
}
