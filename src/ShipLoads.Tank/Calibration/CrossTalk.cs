using ShipLoads.Structure.Calibration;

namespace ShipLoads.Tank.Calibration;

/// <summary>
/// Turns the bridges of a matrix into resolved loads. Each bridge keeps the factor that holds for it in the run, so that a
/// reversed or replaced bridge is also put right in its neighbours' loads.
/// </summary>
internal static class CrossTalk
{
    /// <param name="alone">Each channel's calibration by itself.</param>
    public static Dictionary<string, ChannelCalibration> Remove(
        IReadOnlyDictionary<string, ChannelCalibration> alone, IReadOnlyDictionary<string, RawChannel> raw, HeldCalibrations held)
    {
        var all = new Dictionary<string, ChannelCalibration>(alone);
        var matrices =
            from one in alone
            where one.Value.Kind != CalibrationKind.None
            let file = held.Of(one.Key, CalibrationLayer.CrossTalk)
            where file is not null
            group one.Key by file;
        foreach (IGrouping<CalibrationFile, string> cut in matrices)
        {
            string? obstacle = cut.Key.Channels.Select(bridge => Obstacle(bridge, raw[cut.First()].Clock, alone, raw))
                .FirstOrDefault(reason => reason is not null);
            Dictionary<string, ChannelCalibration>? resolved = obstacle is null ? Resolve(cut.Key, alone, raw, held) : null;
            foreach (string name in cut)
            {
                all[name] = resolved?[name] ?? alone[name] with
                {
                    Warning = alone[name].Warning
                        ?? $"Channel '{name}' keeps its cross-talk: {cut.Key.Label} cannot be applied, because {obstacle}.",
                };
            }
        }

        return all;
    }

    private static string? Obstacle(
        CalibrationEntry bridge, string clock, IReadOnlyDictionary<string, ChannelCalibration> alone,
        IReadOnlyDictionary<string, RawChannel> raw) =>
        !raw.TryGetValue(bridge.Name, out RawChannel? read) ? $"'{bridge.Name}' was not recorded"
        : read.Clock != clock ? $"'{bridge.Name}' was not sampled together with it"
        : alone[bridge.Name].Kind is CalibrationKind.None or CalibrationKind.Nominal
            || CalibrationChain.Conversion(alone[bridge.Name].Unit, bridge.Unit) is null
            || CalibrationChain.Conversion(read.Channel.Unit, bridge.ReadingUnit) is null
            ? $"'{bridge.Name}' is not calibrated from {bridge.ReadingUnit ?? "its readings"} to {bridge.Unit}"
        : null;

    private static Dictionary<string, ChannelCalibration> Resolve(
        CalibrationFile file, IReadOnlyDictionary<string, ChannelCalibration> alone, IReadOnlyDictionary<string, RawChannel> raw,
        HeldCalibrations held)
    {
        var bridges = file.Channels.Select(entry => (
            entry.Name,
            Own: alone[entry.Name],
            ToReading: CalibrationChain.Conversion(raw[entry.Name].Channel.Unit, entry.ReadingUnit)!.Value,
            ToLoad: CalibrationChain.Conversion(alone[entry.Name].Unit, entry.Unit)!.Value)).ToList();
        bool IsOfMatrix(ChannelCalibration own) => own.Kind == CalibrationKind.Matrix && own.Version == file.Version;
        ResolvedLoads loads = file.Matrix!.Resolve([.. bridges.Select(bridge => IsOfMatrix(bridge.Own)
            ? null
            : new BridgeGain(bridge.Own.Factor * bridge.ToLoad / bridge.ToReading, bridge.Own.RelativeUncertainty))]);
        string? replaced = bridges.Where(bridge => held.Known.ReplacedBetween(bridge.Name, bridge.Own.Version, file.Version))
            .Select(bridge => $"Bridge '{bridge.Name}' is not the sensor of {file.Label}, but is taken to have its cross-talk.")
            .FirstOrDefault();
        return bridges.Index().ToDictionary(load => load.Item.Name, load =>
        {
            ChannelCalibration own = load.Item.Own;
            double[] Row(double[][] factors) =>
                [.. bridges.Select((bridge, k) => factors[load.Index][k] * bridge.ToReading / load.Item.ToLoad)];
            return own with
            {
                Kind = CalibrationKind.Matrix,
                Version = Math.Max(own.Version, file.Version),
                Description = IsOfMatrix(own) ? own.Description : $"{own.Description}, less the cross-talk of {file.Label}",
                Warning = own.Warning ?? replaced,
                Terms = [.. bridges.Zip(Row(loads.Factors), (bridge, factor) =>
                    new CalibrationTerm(bridge.Name, factor, bridge.Own.ReadingAtZero, bridge.Own.Absolute))],
                Errors =
                [
                    .. loads.FitErrors.Select((error, i) => new FactorError($"{file.Version}/{i}", false, Row(error))),
                    .. loads.GainErrors.Select((error, k) => new FactorError(bridges[k].Name, true, Row(error))),
                ],
            };
        });
    }
}
