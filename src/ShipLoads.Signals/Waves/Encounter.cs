using System.Numerics;
using Kinematics = ShipLoads.Core.Waves;

namespace ShipLoads.Signals.Waves;

/// <summary>How a moving hull meets the waves. Frequencies are in rad/s.</summary>
/// <param name="Speed">m/s.</param>
/// <param name="Heading">Degrees, where the waves travel: 180 is head seas.</param>
/// <param name="Depth">m; infinite for deep water.</param>
public sealed record Encounter(double Speed, double Heading, double Depth)
{
    // rad/s: waves of 1.5 mm and of a tide's length, between which every root is sought.
    private const double Highest = 200;
    private const double Lowest = 1e-3;

    // Of the group velocity. A hull that keeps nearer pace with the waves is not reached by any change in them.
    private const double MinClosing = 0.2;

    private double Following => Speed * double.CosPi(Heading / 180);

    /// <summary>Negative where the hull overtakes the waves.</summary>
    public double Frequency(double omega) => Kinematics.EncounterFrequency(omega, Speed, Heading, Depth);

    /// <summary>The slope of <see cref="Frequency"/>, by which a spectrum is mapped between the two axes.</summary>
    public double Slope(double omega) => (Frequency(1.0001 * omega) - Frequency(0.9999 * omega)) / (0.0002 * omega);

    /// <summary>The waves that are met this often, lowest first: one from ahead or abeam, up to three from astern.</summary>
    public IReadOnlyList<double> WaveFrequencies(double met)
    {
        if (Following <= 1e-12)
        {
            return [Solve(omega => Frequency(omega) - met, 0, met)];
        }

        // The encounter frequency peaks where the waves' group velocity equals the hull's speed along them.
        double turn = Slope(Lowest) > 0 ? Solve(omega => -Slope(omega), Lowest, Highest) : 0;
        var roots = new List<double>();
        if (Frequency(turn) >= met)
        {
            roots.Add(Solve(omega => Frequency(omega) - met, 0, turn));
        }

        foreach (double target in (double[])[met, -met])
        {
            if (Frequency(turn) > target && Frequency(Highest) < target)
            {
                roots.Add(Solve(omega => target - Frequency(omega), turn, Highest));
            }
        }

        return roots;
    }

    /// <summary>The elevation at a point, m ahead and to port of midship, over that at midship.</summary>
    public Complex Elevation(double omega, double ahead, double port) => Complex.FromPolarCoordinates(
        1, -Kinematics.Number(omega, Depth) * (ahead * double.CosPi(Heading / 180) + port * double.SinPi(Heading / 180)));

    /// <summary>
    /// s by which a change in the waves reaches midship after a point that keeps pace with it, m ahead and to port. Changes
    /// travel at the group velocity. 0 where the hull travels with them.
    /// </summary>
    public double Delay(double omega, double ahead, double port)
    {
        double group = 0.0002 * omega / (Kinematics.Number(1.0001 * omega, Depth) - Kinematics.Number(0.9999 * omega, Depth));
        double upstream = -(ahead * double.CosPi(Heading / 180) + port * double.SinPi(Heading / 180));
        return Math.Abs(group - Following) < MinClosing * group ? 0 : upstream / (group - Following);
    }

    /// <summary>Bisection, for a function that rises through zero.</summary>
    private static double Solve(Func<double, double> rising, double low, double high)
    {
        for (int i = 0; i < 48; i++)
        {
            double middle = (low + high) / 2;
            (low, high) = rising(middle) < 0 ? (middle, high) : (low, middle);
        }

        return (low + high) / 2;
    }
}
