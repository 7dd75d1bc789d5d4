using ShipLoads.Core;
using ShipLoads.Seakeeping.TimeDomain;

namespace ShipLoads.Simulator.Scenes;

/// <summary>
/// The model's vertical plane in steep waves, from the time-domain solver, which runs as far as it is asked to.
/// </summary>
/// <param name="samples">The solver's, from time 0. They are made afresh if an earlier time is asked for than is kept.</param>
/// <param name="cuts">x of the solver's cuts.</param>
internal sealed class SteepSeaway(IEnumerable<SimulatedSample> samples, IReadOnlyList<double> cuts)
{
    /// <summary>About ten minutes of a model's time.</summary>
    private const int Kept = 1 << 18;

    private const int Heave = 0, Pitch = 1, FirstCut = 2, PerCut = 3;

    private readonly Lock gate = new();
    private readonly float[]?[] rows = new float[Kept][];
    private IEnumerator<SimulatedSample>? solver;
    private long count;
    private double rate;

    /// <summary>Whether waves of this height and length are high enough to need the solver, and within its reach.</summary>
    public static bool Suits(double height, double wavelength, double modelLength) =>
        height / modelLength is >= 1 / 28.0 and <= 0.1 && height / wavelength <= 0.1 && wavelength / modelLength <= 5;

    /// <summary>Whether the solver gives this response. The others stay linear.</summary>
    public static bool Gives(Response response) =>
        response is Response.Heave or Response.Pitch or Response.Vbm or Response.Vsf or Response.AccelerationZ;

    public Func<double, double> Signal(Response response, double x)
    {
        int cut = FirstCut + PerCut * cuts.Index().MinBy(one => Math.Abs(one.Item - x)).Index;
        int column = response switch
        {
            Response.Heave => Heave,
            Response.Pitch => Pitch,
            Response.Vbm => cut,
            Response.Vsf => cut + 1,
            _ => cut + 2,
        };
        return time => Read(column, time);
    }

    private double Read(int column, double time)
    {
        lock (gate)
        {
            if (solver is null || time * rate < count - Kept + 1)
            {
                solver = samples.GetEnumerator();
                count = 0;
                Advance(solver);
            }

            (long before, double share) = ((long)(time * rate), time * rate % 1);
            while (count < before + 2)
            {
                Advance(solver);
            }

            return double.Lerp(rows[before % Kept]![column], rows[(before + 1) % Kept]![column], share);
        }
    }

    private void Advance(IEnumerator<SimulatedSample> running)
    {
        running.MoveNext();
        SimulatedSample sample = running.Current;
        float[] row = rows[count++ % Kept] ??= new float[FirstCut + PerCut * cuts.Count];
        rate = sample.SampleRate;
        row[Heave] = (float)sample.Heave;
        row[Pitch] = (float)sample.Pitch;
        for (int cut = 0, at = FirstCut; cut < cuts.Count; cut++)
        {
            row[at++] = (float)sample[cut].Moment;
            row[at++] = (float)sample[cut].Shear;
            row[at++] = (float)sample[cut].Acceleration;
        }
    }
}
