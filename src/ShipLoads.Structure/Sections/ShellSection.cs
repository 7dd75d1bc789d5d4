using MathNet.Numerics.RootFinding;
using ShipLoads.Core;

namespace ShipLoads.Structure.Sections;

/// <summary>
/// Sawada's box section: foam gives the hull its shape, and a resin shell on the foam's inner face its stiffness. SI.
/// </summary>
/// <param name="Breadth">Over the foam.</param>
/// <param name="Depth">Over the foam.</param>
/// <param name="FoamThickness">Of bottom, sides and deck.</param>
/// <param name="DeckOpening">The share of the inner breadth that is open at the deck: 0 closed, 1 no deck.</param>
public sealed record ShellSection(
    double Breadth, double Depth, double FoamThickness, double DeckOpening, double ResinModulus, double FoamModulus)
{
    private double InnerBreadth => Breadth - 2 * FoamThickness;

    private double InnerDepth => Depth - 2 * FoamThickness;

    public CompositeSection With(double shellThickness)
    {
        double foam = FoamThickness;
        double shell = shellThickness;
        double decked = 1 - DeckOpening;
        return CompositeSection.Of(
        [
            new(FoamModulus, 2 * foam, 0, Depth),
            new(FoamModulus, InnerBreadth, 0, foam),
            new(FoamModulus, decked * InnerBreadth, Depth - foam, Depth),
            new(ResinModulus, 2 * shell, foam, Depth - foam),
            new(ResinModulus, InnerBreadth - 2 * shell, foam, foam + shell),
            new(ResinModulus, decked * (InnerBreadth - 2 * shell), Depth - foam - shell, Depth - foam),
        ]);
    }

    /// <summary>The shell thickness that gives this EI.</summary>
    public double ThicknessFor(double stiffness)
    {
        double solid = Math.Min(InnerBreadth, InnerDepth) / 2;
        if (solid <= 0)
        {
            throw new RefusalException(
                $"Foam {Numbers.Show(FoamThickness * 1e3)} mm thick leaves no room for a shell in a section "
                + $"{Numbers.Show(Breadth * 1e3)} by {Numbers.Show(Depth * 1e3)} mm.");
        }

        double least = With(solid * 1e-9).Stiffness;
        double most = With(solid).Stiffness;
        string target = $"The section cannot reach the target EI of {Numbers.Show(stiffness)} N m2";
        return stiffness <= least
            ? throw new RefusalException(
                $"{target}: the foam alone gives {Numbers.Show(least)}. Use thinner or softer foam, or a longer model.")
            : stiffness >= most
            ? throw new RefusalException(
                $"{target}: solid resin gives only {Numbers.Show(most)}. Use a stiffer material, or a backbone.")
            : Brent.FindRoot(thickness => With(thickness).Stiffness / stiffness - 1, solid * 1e-9, solid, 1e-12);
    }
}

/// <summary>Two upright plates that carry the whole moment: EI = 2 E t b^3 / 12. SI.</summary>
public static class Backbone
{
    internal static double Stiffness(double modulus, double thickness, double height) =>
        modulus * thickness * Math.Pow(height, 3) / 6;

    public static double HeightFor(double stiffness, double modulus, double thickness) =>
        Math.Cbrt(6 * stiffness / (modulus * thickness));

    public static double ThicknessFor(double stiffness, double modulus, double height) =>
        stiffness / Stiffness(modulus, 1, height);
}
