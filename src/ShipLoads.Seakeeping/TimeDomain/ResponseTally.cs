using System.Numerics;
using ShipLoads.Core;

namespace ShipLoads.Seakeeping.TimeDomain;

/// <summary>Gathers a simulation's figures as it runs, so that no record need be kept.</summary>
internal sealed class ResponseTally
{
    /// <summary>Of the 2-node frequency, as the analysis of a measured record takes it.</summary>
    private const double CutoffShare = 0.55;

    /// <summary>Of a response's range: more change than this from one group of cycles to the next is not steady.</summary>
    private const double Steady = 0.02;

    /// <summary>Radians. The equations take sin θ as θ and cos θ as 1.</summary>
    private const double LargePitch = 0.25;

    private readonly WaveTrain train;
    private readonly double step;
    private readonly double? cutoff;
    private readonly Interval window;
    private readonly SignalTally wave, heave, pitch;
    private readonly SignalTally earlierHeave = new(), earlierPitch = new(), moments = new(), earlierMoments = new();
    private readonly (MomentTally Moment, SignalTally Shear, SignalTally Acceleration)[] cuts;
    private readonly double delay;

    /// <param name="twoNode">Hz; 0 for a rigid hull.</param>
    public ResponseTally(WaveTrain train, double step, double twoNode, int cutCount)
    {
        this.train = train;
        this.step = step;
        cutoff = twoNode > 0 ? CutoffShare * twoNode : null;
        window = train.Record with { From = train.Record.To - RegularWave.SteadyCycles * train.Period ?? train.Record.From };
        int first = train.Period is null ? 0 : 1;
        wave = new(first);
        heave = new(first);
        pitch = new(first);
        double[] filter = FilteredTally.LowPass(train.Period is null ? cutoff * step : null);
        int harmonics = (int)Math.Clamp(cutoff * train.Period ?? double.MaxValue, 1, HarmonicTally.MaxHarmonics);
        cuts = new (MomentTally, SignalTally, SignalTally)[cutCount];
        for (int cut = 0; cut < cutCount; cut++)
        {
            cuts[cut] = (train.Period is null ? new FilteredTally(filter) : new HarmonicTally(harmonics), new(), new());
        }

        delay = cutCount > 0 ? cuts[0].Moment.Delay * step : 0;
    }

    /// <summary>s. The simulation must run to here.</summary>
    public double End => window.To + delay;

    /// <summary>Whether an instant lies in the stretch that the figures cover, which is open at its end.</summary>
    public bool Covers(double time) => time + step / 2 >= window.From && (time + step / 2 < window.To || time <= window.From);

    public void Add(SimulatedSample sample)
    {
        Complex turn = train.Period is { } period ? Complex.FromPolarCoordinates(1, -Math.Tau * sample.Time / period) : 0;
        bool counted = Covers(sample.Time);
        bool countedLate = Covers(sample.Time - delay);
        bool earlier = train.Period is not null && Covers(sample.Time + window.To - window.From);
        for (int cut = 0; cut < cuts.Length; cut++)
        {
            cuts[cut].Moment.Add(sample[cut].Moment, turn, countedLate);
            if (counted)
            {
                cuts[cut].Shear.Add(sample[cut].Shear);
                cuts[cut].Acceleration.Add(sample[cut].Acceleration);
                moments.Add(sample[cut].Moment);
            }
            else if (earlier)
            {
                earlierMoments.Add(sample[cut].Moment);
            }
        }

        if (counted)
        {
            wave.Add(sample.Wave, turn);
            heave.Add(sample.Heave, turn);
            pitch.Add(sample.Pitch, turn);
        }
        else if (earlier)
        {
            earlierHeave.Add(sample.Heave);
            earlierPitch.Add(sample.Pitch);
        }
    }

    public SimulatedResponse ToResponse(HullEvents events, Ship ship, IEnumerable<string> warnings) => new()
    {
        Window = window,
        SampleRate = 1 / step,
        EncounterFrequency = 1 / train.Period ?? train.MeanEncounter / Math.Tau,
        Wavelength = Math.Tau / train.Carrier,
        Cutoff = cutoff,
        Wave = wave.ToMotion(),
        Heave = heave.ToMotion(),
        Pitch = pitch.ToMotion(),
        Cuts = Array.ConvertAll(cuts, cut => cut.Moment.ToResponse(cut.Shear.MaxSize, cut.Acceleration.MaxSize)),
        BottomSlams = events.BottomSlams,
        DeckWettings = events.DeckWettings,
        MaxWaterOnDeck = events.MaxWaterOnDeck,
        Warnings = [.. warnings, .. Warnings(events, ship)],
    };

    private IEnumerable<string> Warnings(HullEvents events, Ship ship)
    {
        if (events.DeckWettings > 0)
        {
            yield return $"The waves rise up to {Numbers.Show(events.MaxWaterOnDeck, 3)} m above the deck. The water there " +
                "presses with the undisturbed wave's head; its flow along the deck and its impact are left out.";
        }

        if (pitch.MaxSize > LargePitch)
        {
            yield return $"Pitch reaches {Numbers.Show(double.RadiansToDegrees(pitch.MaxSize), 3)} degrees (limit " +
                $"{Numbers.Show(double.RadiansToDegrees(LargePitch), 2)}), and the equations take it as a small angle.";
        }

        // A response that is next to nothing, such as the moment at a free end, is judged against a thousandth of its norm.
        double least = 1e-3 * wave.MaxSize;
        double change = train.Period is null || least == 0 ? 0 : new[]
        {
            Change(heave, earlierHeave, least),
            Change(pitch, earlierPitch, least * train.Carrier),
            cuts.Length == 0 ? 0 : Change(
                moments, earlierMoments, least * Response.Vbm.Norm(train.Carrier, ship.Length, ship.Breadth, ship.WaterDensity)),
        }.MaxBy(Math.Abs);
        if (Math.Abs(change) > Steady)
        {
            yield return $"The response {(change > 0 ? "still grows" : "has not settled")}: its range changes by " +
                $"{Numbers.Show(100 * change, 2)} % over the last {RegularWave.SteadyCycles} cycles (limit " +
                $"{Numbers.Show(100 * Steady)} %). It is lightly damped or does not repeat with each wave. Simulate for longer.";
        }

        static double Change(SignalTally late, SignalTally early, double least) =>
            (late.Max - late.Min - (early.Max - early.Min)) / Math.Max(late.Max - late.Min, least);
    }
}
