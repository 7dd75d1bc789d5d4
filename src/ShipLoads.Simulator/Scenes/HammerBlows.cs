using ShipLoads.Core;

namespace ShipLoads.Simulator.Scenes;

/// <summary>
/// A soft hammer struck on the bow after one second, and every five from then on: down on the centreline, to starboard, or down
/// on
/// the port deck edge, which bends the hull as well as twisting it.
/// </summary>
internal sealed class HammerBlows(ElasticModel model, bool dry, HammerDirection direction, Chance chance)
{
    private const double FirstSeconds = 1;
    private const double IntervalSeconds = 5;
    private const double PulseSeconds = 0.012;

    private readonly Ringing girder = new(
        model,
        direction switch
        {
            HammerDirection.Horizontal => [model.HorizontalMode(dry)],
            HammerDirection.Torsion => [model.TorsionalMode(dry), .. model.Modes(dry)],
            _ => model.Modes(dry),
        },
        0.97 * model.Length,
        PulseSeconds);

    public Func<double, double> Signal(SimulatedSensor sensor)
    {
        if (sensor.Senses == Sensing.HammerForce)
        {
            return time =>
            {
                Blow blow = BlowAt((int)Math.Round((time - FirstSeconds) / IntervalSeconds));
                double phase = (time - blow.Time) / PulseSeconds;
                return Math.Abs(phase) < 0.5 ? -blow.Impulse * Math.PI / (2 * PulseSeconds) * double.CosPi(phase) : 0;
            };
        }

        Func<double, double> elastic = girder.Signal(sensor, (number, _) => BlowAt(number));
        return dry || direction == HammerDirection.Horizontal ? elastic : time => elastic(time) + Bobbing(sensor, time);
    }

    private Blow BlowAt(int number) => new(
        FirstSeconds + number * IntervalSeconds + 0.1 * chance.Even(2 * number),
        -0.005 * model.Mass * (1 + 0.2 * chance.Even(2 * number + 1)));

    /// <summary>Afloat the blow also heaves and pitches the hull, heavily damped, with as much added mass as its own.</summary>
    private double Bobbing(SimulatedSensor sensor, double time)
    {
        const double DampingRatio = 0.2;
        int number = (int)Math.Floor((time - FirstSeconds) / IntervalSeconds + 0.1);
        if (number < 0 || BlowAt(number) is var blow && time < blow.Time)
        {
            return 0;
        }

        double omega = model.HeaveOmega;
        double phase = omega * (time - blow.Time);
        double heave = blow.Impulse / (2 * model.Mass * omega) * Math.Exp(-DampingRatio * phase) * Math.Sin(phase);
        double gyradius = model.Length / 4;
        double pitch = -heave * 0.47 * model.Length / (gyradius * gyradius);
        double fromMidship = sensor.X - model.Length / 2;
        return (sensor.Senses, sensor.Response) switch
        {
            (Sensing.Response, Response.Heave) => heave,
            (Sensing.Response, Response.Pitch) => pitch,
            (Sensing.Response, Response.AccelerationZ) => -omega * omega * (heave - fromMidship * pitch),

            // Inertia and buoyancy nearly cancel along the hull; a few per cent is left to bend it.
            _ => model.PerVerticalMoment(sensor) * 0.02 * model.Mass * omega * omega * model.Length * heave
                * double.CosPi(fromMidship / model.Length),
        };
    }
}
