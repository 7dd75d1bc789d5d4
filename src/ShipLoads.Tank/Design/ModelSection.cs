using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Structure.Sections;

namespace ShipLoads.Tank.Design;

/// <summary>The midship section that meets the target EI. SI, at model scale.</summary>
/// <param name="Kind">Its construction.</param>
/// <param name="Stiffness">EI.</param>
/// <param name="Modulus">Of the resin or the plates.</param>
/// <param name="Thickness">Of the shell or of each plate.</param>
/// <param name="NeutralAxis">Above the baseline.</param>
/// <param name="GaugeDistance">From the axis up to a gauge: under the shell's deck, or on a plate's upper edge.</param>
internal sealed record ModelSection(
    SectionKind Kind, double Stiffness, double Modulus, double Thickness, double NeutralAxis, double GaugeDistance)
{
    // Sawada's epoxy resin in tension, and his foam.
    private const double Resin = 146 * Physics.StandardGravity * 1e6;
    private const double Foam = 2.3 * Physics.StandardGravity * 1e6;
    private const double Aluminium = 70e9;

    /// <summary>Of each plate.</summary>
    public double? Height { get; init; }

    /// <summary>The ship's, scaled.</summary>
    public double? TargetNeutralAxis { get; init; }

    internal string Note { get; init; } = "";

    /// <param name="request">The construction.</param>
    /// <param name="model">The ship at model scale.</param>
    /// <param name="stiffness">The target.</param>
    /// <param name="warnings">Is told what would be hard to build, or unlike the ship.</param>
    internal static ModelSection Of(SectionRequest request, Ship model, double stiffness, List<string> warnings)
    {
        double depth = model.Depth ?? throw new RefusalException(
            "The section needs the ship's depth. Put depth in the ship file, or give it here.")
        {
            Setting = "depth",
        };
        bool plates = request is not { PlateThickness: null, PlateHeight: null };
        SectionKind kind = request.Kind ?? (plates ? SectionKind.Backbone : SectionKind.Shell);
        if (kind == SectionKind.Shell ? plates : request is not { FoamModulus: null, FoamThickness: null, DeckOpening: null })
        {
            throw new RefusalException(
                "Foam and a deck opening belong to a shell, plates to a backbone. Describe one of the two.");
        }

        double modulus = Material(request.Modulus ?? (kind == SectionKind.Shell ? Resin : Aluminium), "Young's modulus");
        ModelSection section = kind == SectionKind.Shell
            ? Shell(request, model, depth, stiffness, modulus)
            : Plates(request, model, depth, stiffness, modulus);
        if (section.Thickness < 1e-3)
        {
            warnings.Add(
                $"A thickness of {Millimetres(section.Thickness)} is hard to build. Use a softer material or a longer model.");
        }

        if (model.NeutralAxis is { } target && Math.Abs(section.NeutralAxis - target) > 0.05 * depth)
        {
            warnings.Add($"The neutral axis is at {Millimetres(section.NeutralAxis)}, "
                + $"and the ship's scales to {Millimetres(target)}. "
                + (section.NeutralAxis > target ? "A wider deck opening lowers it." : "A narrower deck opening raises it."));
        }

        return section with { TargetNeutralAxis = model.NeutralAxis };
    }

    internal static string Millimetres(double metres) => $"{Numbers.Show(1e3 * metres, 3)} mm";

    private static double Material(double modulus, string name) => modulus is >= 1e5 and <= 2e12
        ? modulus
        : throw new RefusalException(
            $"{name} of {Numbers.Show(modulus)} Pa is no material's. Give its unit, as \"1.5 GPa\" or \"150 kgf/mm2\".");

    private static ModelSection Shell(SectionRequest request, Ship model, double depth, double stiffness, double modulus)
    {
        var box = new ShellSection(
            model.Breadth,
            depth,
            Require.NotNegative(request.FoamThickness ?? depth / 20, "The foam's thickness"),
            Require.Between(request.DeckOpening ?? 0, 0, 1, "The deck opening"),
            modulus,
            Material(request.FoamModulus ?? Foam, "The foam's modulus"));
        double thickness = box.ThicknessFor(stiffness);
        double axis = box.With(thickness).NeutralAxis;
        return new(SectionKind.Shell, stiffness, modulus, thickness, axis, depth - box.FoamThickness - thickness - axis)
        {
            Note = $"The section is a box of resin (E {Numbers.Show(modulus / 1e6)} MPa) inside {Millimetres(box.FoamThickness)} "
                + $"of foam (E {Numbers.Show(box.FoamModulus / 1e6)} MPa), with {Numbers.Show(100 * box.DeckOpening)} % of the "
                + "deck open. Paint and glue add stiffness: Sawada's models came out 5 to 67 % too stiff.",
        };
    }

    private static ModelSection Plates(SectionRequest request, Ship model, double depth, double stiffness, double modulus)
    {
        if (request is { PlateThickness: not null, PlateHeight: not null })
        {
            throw new RefusalException("Give the plates' thickness or their height; the other follows from the target EI.");
        }

        double thickness = request.PlateHeight is { } given
            ? Backbone.ThicknessFor(stiffness, modulus, Require.Positive(given, "The plates' height"))
            : Require.Positive(request.PlateThickness ?? 0.01, "The plates' thickness");
        double height = Backbone.HeightFor(stiffness, modulus, thickness);
        double axis = model.NeutralAxis ?? depth / 2;
        if (height / 2 > Math.Min(axis, depth - axis) || 2 * thickness > model.Breadth)
        {
            throw new RefusalException(
                $"The section cannot reach the target EI of {Numbers.Show(stiffness)} N m2: "
                + $"plates of {Millimetres(height)} by {Millimetres(thickness)} do not fit about an axis at {Millimetres(axis)} "
                + $"in a hull {Millimetres(depth)} deep and {Millimetres(model.Breadth)} wide.");
        }

        return new(SectionKind.Backbone, stiffness, modulus, thickness, axis, height / 2)
        {
            Height = height,
            Note = $"Two plates (E {Numbers.Show(modulus / 1e9)} GPa) carry the whole moment, "
                + $"centred {(model.NeutralAxis is null ? "at half the depth" : "on the ship's neutral axis")}. "
                + "The foam around them adds stiffness: Sawada's model came out 67 % too stiff.",
        };
    }
}
