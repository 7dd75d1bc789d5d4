using System.Runtime.CompilerServices;
using ShipLoads.Seakeeping.Strips;

namespace ShipLoads.Seakeeping.PanelMethod;

/// <summary>
/// An undisturbed wave on the port panels, split into its even and odd parts. Each array has the real parts, then the
/// imaginary parts. One thread reuses it from case to case.
/// </summary>
internal sealed class IncidentWave(HullMesh mesh, double midship)
{
    private readonly double[][] heads =
        [new double[2 * Patch.GaussPoints * mesh.Panels.Length], new double[2 * Patch.GaussPoints * mesh.Panels.Length]];

    private readonly double[][] fluxes = [new double[2 * mesh.Panels.Length], new double[2 * mesh.Panels.Length]];

    /// <summary>The pressure over ρ g at each Gauss point.</summary>
    public double[] Head(bool odd) => heads[odd ? 1 : 0];

    /// <summary>The diffracted flow's flux through each panel, which cancels the wave's.</summary>
    public double[] Flux(bool odd) => fluxes[odd ? 1 : 0];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Set(in Encounter wave)
    {
        (double k, double omega) = (wave.WaveNumber, wave.WaveFrequency);
        Patch[] panels = mesh.Panels;
        double[] evenHead = heads[0];
        double[] oddHead = heads[1];
        double[] even = fluxes[0];
        double[] odd = fluxes[1];
        Array.Clear(even);
        Array.Clear(odd);
        int points = evenHead.Length / 2;
        double x = double.NaN;
        double real = 0;
        double imaginary = 0;
        for (int j = 0; j < panels.Length; j++)
        {
            for (int n = 0; n < Patch.GaussPoints; n++)
            {
                // In this order, two points in a row share their x.
                int g = n / 2 + 2 * (n % 2);
                (Point3 at, Point3 normal) = panels[j].Points[g];
                if (at.X != x)
                {
                    x = at.X;
                    (imaginary, real) = Math.SinCos(-k * wave.Cos * (x - midship));
                }

                (double sin, double cos) = Math.SinCos(k * wave.Sin * at.Y);
                double decay = Math.Exp(k * at.Z);
                (double a, double b) = (decay * real, decay * imaginary);
                int i = j * Patch.GaussPoints + g;
                (evenHead[i], evenHead[points + i]) = (a * cos, b * cos);
                (oddHead[i], oddHead[points + i]) = (b * sin, -a * sin);

                // The flux is -ω (cos β nx + sin β ny + i nz) times the head.
                double p = wave.Cos * normal.X * cos;
                double q = normal.Z * cos - wave.Sin * normal.Y * sin;
                even[j] -= omega * (a * p - b * q);
                even[panels.Length + j] -= omega * (a * q + b * p);
                p = normal.Z * sin + wave.Sin * normal.Y * cos;
                q = -wave.Cos * normal.X * sin;
                odd[j] -= omega * (a * p - b * q);
                odd[panels.Length + j] -= omega * (a * q + b * p);
            }
        }
    }
}
