using ShipLoads.Seakeeping;

namespace ShipLoads.Tank.Theory;

internal static class TheoryNames
{
    public static string Family(TheoryMethod method) => method == TheoryMethod.Panel ? "Panel method" : "Strip theory";

    public static string Describe(ILinearTheory theory) => Describe(theory.Options.Method, theory.Panels);

    public static string Describe(TheoryMethod method, int? panels) => method switch
    {
        TheoryMethod.Stf => "Salvesen-Tuck-Faltinsen strips",
        TheoryMethod.Osm => "ordinary strip method",
        _ => $"three-dimensional panel method ({panels ?? LinearTheory.UsualPanels} panels)",
    };
}
