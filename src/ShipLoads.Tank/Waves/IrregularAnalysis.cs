using ShipLoads.Core;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Waves;

/// <summary>The sea of one run or file, the responses to it, and what theory expects of them.</summary>
internal static class IrregularAnalysis
{
    /// <param name="calibration">The same waves without the model.</param>
    public static IrregularWaves Analyse(
        Source source, WaveRequest request, SeaPass? calibration, CancellationToken cancellationToken)
    {
        var run = new IrregularRun(source, request, calibration);
        IrregularWaves result = run.Finish(CheckedChannel.Each(source, run.Responses, run.Take, cancellationToken));
        return source is { Campaign: { } campaign, Run.Conditions.Kind: not (RunKind.Trial or RunKind.WaveCalibration) }
            ? SeaPrediction.Add(campaign, result, null, cancellationToken)
            : result;
    }
}
