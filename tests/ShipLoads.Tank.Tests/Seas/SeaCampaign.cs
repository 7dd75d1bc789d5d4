using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Tests.Responses;
using static ShipLoads.Tank.Tests.Responses.Made;

namespace ShipLoads.Tank.Tests.Seas;

/// <summary>A campaign of passes at rest, in which the midship moment is a fixed multiple of the wave beside it.</summary>
internal sealed class SeaCampaign : IDisposable
{
    public const string Gauge = "gauge_5_port";
    public const double Gain = 3000, Seconds = 45, Rate = 100;

    public static RunConditions Nominal { get; } = new() { Kind = RunKind.Irregular, WaveHeight = 0.1, WavePeriod = 1.5 };

    public Made Made { get; } = new(text => text.Replace("x = \"5.5 m\"", "x = \"2.25 m\""));

    public Logbook Log => Logbook.Of(Made.Campaign, null, Cancel);

    public static Func<double, double> Train(int seed, double height = 0.1)
    {
        (double Omega, Complex Amplitude)[] parts = Sea(height, 1.5, seed, count: 80);
        return time => parts.Sum(part => Wave(part.Amplitude, part.Omega, time));
    }

    /// <param name="extra">N m beside the wave's moment.</param>
    public Source Pass(int seed, RunConditions? conditions = null, Func<double, double>? extra = null, double height = 0.1)
    {
        Channel wave = Sampled("wave", "m", Seconds, Train(seed, height), Rate);
        double[] moments = [.. wave.Load().Select((value, i) => Gain * value + (extra?.Invoke(i / Rate) ?? 0))];
        return Made.Store(conditions ?? Nominal, wave, Channel.Of(new(Gauge, "N m", 0, Rate, moments)));
    }

    public SourceRequest Runs(string runs) => new(runs, Made.Campaign.Folder);

    public void SetAside(string runs) =>
        Amending.Amend(Made.Campaign, new(RunNumbers.Parse(runs), "A cable was loose.") { SetAside = true });

    public void Dispose() => Made.Dispose();
}
