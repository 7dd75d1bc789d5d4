using ShipLoads.Core;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Vibration;

/// <summary>
/// Analyses a few made-up seconds while a command opens its input. The code is then compiled on a core that would be idle, and
/// not while every worker waits for it.
/// </summary>
internal static class WhippingRehearsal
{
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(() => ResultJson.Write(Run(), false)) { IsBackground = true }.Start();
        }
    }

    /// <summary>Waves of 1 Hz with a slam every 3 s, so that every step has work.</summary>
    internal static WhippingResult Run()
    {
        const double Rate = 128;
        var values = new double[1024];
        for (int i = 0; i < values.Length; i++)
        {
            double time = i / Rate, sinceSlam = (time + 2) % 3;
            values[i] = 10 * double.SinPi(2 * time) + 3 * Math.Exp(-sinceSlam) * double.SinPi(21 * sinceSlam)
                + 0.01 * Math.Sin(i * i);
        }

        return WhippingAnalysis.Analyse(
            SourceReader.Of(new Recording("rehearsal", [Channel.Of(new("vbm", "N m", 0, Rate, values))])), new() { Cutoff = 4 });
    }
}
