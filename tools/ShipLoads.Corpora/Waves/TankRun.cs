using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Tank.Waves;

namespace ShipLoads.Corpora.Waves;

/// <summary>
/// A whole run in regular head waves, from rest to rest. It uses nothing of the simulator or of the analysis: the waves are a
/// sum of deep-water components that leave the wave maker at x = 0, so their front disperses by itself, and the hull is a
/// damped oscillator that is integrated in time.
/// </summary>
internal sealed class TankRun
{
    private const double Gravity = 9.81;
    private const double Rate = 50;

    // Lines of the wave maker's spectrum, as shares of its frequency. Outside them a smooth ramp has no energy.
    private const double BandFrom = 0.4;
    private const double BandTo = 1.6;

    private readonly Random random;
    private readonly double omega, number, amplitude, speed, start, rampUp, steady, braking, ahead, firstPlace, seconds;
    private readonly double natural, damping, reflection, reflectionArrives, seiche, seichePace;
    private readonly (double Omega, Complex Amplitude)[] lines;
    private readonly Complex force;

    public TankRun(int seed)
    {
        random = Draws.Seeded(seed);
        omega = Math.Tau / random.Uniform(1.1, 2.2);
        number = omega * omega / Gravity;
        Steepness = random.LogUniform(0.02, 0.22);
        amplitude = Steepness / number;
        speed = random.Chance(0.25) ? 0 : random.Uniform(0.5, 2);
        Fixed = random.Chance(0.35);
        HasSpeedChannel = speed > 0 && random.Chance(0.6);
        double period = Math.Tau / omega;
        double group = Gravity / omega / 2;

        // The carriage runs towards the wave maker. It starts in calm water, or waits until it has stood in the waves.
        (rampUp, braking) = (random.Uniform(4, 8), random.Uniform(3, 6));
        bool waits = speed == 0 || random.Chance(0.5);
        double calm = random.Uniform(3, 8);
        double ramp = random.Uniform(2, 5) * period;
        steady = random.Uniform(12, 28) * Math.Tau / Met + (waits ? 0 : 3 * period);
        firstPlace = random.Uniform(12, 25) + speed * (steady + (rampUp + braking) / 2);
        double arrives = calm + ramp + firstPlace / group;
        start = waits ? arrives + random.Uniform(0, 6) * period : arrives - rampUp * (1 + speed / group / 2);
        rampUp = speed == 0 ? 0 : rampUp;
        seconds = start + rampUp + steady + braking + random.Uniform(0, 6);
        ahead = Fixed ? firstPlace - random.Uniform(5, 10) : random.Uniform(0, 4);
        lines = WaveMaker(calm, ramp);

        // The beach sends some of the wave back, late in the run.
        reflection = random.Chance(0.5) ? random.Uniform(0.02, 0.1) : 0;
        reflectionArrives = start + rampUp + random.Uniform(0.7, 1) * steady;
        (seiche, seichePace) = (random.Chance(0.5) ? random.Uniform(0, 0.15) * amplitude : 0, Math.Tau / random.Uniform(15, 50));
        (natural, damping) = (Met * random.LogUniform(0.7, 1.6), random.Uniform(0.12, 0.4));
        force = Complex.FromPolarCoordinates(random.LogUniform(1, 5000), random.Uniform(-Math.PI, Math.PI));
        Gain = force * natural * natural / new Complex(natural * natural - Met * Met, 2 * damping * natural * Met);
        StillWater = Gain.Magnitude * amplitude * random.Uniform(-3, 3);
    }

    /// <summary>Of the response over the wave at midship.</summary>
    public Complex Gain { get; }

    public double StillWater { get; }

    /// <summary>k a.</summary>
    public double Steepness { get; }

    public bool Fixed { get; }

    public bool HasSpeedChannel { get; }

    /// <summary>The hull passes a fixed probe, and nothing tells how far it has come.</summary>
    public bool PhaseIsUnknowable => Fixed && speed > 0 && !HasSpeedChannel;

    /// <summary>What the operator would type.</summary>
    public WaveRequest Request => new() { Wave = "probe", Speed = speed, ProbeAhead = ahead, ProbeFixed = Fixed };

    /// <summary>rad/s.</summary>
    private double Met => omega + number * speed;

    public override string ToString() =>
        $"{(Fixed ? "fixed" : "moving")} probe, {speed:F2} m/s{(HasSpeedChannel ? " measured" : "")}, ka {Steepness:F2}, "
        + $"reflection {reflection:P0} at {reflectionArrives:F0} s, "
        + $"steady from {start + rampUp:F0} to {start + rampUp + steady:F0} s";

