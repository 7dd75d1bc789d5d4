using System.Numerics;

namespace ShipLoads.Signals.Modes;

/// <summary>A damped sinusoid's exp((-Decay + i Turn) n) at sample n.</summary>
/// <param name="Decay">Nepers per sample.</param>
/// <param name="Turn">Radians per sample.</param>
internal sealed record Pole(double Decay, double Turn)
{
    /// <summary>Nepers: with less, the sum's closed form loses its digits.</summary>
    private const double SteadyFall = 1e-6;

    /// <summary>Nepers after which the squared envelope is below a double's precision.</summary>
    private const double LifeFall = 18;

    /// <summary>Samples.</summary>
    public double Period => 2 * Math.PI / Turn;

    public double LogDecrement => Decay * Period;

    public double DampingRatio => Decay / double.Hypot(Decay, Turn);

    public Complex At(double sample) => Complex.FromPolarCoordinates(Math.Exp(-Decay * sample), Turn * sample);

    /// <summary>The sum of the squared envelope over this many samples.</summary>
    public double Persistence(int count) =>
        Math.Abs(Decay * count) < SteadyFall ? count : (1 - Math.Exp(-2 * Decay * count)) / (2 * Decay);

    /// <summary>
    /// Samples until nothing that a double could show beside noise is left, but no more than <paramref name="count"/>.
    /// </summary>
    public int Life(int count) => Decay * count > LifeFall ? (int)(LifeFall / Decay) + 1 : count;
}

/// <summary>Samples in which the structure is left to itself, under a polynomial drift with this many terms.</summary>
internal sealed record FreeStretch(int First, int Count, int DriftTerms)
{
    public int End => First + Count;

    /// <summary>
    /// Each amplitude is drawn to 0 with the weight of this many samples. Poles that a short stretch cannot tell apart would
    /// otherwise take huge amplitudes that cancel, and pass for strong modes known with great precision.
    /// </summary>
    public double Ridge { get; init; } = 1e-3;
}
