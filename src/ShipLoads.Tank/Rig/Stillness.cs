using ShipLoads.Core;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Campaigns;

namespace ShipLoads.Tank.Rig;

/// <summary>Whether the water and the model were at rest during a zero.</summary>
/// <param name="Moving">Channels that surely were not, each with how much it moved.</param>
/// <param name="Restless">Channels that moved, but perhaps by no more than they always do.</param>
internal sealed record Stillness(IReadOnlyList<(string Name, string Amount)> Moving, IReadOnlyList<string> Restless)
{
    // Waves are smooth from one sample to the next, and noise is not.
    private const double MaxMotionOverNoise = 4;
    private const double MaxMotionOverLastZero = 10;

    /// <param name="last">The zero before this one.</param>
    public static Stillness Of(
        Campaign campaign, MeanReading reading, IReadOnlyDictionary<string, ChannelScale> scales, ZeroReading? last)
    {
        var moving = new List<(string, string)>();
        var suspects = new List<(ChannelSettings Channel, string Amount, bool Grew)>();
        bool witnessed = false;
        foreach ((ChannelSettings channel, double motion, double noise) in reading.Motions())
        {
            ChannelCalibration calibration = scales[channel.Name].Calibration;
            double size = Math.Abs(calibration.Factor) * motion;
            string amount = $"{Numbers.Show(size, 2)} {calibration.Unit}".TrimEnd();
            double? before = last?.Of(channel.Name) is { Moving: false, Std: > 0 and double std } ? std : null;
            if (StillLimits.Of(campaign, channel, calibration.Unit) is { } limit)
            {
                witnessed = true;
                moving.AddRange(size > limit && motion > noise ? [(channel.Name, amount)] : []);
            }
            else if (motion > MaxMotionOverNoise * noise && !(motion < MaxMotionOverLastZero * before))
            {
                suspects.Add((channel, amount, before is not null));
            }
        }

        // Where a probe or an angle can tell, it decides. Otherwise only a channel's own last zero shows what is usual.
        moving.AddRange(suspects
            .Where(one => one.Grew && !witnessed && one.Channel.Kind != SensorKind.Other)
            .Select(one => (one.Channel.Name, one.Amount)));
        return new(moving, [.. suspects.Where(one => one.Grew || !witnessed).Select(one => one.Channel.Name)]);
    }
}
