using System.Numerics;

namespace ShipLoads.Seakeeping.Strips;

/// <summary>
/// A set of motions that couple only with each other, and the three loads that they cause. Each motion at unit amplitude,
/// and then the wave, is a cause: its forces are summed from the bow to every cut. The motions follow from the sums
/// over the whole ship, and the loads from the sums at the cuts.
/// </summary>
internal abstract class Plane
{
    private const int LoadsPerCut = 3;

    private readonly Complex[] loads;

    protected Plane(StripModel model, int motions, int causes)
    {
        Model = model;
        Motions = motions;
        Amplitudes = new Complex[causes];
        Equations = new Complex[motions * causes];
        loads = new Complex[model.Cuts.Length * LoadsPerCut * causes];
    }

    /// <summary>Of each cause, once solved: the motions, then the wave's, which is 1.</summary>
    public Complex[] Amplitudes { get; }

    protected StripModel Model { get; }

    protected int Motions { get; }

    /// <summary>The net force in each motion's equation (row) from each cause (column).</summary>
    protected Complex[] Equations { get; }

    protected Complex Load(int cut, int load)
    {
        Complex sum = default;
        for (int cause = 0; cause < Amplitudes.Length; cause++)
        {
            sum += Amplitudes[cause] * UnitLoad(cut, load, cause);
        }

        return sum;
    }

    public ref Complex UnitLoad(int cut, int load, int cause) =>
        ref loads[(cut * LoadsPerCut + load) * Amplitudes.Length + cause];

    public ref Complex Equation(int motion, int cause) => ref Equations[motion * Amplitudes.Length + cause];

    protected void Eliminate() => Elimination.Balance(Equations, Motions, Amplitudes.Length);
}
