using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Seakeeping.Sections;
using ShipLoads.Structure.Girder;
using static ShipLoads.Seakeeping.Tests.Ships;

namespace ShipLoads.Seakeeping.Tests;

public class SpringingTests
{
    [Fact]
    public void AUniformBargeHasTheClosedFormFrequenciesDryAndWet()
    {
        Ship barge = Floating(Offsets((_, _) => 1));
        barge = barge with { Weights = new([new(0, Length, barge.Mass)]), Stiffness = 2e12 };
        var modes = GirderModes.Of(barge, 2);
        double mass = barge.Mass / Length;
        foreach ((BeamMode dry, BeamMode wet, double root) in modes.Dry.Zip(modes.Wet, [22.373, 61.673]))
        {
            double bending = root * root * 2e12 / Math.Pow(Length, 4);
            double added = 1025 * new HullFlow(barge.Hull).Sections[0].AddedMassAt(Math.Tau * wet.Frequency).Heave.Real;
            Near.Relative(Math.Sqrt(bending / mass) / Math.Tau, dry.Frequency, 1e-4);
            Near.Relative(
                Math.Sqrt(
                    (bending + 1025 * Physics.Gravity * Breadth) / (
                        mass + GirderModes.AddedMassReduction(barge, wet.Nodes) * added)) / Math.Tau,
                wet.Frequency,
                1e-3);
        }
    }

    [Fact]
    public void TheAddedMassReductionIsNearLockwoodTaylors()
    {
        // His values for L/B = 8, as in Tupper's Introduction to Naval Architecture.
        Near.Relative(0.764, GirderModes.AddedMassReduction(Wigley with { Breadth = Length / 8 }, 2), 0.02);
        Near.Relative(0.682, GirderModes.AddedMassReduction(Wigley with { Breadth = Length / 8 }, 3), 0.02);
    }

    [Fact]
    public void SofterEndsAndShearLowerTheFrequency()
    {
        Ship ship = Transom with { Stiffness = 1e12 };
        double Frequency(Ship girder) => GirderModes.Of(girder, 1).Dry[0].Frequency;
        Near.Relative(Frequency(ship) / 2, Frequency(ship with { StiffnessCurve = [new(5, 0.25)] }), 1e-6);
        Assert.InRange(
            Frequency(ship with { StiffnessCurve = [new(0, 0.2), new(3, 1), new(7, 1), new(10, 0.2)] }) / Frequency(ship),
            0.95,
            0.999);
        Assert.InRange(Frequency(ship with { ShearStiffness = 1e10 }) / Frequency(ship), 0.85, 0.98);
    }

    [Theory]
    [InlineData(StripMethod.Stf)]
    [InlineData(StripMethod.Osm)]
    public void AVeryStiffHullEqualsARigidOne(StripMethod method)
    {
        Probe[] probes = [.. MotionsAndLoads(45), new(Response.AccelerationZ, 95), new(Response.Pressure, 42, 6, 1)];
        Alike(
            new StripTheory(Transom, new() { Method = method }).At(0.25, 150, 0.8, probes),
            new StripTheory(Transom with { Stiffness = 1e18, LogDecrement = 0.05 }, new() { Method = method, Springing = true })
                .At(0.25, 150, 0.8, probes),
            1e-5);
    }

    [Fact]
    public void SpringingPeaksAtTheMeasuredFrequencyWithTheMeasuredDamping()
    {
        // One wave, met at 1.2 Hz, so its force is fixed; the girder is tuned to that and to the half-power points around it.
        double k = Math.Tau / (0.12 * Length);
        double fn = (Math.Tau * 1.2 - Waves.Frequency(k)) / k / Wigley.SpeedAt(1);
        double ratio = Physics.DampingRatio(0.3);
        Complex Amplitude(double hertz) =>
            new StripTheory(Wigley with { TwoNodeFrequency = hertz, LogDecrement = 0.3 }, new() { Springing = true })
                .At(fn, 180, 0.12, new Probe(Response.AccelerationZ, 50))[0];
        Complex peak = Amplitude(1.2);
        Close(new(1, -1), peak / Amplitude(1.2 * (1 + ratio)), 0.1);
        Close(new(1, 1), peak / Amplitude(1.2 * (1 - ratio)), 0.1);
    }

    [Theory]
    [InlineData(TheoryMethod.Stf, null)]
    [InlineData(TheoryMethod.Panel, 500)]
    public void ADecrementMeasuredAfloatAlreadyHoldsTheWaveDamping(TheoryMethod method, int? panels)
    {
        // So soft that waves give much of the decrement. At resonance the reaction is the whole damping alone.
        const double Decrement = 0.5;
        var options = new TheoryOptions { Method = method, Panels = panels, Springing = true };
        Ship ship = Wigley with { TwoNodeFrequency = 0.35, LogDecrement = Decrement };
        CancellationToken token = TestContext.Current.CancellationToken;
        Seakeeping.TimeDomain.ILinearPart equations = method == TheoryMethod.Panel
            ? new PanelMethod.PanelLinearPart(new(ship, options, token), [])
            : new Seakeeping.TimeDomain.StripPart(ship, StripOptions.From(options), []);
        BeamMode mode = equations.Modes[0];
        double omega = Math.Tau * mode.Frequency;
        Assert.InRange(LinearTheory.Create(ship, options, token).Modes!.WaveLogDecrement, 0.2 * Decrement, Decrement);
        Close(
            new(0, -2 * Physics.DampingRatio(Decrement)),
            equations.Reactions(0, [omega], token)[0][2, 2] / (omega * omega * mode.ModalMass),
            0.012);
    }

    [Fact]
    public void SpringingWithoutAGirderOrItsDampingIsRefused()
    {
        static string Refusal(Ship ship) =>
            Assert.Throws<RefusalException>(() => new StripTheory(ship, new() { Springing = true })).Message;
        Assert.Contains("log_decrement", Refusal(Wigley with { Stiffness = 1e12 }), StringComparison.Ordinal);
        Assert.Contains("two_node_frequency", Refusal(Wigley with { LogDecrement = 0.1 }), StringComparison.Ordinal);
        Assert.Contains(
            "buoyancy", Refusal(Wigley with { LogDecrement = 0.1, TwoNodeFrequency = 0.05 }), StringComparison.Ordinal);
    }
}
