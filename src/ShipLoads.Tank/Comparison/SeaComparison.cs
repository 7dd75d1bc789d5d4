using ShipLoads.Core;
using ShipLoads.Seakeeping.Statistics;
using ShipLoads.Seakeeping.TimeDomain;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Theory;
using ShipLoads.Tank.Vibration;
using ShipLoads.Tank.Waves;

namespace ShipLoads.Tank.Comparison;

/// <summary>Simulates each sea state of a campaign once, and sets its whipping beside the measured.</summary>
internal static class SeaComparison
{
    /// <summary>Peak periods: about three hours of a ship's time. A longer test is set beside this much.</summary>
    private const double MaxPeriods = 1000;

    /// <param name="warnings">Gets what the simulation says of each sea, and the reason for each that is left out.</param>
    public static ComparedSea[] Compare(Logbook log, string? loading, Func<StoredRun, bool> where, List<string> warnings)
    {
        List<ComparedSea> seas = [];
        foreach (SeaPool pool in SeaPool.Find(log, loading, where).Where(one => one.Runs.Used.Count > 0))
        {
            try
            {
                if (Compare(log, pool, warnings) is { } sea)
                {
                    seas.Add(sea);
                }
            }
            catch (RefusalException refusal)
            {
                warnings.Add($"The sea state of {pool.Name} is not set beside a simulation: {refusal.Message}");
            }
        }

        return [.. seas];
    }

    /// <returns>Null for a sea that states no period, or a model without a calibrated gauge of the moment.</returns>
    private static ComparedSea? Compare(Logbook log, SeaPool pool, List<string> warnings)
    {
        StoredRun first = pool.Runs.Used[0];
        RunSetup setup = RunSetup.Of(log.Campaign, first);
        if (first.Conditions is not { WavePeriod: > 0 and double period } run
            || !setup.Campaign.Channels.Any(channel => channel.IsGirderMoment))
        {
            return null;
        }

        WhippingResult whipping = PooledWhipping.Analyse(log, pool);
        var gauge = (
            from channel in whipping.Channels
            join settings in setup.Campaign.Channels on channel.Name equals settings.Name
            where settings is { IsGirderMoment: true, X: not null }
            let toSi = new Sensor(channel.Name, channel.Unit, settings, null).ToSi(Dimension.Moment)
            where toSi is not null
            orderby Math.Abs(settings.X!.Value - setup.Campaign.Model.Length / 2)
            select new { Channel = channel, X = settings.X!.Value, ToSi = toSi.Value }).FirstOrDefault();
        if (gauge is null)
        {
            return null;
        }

        IrregularWaves waves = PooledWaves.Analyse(log, pool);
        double height = waves.Sea.SignificantHeight * new Sensor("", waves.WaveUnit, null, null).ToSi(Dimension.Length)
            ?? throw new RefusalException("Its wave probe does not read in a length.");
        var wanted = new Request(
            waves.Hull.Speed, run.Heading, height, period, run.PeakEnhancement,
            Math.Min(gauge.Channel.Seconds, MaxPeriods * period), gauge.X, whipping.Cutoff, TestedGirder.Of(log, setup.Campaign));
        Prediction predicted = log.Keep(
            $"simulated-sea.{first.Id}", $"{setup.Key} {wanted}", () => Simulate(setup.Campaign, wanted, log.CancellationToken));
        warnings.AddRange(predicted.Warnings.Select(warning => $"In the simulated sea of {pool.Name}: {warning}"));
        return new(
            ConditionsText.Of(run),
            pool.Ids,
            gauge.Channel.Name,
            Math.Round(Station.FromX(gauge.X, setup.Campaign.Model.Length), 6),
            SeaFigures.Of(gauge.Channel, gauge.ToSi, setup.Campaign.Similitude),
            predicted.Figures)
        {
            Note = predicted.Note,
        };
    }

    private static Prediction Simulate(Campaign setup, Request sea, CancellationToken cancellationToken)
    {
        var solver = ModelSolver.Of(setup, sea.Speed, sea.Girder, cancellationToken);
        var waves = IncidentWaves.Irregular(WaveSpectrum.Jonswap(sea.Height, sea.Period, sea.Gamma), sea.Seconds, seed: 1);
        (SimulatedResponse response, TimeSeries[] moments) =
            solver.Record(sea.Speed, sea.Heading, waves, [sea.X], cancellationToken);
        WhippingResult split = WhippingAnalysis.Analyse(
            SourceReader.Of(new Recording("the simulation", [Channel.Of(moments[0])])), new() { Cutoff = sea.Cutoff }, null,
            cancellationToken);
        return new(
            SeaFigures.Of(split.Channels[0], 1, setup.Similitude), string.Join(' ', [solver.Note, .. solver.Warnings]),
            [.. response.Warnings.Except(solver.Warnings)]);
    }

    private sealed record Request(
        double Speed, double Heading, double Height, double Period, double Gamma, double Seconds, double X, double Cutoff,
        ModelGirder Girder);

    /// <param name="Note">With the warnings about the model, which are the same in every sea.</param>
    /// <param name="Warnings">Those about this sea.</param>
    private sealed record Prediction(SeaFigures Figures, string Note, string[] Warnings);
}
