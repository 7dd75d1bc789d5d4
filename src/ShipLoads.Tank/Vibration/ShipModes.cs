using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Tank.Campaigns;

namespace ShipLoads.Tank.Vibration;

/// <summary>Sets what was measured on the model beside the ship's girder.</summary>
internal static class ShipModes
{
    /// <param name="vertical">The ship file and the girder theory know no other mode.</param>
    public static HammerFullScale Beside(HammerMode twoNode, Campaign campaign, bool dry, bool vertical)
    {
        double factor = campaign.Similitude.Factor(Dimension.Frequency), frequency = factor * twoNode.Frequency;

        // Frequency scales as the root of length.
        double scale = campaign.Model.LengthUncertainty / campaign.Model.Length / 2;
        double uncertainty = frequency * double.Hypot(twoNode.FrequencyUncertainty / twoNode.Frequency, scale);
        (double? own, double? decrement) =
            dry || !vertical ? default : (campaign.Ship.TwoNodeFrequency, campaign.Ship.LogDecrement);
        return new(frequency, uncertainty, own, own / factor, frequency / own - 1, decrement,
            vertical ? [.. Theory(campaign.Ship, dry).Select(f => f / factor)] : []);
    }

    /// <summary>
    /// Pa in the ship for one N m of the model's midship moment, or of the ship's own; null without a section modulus.
    /// </summary>
    public static double? StressPerMoment(Campaign campaign, bool fullScale) =>
        (fullScale ? 1 : campaign.Similitude.Factor(Dimension.Moment)) / campaign.Ship.SectionModulus;

    /// <summary>
    /// Hz, of the girder as predictions use it: its stiffness is tuned to the ship's 2-node frequency where that is known.
    /// </summary>
    private static IEnumerable<double> Theory(Ship ship, bool dry)
    {
        GirderModes? modes = ship is { Stiffness: null, TwoNodeFrequency: null } ? null : GirderModes.Of(ship);
        return (dry ? modes?.Dry : modes?.Wet)?.Select(mode => mode.Frequency) ?? [];
    }
}
