using ShipLoads.Core;

namespace ShipLoads.Tank.Comparison;

/// <summary>Turns a comparison's non-dimensional values into those that are shown.</summary>
internal sealed record ShownScale(Scale Scale, ComparedTheory Theory)
{
    public string WavelengthLabel => Scale == Scale.NonDimensional ? "λ/L [-]" : "wavelength [m]";

    /// <summary>The unit that an amplitude reads best in, and its size in SI.</summary>
    public static (string Symbol, double Size) Handy(Response response, Scale scale) => response.GetDimension().SiSymbol switch
    {
        "rad" => ("deg", Math.PI / 180),
        ("N" or "N m") and var symbol when scale == Scale.Ship => ($"M{symbol}", 1e6),
        "Pa" => ("kPa", 1e3),
        var symbol => (symbol, 1),
    };

    public string UnitOf(Response response) => Scale == Scale.NonDimensional ? "-" : $"{Handy(response, Scale).Symbol} per m";

    public string LabelOf(Response response) => $"{Names.Of(response)} [{UnitOf(response)}]";

    public double Factor(ComparedPoint point) => Factor(point, point.LambdaOverL);

    /// <summary>For the point's response and model, at another wavelength.</summary>
    public double Factor(ComparedPoint point, double lambdaOverL)
    {
        if (Scale == Scale.NonDimensional)
        {
            return 1;
        }

        ModelParticulars model = Theory.RunOf(point).Model;
        double toShip = Scale == Scale.Ship
            ? model.Similitude.Factor(point.Response.GetDimension()) / model.Similitude.LengthRatio
            : 1;
        return toShip * model.Norm(point.Response, lambdaOverL) / Handy(point.Response, Scale).Size;
    }

    public double Length(ComparedPoint point) => Scale switch
    {
        Scale.Model => Theory.RunOf(point).Model.Length,
        Scale.Ship => Theory.RunOf(point).Model.Length * Theory.RunOf(point).Model.Similitude.LengthRatio,
        _ => 1,
    };
}
