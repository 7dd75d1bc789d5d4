using System.Numerics;

namespace ShipLoads.Seakeeping;

internal static class Elimination
{
    /// <summary>Gauss-Jordan with row pivoting. Column c then holds the motions that balance a unit of cause c.</summary>
    /// <param name="equations">
    /// The net force in each motion's equation (row) from each cause (column); motions come first.
    /// </param>
    public static void Balance(Complex[] equations, int motions, int causes)
    {
        for (int pivot = 0; pivot < motions; pivot++)
        {
            int best = pivot;
            for (int row = pivot + 1; row < motions; row++)
            {
                best = equations[row * causes + pivot].Magnitude > equations[best * causes + pivot].Magnitude ? row : best;
            }

            Complex scale = -1 / equations[best * causes + pivot];
            for (int column = pivot; column < causes; column++)
            {
                Complex value = scale * equations[best * causes + column];
                equations[best * causes + column] = equations[pivot * causes + column];
                equations[pivot * causes + column] = value;
            }

            for (int row = 0; row < motions; row++)
            {
                Complex factor = row == pivot ? default : equations[row * causes + pivot];
                for (int column = pivot; column < causes; column++)
                {
                    equations[row * causes + column] += factor * equations[pivot * causes + column];
                }
            }
        }
    }
}
