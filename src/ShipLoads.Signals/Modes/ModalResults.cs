namespace ShipLoads.Signals.Modes;

/// <summary>A mode of vibration. Uncertainties are standard (k = 1).</summary>
/// <param name="Frequency">Hz, as it rings (damped).</param>
public sealed record ModeEstimate(
    double Frequency, double FrequencyUncertainty, double LogDecrement, double LogDecrementUncertainty)
{
    public double DampingRatio => Core.Physics.DampingRatio(LogDecrement);

    public double DampingRatioUncertainty =>
        LogDecrementUncertainty * Math.Pow(1 - DampingRatio * DampingRatio, 1.5) / (2 * Math.PI);

    internal static ModeEstimate Of(PoleEstimate estimate, double rate) => new(
        rate / estimate.Pole.Period,
        rate * estimate.TurnUncertainty / (2 * Math.PI),
        estimate.Pole.LogDecrement,
        estimate.LogDecrementUncertainty);
}

/// <summary>A mode with its amplitude in each channel after the strongest hit, in that channel's unit.</summary>
/// <param name="Amplitudes">Signed: channels that move against each other differ in sign.</param>
/// <param name="Phases">Degrees by which each channel leads the one that shows the mode best.</param>
public sealed record FittedMode(
    ModeEstimate Estimate, IReadOnlyList<double> Amplitudes, IReadOnlyList<double> AmplitudeUncertainties,
    IReadOnlyList<double> Phases);

/// <summary>A damped sinusoid that was fitted, and is no mode.</summary>
/// <param name="Frequency">Hz.</param>
/// <param name="Reason">Such as "it is mains hum".</param>
public sealed record RejectedPole(double Frequency, string Reason);

/// <summary>One blow of the hammer.</summary>
/// <param name="Time">s.</param>
/// <param name="FitFrom">s: the free decay that was fitted starts here.</param>
/// <param name="Amplitude">Of the 2-node mode at <paramref name="FitFrom"/>, in the lead channel.</param>
/// <param name="DoubleHit">The hammer struck more than once; the fit starts after the last contact.</param>
public sealed record HammerHit(double Time, double FitFrom, double FitTo, double Amplitude, bool DoubleHit, bool Clipped);

/// <summary>Frequency and damping over the parts of the decays that lie around one amplitude.</summary>
public sealed record DampingAtAmplitude(double Amplitude, double Frequency, double LogDecrement, double LogDecrementUncertainty);
