using ShipLoads.Core;
using ShipLoads.Storage.Tables;
using ShipLoads.Structure.Plating;

namespace ShipLoads.Tank.Design;

/// <summary>A plate's strength curve at any S/t: from the user's coefficients, or from the paper's table.</summary>
internal sealed class StrengthData
{
    private readonly ReliabilityRequest request;
    private readonly StrengthCurve[] curves;

    public StrengthData(ReliabilityRequest request, List<string> warnings)
    {
        this.request = request;
        curves = [.. (request.CurveTable is { } path ? Read(path, warnings) : request.Curves)
            .OrderBy(curve => curve.Slenderness)];
        foreach (StrengthCurve curve in curves)
        {
            Require.Positive(curve.Alpha, "The strength curve's alpha");
            Require.Positive(curve.Beta, "The strength curve's beta");
            Require.Between(
                curve.Beta / curve.Alpha + curve.Epsilon,
                0.05,
                1.5,
                "A flat plate's strength over yield, beta / alpha + epsilon,");
        }

        if (curves.Length > 1 && curves.Select(curve => curve.Slenderness).OfType<double>().Distinct().Count() < curves.Length)
        {
            throw new RefusalException("Each set of strength coefficients needs an S/t of its own.");
        }

        if (!Tabulated && request.ResidualStress)
        {
            throw new RefusalException(
                "The residual stress picks the tabulated strength; your own coefficients must allow for it.");
        }

        if (Tabulated && request.YieldStress is not null)
        {
            throw new RefusalException("The tabulated strength is for yields of 24 and 32 kgf/mm2: "
                + "choose the steel. Another yield needs your own coefficients.");
        }
    }

    public bool Tabulated => curves.Length == 0;

    /// <summary>The S/t that the data is given at, or every 2.5 across the table.</summary>
    public IEnumerable<double> UsualRange =>
        Tabulated ? [35, 37.5, 40, 42.5, 45, 47.5, 50] : curves.Select(curve => curve.Slenderness).OfType<double>();

    public PlateStrength At(double slenderness)
    {
        if (Tabulated)
        {
            return TabulatedStrength.For(request.Steel, request.ResidualStress, slenderness);
        }

        // A lone set of coefficients is for the deck's own S/t, and for no other.
        double Own(StrengthCurve curve) => curve.Slenderness ?? request.Slenderness ?? DeckReliability.UsualSlenderness;
        StrengthCurve? below = curves.LastOrDefault(curve => Own(curve) <= slenderness);
        StrengthCurve? above = curves.FirstOrDefault(curve => Own(curve) >= slenderness);
        if (below is null || above is null)
        {
            throw new RefusalException(
                $"The strength coefficients cover S/t from {Numbers.Show(Own(curves[0]))} to {Numbers.Show(Own(curves[^1]))}, "
                + $"not {Numbers.Show(slenderness)}.");
        }

        double part = below == above ? 0 : (slenderness - Own(below)) / (Own(above) - Own(below));
        return new FittedStrength(
            DeckReliability.Stress(request.YieldStress ?? TankerDeck.YieldStress(request.Steel), "The yield stress"),
            double.Lerp(below.Alpha, above.Alpha, part),
            double.Lerp(below.Beta, above.Beta, part),
            double.Lerp(below.Epsilon, above.Epsilon, part));
    }

    public TolerableDeflection Tolerable(double slenderness, Variate worst, Variate load, double target)
    {
        PlateStrength strength = At(slenderness);
        double asBuilt = PlateReliability.FailureProbability(PlateReliability.SafetyIndex(strength.Of(worst), load));
        double? deflection = PlateReliability.TolerableDeflection(strength, worst.Deviation, load, target);
        return new(slenderness, asBuilt, deflection, Tabulated && !TabulatedStrength.Deflections.Contains(deflection ?? 0));
    }

    private static StrengthCurve[] Read(string path, List<string> warnings)
    {
        Table table = TableFile.Read(path, "slenderness", "alpha", "beta", "epsilon");
        warnings.AddRange(table.Warnings);
        double[] alpha = table.Require("alpha").Numbers();
        double[] beta = table.Require("beta").Numbers();
        double[] epsilon = table.Require("epsilon").Numbers();
        return [.. table.Require("slenderness", "S/t").Numbers()
            .Select((slenderness, row) => new StrengthCurve(slenderness, alpha[row], beta[row], epsilon[row]))];
    }
}
