using ShipLoads.Core;
using ShipLoads.Tank.Runs;

namespace ShipLoads.Tank.Rig;

/// <summary>One run to record. Times are in seconds.</summary>
internal sealed record RecordRequest
{
    private const double Week = 7 * 86_400;

    public RunConditions Conditions { get; init; } = new();

    /// <summary>Counted from the trigger where there is one. Null records until stopped, or until a blow has died away.</summary>
    public double? Seconds { get; init; }

    /// <summary>The name of the plan's row that this run fulfils.</summary>
    public string? Planned { get; init; }

    /// <summary>What to wait for; null starts at once.</summary>
    public Trigger? Trigger { get; init; }

    /// <summary>Take a new zero of this length first. Otherwise the campaign's latest serves.</summary>
    public double? ZeroBefore { get; init; }

    /// <summary>Take that zero although the water or the model moves.</summary>
    public bool ForceZero { get; init; }

    /// <summary>Take a zero of this length afterwards, and report the drift.</summary>
    public double? ZeroAfter { get; init; }

    /// <summary>How long the water is left to settle before that zero: by default 30 s, and no time on the simulator.</summary>
    public double? Settle { get; init; }

    /// <summary>The simulator only: as fast as the computer can, with no loss.</summary>
    public bool Fast { get; init; }

    /// <summary>Judge the run once it is stored.</summary>
    public bool Judge { get; init; } = true;

    internal void Check()
    {
        ConditionsRequest.Checked(Conditions);
        Require.Between(Require.Positive(Seconds ?? 1, "The run's length in seconds"), 0, Week, "The run's length in seconds");
        DeviceRig.CheckReading(ZeroBefore ?? 1);
        DeviceRig.CheckReading(ZeroAfter ?? 1);
        Require.Between(Settle ?? 0, 0, 3600, "The settling time in seconds");
        Require.Between(Trigger?.PreTrigger ?? 0, 0, RecentBlocks.LongestSeconds, "The pre-trigger in seconds");
        if (Fast && Seconds is null && Trigger is not { Level: null })
        {
            throw new RefusalException("A fast run needs its length.") { Setting = "seconds" };
        }
    }
}

/// <summary>What starts an armed run: a level on one channel, or else a blow.</summary>
internal sealed record Trigger
{
    /// <summary>Needed with a level. A blow is by default watched for on the hammer, or failing that on the gauges.</summary>
    public string? Channel { get; init; }

    /// <summary>
    /// In the channel's calibrated unit. The run starts at or above a positive level, at or below a negative one.
    /// </summary>
    public double? Level { get; init; }

    /// <summary>Seconds kept from before the trigger.</summary>
    public double PreTrigger { get; init; } = 0.5;
}
