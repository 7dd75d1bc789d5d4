using ShipLoads.Core;
using ShipLoads.Storage.Tables;

namespace ShipLoads.Tank.Calibration;

/// <summary>A table's loads, which people write as forces or as the masses hung.</summary>
internal static class LoadColumn
{
    /// <summary>N.</summary>
    /// <param name="table">Names the place.</param>
    /// <param name="column">Of loads.</param>
    /// <param name="givenUnit">For a column without a unit.</param>
    /// <param name="warnings">Is told when newtons had to be assumed.</param>
    /// <param name="allowGaps">An empty cell is then NaN.</param>
    public static double[] Read(
        Table table, TableColumn column, string? givenUnit, ICollection<string> warnings, bool allowGaps = false)
    {
        string place = $"{table.Origin}, column '{column.Name}'";
        if (CalibrationChain.Conversion(column.Unit, givenUnit) is not 1)
        {
            throw new RefusalException($"{place} is in {column.Unit}, but the load unit given is {givenUnit}.");
        }

        bool bare = Enumerable.Range(0, table.RowCount).Any(row => column.TryNumber(row, out _));
        if ((column.Unit ?? givenUnit) is null && bare)
        {
            bool Named(string word) => column.Name.Contains(word, StringComparison.OrdinalIgnoreCase);
            if (Named("mass") || Named("weight"))
            {
                throw new RefusalException($"{place} has no unit. "
                    + $"Write its header as '{column.Name} [kg]' or '{column.Name} [N]', or give the unit.")
                { Setting = "load-unit" };
            }

            warnings.Add($"{place} has no unit and is TAKEN AS NEWTONS. If these are kilograms, "
                + $"the result is 9.81 times too small: write '{column.Name} [kg]', or give the load unit.");
        }

        return [.. Enumerable.Range(0, table.RowCount).Select(row =>
        {
            string? own = column.TryNumber(row, out _) ? null : column.Text(row).TrimStart("0123456789+-−.,eE ".ToCharArray());
            double load = Unit.TryParse(own ?? column.Unit ?? givenUnit, Dimension.Mass, out _)
                ? column.SiAt(row, Dimension.Mass, givenUnit) * Physics.StandardGravity
                : column.IsEmpty(row) ? double.NaN : column.SiAt(row, Dimension.Force, givenUnit);
            return allowGaps || double.IsFinite(load)
                ? load
                : throw new RefusalException($"{column.Place(row)}: a load is needed here.");
        })];
    }
}