    public Recording Record()
    {
        int length = (int)(seconds * Rate);
        (double[] probe, double[] moment, double[] speeds) = (new double[length], new double[length], new double[length]);
        double size = Gain.Magnitude * amplitude;
        double noise = random.Uniform(0.002, 0.02);
        double drift = random.Uniform(-0.02, 0.02) / seconds;
        double ringing = Met * random.Uniform(6.2, 11);
        double slams = Steepness > 0.1 ? random.Uniform(0, 0.5) : 0;
        (Complex state, Complex rate, Complex before) = (0, 0, 0);
        (double struck, double blow) = (0, 0);
        for (int i = 0; i < length; i++)
        {
            double time = i / Rate;
            double place = firstPlace - Travel(time);
            Complex atProbe = Elevation(Fixed ? firstPlace - ahead : place - ahead, time);
            probe[i] = (atProbe + number / 2 * atProbe * atProbe).Real + seiche * Math.Sin(seichePace * time)
                + noise * amplitude * random.Gauss();

            // The trapezoidal rule, with its step warped so that it is exact at the encounter frequency.
            Complex now = force * Elevation(place, time);
            double half = Math.Tan(Met / Rate / 2) / Met;
            double stiffness = natural * natural;
            Complex next = (rate * (1 - 2 * damping * natural * half - stiffness * half * half)
                + half * stiffness * (before + now - 2 * state))
                / (1 + 2 * damping * natural * half + stiffness * half * half);
            Complex moved = state + half * (rate + next);
            if (state.Real > 0 && moved.Real <= 0 && moved.Magnitude > 0.8 * size)
            {
                (struck, blow) = (time, slams * size * random.Uniform(0.5, 1));
            }

            (state, rate, before) = (moved, next, now);

            // Steep waves deepen the trough and lower the mean, and the hull's own waves lower it too.
            double asymmetry = -Steepness * ((state * state).Real + state.Magnitude * state.Magnitude) / size;
            double since = time - struck;
            double whipping = blow * (Math.Exp(-2 * since) - Math.Exp(-20 * since)) * Math.Sin(ringing * since);
            moment[i] = StillWater + state.Real + asymmetry + whipping
                + size * (drift * time - 0.02 * Math.Pow(Speed(time), 2) + noise * random.Gauss());
            speeds[i] = Speed(time) + 0.002 * random.Gauss();
        }

        Spike(probe, amplitude);
        Spike(moment, size);
        Channel[] channels = [Of("probe", "m", probe), Of("moment", "N m", moment), Of("speed", "m/s", speeds)];
        return new("tank run", HasSpeedChannel ? channels : channels[..2]);
    }

    private static Channel Of(string name, string unit, double[] values) => Channel.Of(new(name, unit, 0, Rate, values));

    private static double Rise(double share) => 0.5 - 0.5 * double.CosPi(Math.Clamp(share, 0, 1));

    /// <summary>The integral of <see cref="Rise"/> over a ramp that lasts this long.</summary>
    private static double Risen(double since, double lasts) =>
        since <= 0 ? 0 : since >= lasts ? since - lasts / 2 : since / 2 - lasts / Math.Tau * double.SinPi(since / lasts);

    private double Speed(double time) =>
        speed == 0 ? 0 : speed * (Rise((time - start) / rampUp) - Rise((time - start - rampUp - steady) / braking));

    private double Travel(double time) => speed * (Risen(time - start, rampUp) - Risen(time - start - rampUp - steady, braking));

    /// <summary>
    /// The Fourier series of the wave maker's wandering motion, over a period so long that no wave comes round again.
    /// </summary>
    private (double Omega, Complex Amplitude)[] WaveMaker(double calm, double ramp)
    {
        const int Steps = 1500;
        double wander = random.Chance(0.5) ? random.Uniform(0, 0.04) : 0;
        double wanderPace = omega / random.Uniform(6, 25);
        double stops = seconds + ramp;
        double step = Math.Tau / (stops + ramp + 3 * firstPlace * omega / Gravity + 30);
        double[] strokes = [.. Enumerable.Range(0, Steps).Select(i => (i + 0.5) * (stops + ramp) / Steps)
            .Select(time =>
                (Rise((time - calm) / ramp) - Rise((time - stops) / ramp)) * (1 + wander * Math.Sin(wanderPace * time)))];
        int first = (int)((BandFrom - 1) * omega / step);
        int last = (int)((BandTo - 1) * omega / step);
        return
        [
            .. Enumerable.Range(first, last - first + 1).Select(line => (
                omega + line * step,
                amplitude * step / Math.Tau * (stops + ramp) / Steps * strokes
                    .Select((stroke, i) =>
                        Complex.FromPolarCoordinates(stroke, -line * step * (i + 0.5) * (stops + ramp) / Steps))
                    .Aggregate(Complex.Add))),
        ];
    }

    /// <summary>The complex elevation, m from the wave maker.</summary>
    private Complex Elevation(double place, double time)
    {
        Complex sum = 0;
        foreach ((double pace, Complex size) in lines)
        {
            sum += size * Complex.FromPolarCoordinates(1, pace * time - pace * pace / Gravity * place);
        }

        // The reflection's front passes the hull at its time of arrival, and travels on towards the wave maker.
        double reaches = reflectionArrives + (firstPlace - Travel(reflectionArrives) - place) * 2 * omega / Gravity;
        return sum
            + Complex.FromPolarCoordinates(reflection * amplitude * Rise((time - reaches) / 4), omega * time + number * place);
    }

    private void Spike(double[] values, double size)
    {
        for (int count = random.Chance(0.3) ? random.Next(1, 4) : 0; count > 0; count--)
        {
            values[random.Next(values.Length)] =
                random.Chance(0.3) ? -9999 : values[0] + random.OneOf(-1, 1) * random.Uniform(3, 30) * size;
        }
    }
}
