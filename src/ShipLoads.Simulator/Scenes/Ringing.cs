using System.Numerics;
using ShipLoads.Core;

namespace ShipLoads.Simulator.Scenes;

/// <summary>One mode of the girder at model scale, for a modal coordinate q.</summary>
/// <param name="Omega">Undamped, rad/s.</param>
/// <param name="Mass">Modal mass, kg.</param>
/// <param name="Deflection">Upward, at x, per unit q.</param>
/// <param name="Moment">Hogging, N m at x, per unit q.</param>
internal sealed record Mode(
    double Omega, double DampingRatio, double Mass, Func<double, double> Deflection, Func<double, double> Moment)
{
    /// <summary>In any other, the deflection and the moment are that direction's own.</summary>
    public HammerDirection Direction { get; init; }
}

/// <summary>An upward half-sine of force.</summary>
/// <param name="Time">Of its peak, s.</param>
/// <param name="Impulse">N s.</param>
internal readonly record struct Blow(double Time, double Impulse);

/// <summary>The girder's free vibration after blows at one place.</summary>
/// <param name="x">Where they land, m.</param>
/// <param name="pulseSeconds">How long each lasts: a long blow hardly rings a high mode.</param>
internal sealed class Ringing(ElasticModel model, IReadOnlyList<Mode> modes, double x, double pulseSeconds)
{
    /// <param name="blow">
    /// The blows in order of time, by number. It is asked for one only after all before it; null means none yet.
    /// </param>
    public Func<double, double> Signal(SimulatedSensor sensor, Func<int, double, Blow?> blow)
    {
        (Complex Pole, double Size)[] terms =
            [.. modes.Select(mode => (Pole: PoleOf(mode), Size: SizeOf(mode, sensor))).Where(term => term.Size != 0)];

        // All earlier blows are one complex amplitude a mode, as of the last blow.
        var amplitudes = new Complex[terms.Length];
        (int next, double last) = (0, 0);
        return terms.Length == 0 ? _ => 0 : time =>
        {
            if (time < last)
            {
                (next, last) = (0, 0);
                Array.Clear(amplitudes);
            }

            for (; blow(next, time) is { } landed && landed.Time <= time; next++)
            {
                for (int i = 0; i < terms.Length; i++)
                {
                    amplitudes[i] = amplitudes[i] * Complex.Exp(terms[i].Pole * (landed.Time - last))
                        + landed.Impulse * terms[i].Size;
                }

                last = landed.Time;
            }

            double sum = 0;
            for (int i = 0; next > 0 && i < terms.Length; i++)
            {
                sum += (amplitudes[i] * Complex.Exp(terms[i].Pole * (time - last))).Imaginary;
            }

            return sum;
        };
    }

    private static Complex PoleOf(Mode mode) =>
        mode.Omega * new Complex(-mode.DampingRatio, Math.Sqrt(1 - mode.DampingRatio * mode.DampingRatio));

    /// <summary>q = J phi(x) / (m omega) exp(-zeta omega t) sin(omega t), times the half-sine's spectrum at omega.</summary>
    private double SizeOf(Mode mode, SimulatedSensor sensor)
    {
        double halves = mode.Omega * pulseSeconds / Math.PI;
        double spectrum = Math.Abs(halves - 1) < 1e-6 ? Math.PI / 4 : double.CosPi(halves / 2) / (1 - halves * halves);
        double step = model.Length / 200;
        double shear = (mode.Moment(sensor.X + step) - mode.Moment(sensor.X - step)) / (2 * step);
        double acceleration = -mode.Omega * mode.Omega * mode.Deflection(sensor.X);
        double reading = (mode.Direction, sensor.Senses == Sensing.Response ? sensor.Response : (Response?)null) switch
        {
            (HammerDirection.Vertical, Response.AccelerationZ) or (HammerDirection.Horizontal, Response.AccelerationY) =>
                acceleration,
            (HammerDirection.Vertical, Response.Vsf) => shear,
            (HammerDirection.Vertical, _) => model.PerVerticalMoment(sensor) * mode.Moment(sensor.X),
            (HammerDirection.Horizontal, Response.Hsf) => -shear,
            (HammerDirection.Horizontal, _) => model.PerHorizontalMoment(sensor) * mode.Moment(sensor.X),
            (_, Response.AccelerationZ) => sensor.Y * acceleration,
            (_, Response.Torsion) => mode.Moment(sensor.X),
            _ => 0,
        };

        // A blow twists the hull by landing on the port deck edge.
        double lever = mode.Direction == HammerDirection.Torsion ? model.Breadth / 2 : 1;
        return reading * spectrum * lever * mode.Deflection(x) / (mode.Mass * mode.Omega);
    }
}
