namespace ShipLoads.Tank.Vibration;

/// <summary>The model's 2-node frequency afloat in Hz, and the hammer test that gave it.</summary>
internal sealed record HammeredFrequency(string Run, double Frequency);
