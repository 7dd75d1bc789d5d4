namespace ShipLoads.Signals.Impacts;

/// <summary>One impact on a panel, in the channel's unit and seconds.</summary>
/// <param name="Time">Of the peak.</param>
/// <param name="Peak">The highest sample.</param>
/// <param name="Baseline">The level just before it: that of the wave.</param>
/// <param name="RiseTime">From 10 to 90 % of the rise, over 0.8: the whole rise of a straight ramp.</param>
/// <param name="Duration">The time above 10 % of the rise, over 0.9: the base of a triangle.</param>
/// <param name="Impulse">The area above the baseline.</param>
/// <param name="Clipped">Its top is flat, or at the instrument's range.</param>
public sealed record Pulse(
    double Time, double Peak, double Baseline, double RiseTime, double Duration, double Impulse, bool Clipped);
