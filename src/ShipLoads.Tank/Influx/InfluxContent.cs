using ShipLoads.Core;
using ShipLoads.Storage.Influx;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;

namespace ShipLoads.Tank.Influx;

/// <summary>
/// What InfluxDB is given of a campaign's runs: the values that an export has, and each run's entry in the log.
/// </summary>
internal sealed class InfluxContent(Campaign campaign)
{
    // Calibrations are read once for a run, not once for each of its batches; the live run and one old one take turns.
    private (string Run, string Key, InfluxRun Content)[] lately = [];

    public InfluxSender NewSender() => InfluxSender.Create(
        campaign.Folder,
        campaign.Influx ?? throw new RefusalException(
            $"{campaign.Folder}: campaign.toml has no [influx] table. Add one with url and bucket.", RefusalKind.WrongState),
        Of);

    /// <summary>To be called when the calibrations have changed.</summary>
    public void Forget() => lately = [];

    private InfluxRun Of(RunFile file)
    {
        string key = $"{file.Amendments.Count} {file.Remarks.Window} {file.Remarks.Notes}\n"
            + string.Join('\n', file.Header.Channels.Select(channel => channel.Unit));
        InfluxRun content = Array.Find(lately, known => known.Run == file.Id && known.Key == key).Content ?? Describe(new(file));
        lately = [(file.Id, key, content), .. lately.Where(known => known.Run != file.Id).Take(1)];
        return content;
    }

    private InfluxRun Describe(StoredRun run)
    {
        IReadOnlyDictionary<string, ChannelScale> scales = ChannelScale.Of(campaign, run);
        IReadOnlyList<InfluxField> FieldsOf(StreamLayout stream) =>
        [
            .. ChannelScale.Within(scales, stream.Channels.Select(channel => channel.Name))
                .Select(name => new InfluxField(name, scales[name].Inputs, scales[name].Apply)),
        ];

        return new([.. run.Header.Streams.Select(FieldsOf)], new Dictionary<string, string>
        {
            ["campaign"] = campaign.Name,
            ["conditions"] = ConditionsText.Of(run.Conditions),
            ["loading"] = run.Loading,
            ["set_aside"] = run.SetAsideReason ?? "",
            ["amendments"] = string.Join("; ", run.Amendments.Select(amendment => amendment.Reason)),
            ["window"] = run.Window is { } window ? $"{window} s" : "",
            ["rate"] = campaign.Influx?.Rate is { } rate ? $"means at about {Numbers.Show(rate)} Hz" : "every sample",
            ["units"] = string.Join(", ", scales.Select(scale => $"{scale.Key} [{scale.Value.Unit}]")),
            ["notes"] = run.Notes,
        });
    }
}
