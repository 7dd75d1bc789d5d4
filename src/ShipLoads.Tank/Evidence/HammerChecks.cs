using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Vibration;
using Finding = (ShipLoads.Tank.Evidence.Verdict Verdict, string Reason);

namespace ShipLoads.Tank.Evidence;

/// <summary>The mode that a hammer test found.</summary>
/// <param name="Frequency">Hz.</param>
internal sealed record HammerFinding(HammerDirection Direction, double Frequency);

/// <summary>Whether a hammer test shows a mode of this model.</summary>
internal static class HammerChecks
{
    /// <summary>
    /// A model is built to within a tenth of its frequency, and its next vertical mode lies over twice as high.
    /// </summary>
    private const double MaxShareOffExpected = 0.3;

    /// <summary>Added mass up to three times the hull's own, as on a wide hull in ballast, halves the frequency.</summary>
    private const double MaxDryOverWet = 2;

    public static (HammerFinding? Found, Finding[] Findings) Of(Source source, CancellationToken cancellationToken)
    {
        HammerResult test;
        try
        {
            test = HammerTest.Analyse(source, null, cancellationToken);
        }
        catch (RefusalException refusal)
        {
            return (null, [(Verdict.Repeat, refusal.Message)]);
        }

        var found = new HammerFinding(test.TwoNode.Direction ?? test.Mode, test.TwoNode.Frequency);
        if (test.Mismatch is { } mismatch)
        {
            return (found, [(Verdict.Repeat, mismatch)]);
        }

        return (found, found.Direction == HammerDirection.Vertical ? [.. CheckFrequency(source, test)] : []);
    }

    private static IEnumerable<Finding> CheckFrequency(Source source, HammerResult test)
    {
        double frequency = test.TwoNode.Frequency;
        if (Expected(source.Campaign!) is not { } expected)
        {
            if (source.Channels.All(channel => source.SettingsOf(channel) is null))
            {
                yield return (Verdict.Repeat, $"None of its channels is in {Campaign.FileName} and no frequency is expected, so "
                    + "nothing shows that this model was struck.");
            }
        }
        else if (frequency < (1 - MaxShareOffExpected) * expected
            || frequency > (1 + MaxShareOffExpected) * expected * (test.Dry ? MaxDryOverWet : 1))
        {
            yield return (Verdict.Repeat,
                $"It rings at {Numbers.Show(frequency, 3)} Hz, and the model's 2-node mode is expected at "
                + $"{Numbers.Show(expected, 3)} Hz afloat. It is another mode or another structure, or the expectation is "
                + "wrong.");
        }
    }

    /// <summary>Hz afloat: as stated for the model, or else from its stiffness, or else the ship's, scaled.</summary>
    private static double? Expected(Campaign campaign)
    {
        if (campaign.Model.TwoNodeFrequency is { } stated)
        {
            return stated;
        }

        try
        {
            Ship scaled = campaign.Ship.ScaledTo(campaign.Model.Length, campaign.Tank.WaterDensity);
            return campaign.Model.Stiffness is { } stiffness
                ? GirderModes.Of(scaled with { Stiffness = stiffness, TwoNodeFrequency = null, ShearStiffness = null }, 1)
                    .Wet[0].Frequency
                : scaled.TwoNodeFrequency ?? (scaled.Stiffness is null ? null : GirderModes.Of(scaled, 1).Wet[0].Frequency);
        }
        catch (RefusalException)
        {
            return null;
        }
    }
}
