using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Signals.Quality;
using ShipLoads.Signals.Waves;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Waves;

/// <summary>Sets one channel against a regular wave.</summary>
internal sealed class ChannelResponse(Source source, WaveTrain wave, CheckedChannel channel)
{
    // The first harmonic must lie clear of half the sample rate.
    private const double MinSamplesPerCycle = 2.5;

    // Standard and relative: thinning a record is flat within 0.05 %, and no gain or phase is known better.
    private const double MethodUncertainty = 3e-4;

    // Standard and relative, of the distance in wavelengths between probe and midship: a tape, a speed and a depth.
    private const double DistanceUncertainty = 0.002;

    // rad, standard. A phase drawn at random has this deviation.
    private const double MaxPhaseUncertainty = 1.8;

    // The hull's frequency belies the speed beyond this share of it, or once it has turned the phase by this many cycles.
    private const double MaxFrequencyError = 0.01;
    private const double MaxSlip = 0.02;
    private const double SlipUncertainties = 4;

    // A hull was at speed from time 0 if the record's first cycles are those of its steady part within this share.
    private const int FirstCycles = 3;
    private const double MaxStartDifference = 0.5;

    private readonly List<string> warnings = [.. channel.Warnings];

    private WaveProbe Probe => wave.Probe;

    private Sensor Sensor => channel.Sensor;

    /// <summary>It stands in the tank, as another probe does.</summary>
    private bool Stands => Sensor.Settings?.FixedInTank == true;

    /// <summary>One of it and the probe moves past the other.</summary>
    private bool Passes => Stands != Probe.Fixed && Math.Abs(Probe.Hull.Frequency(1) - 1) > 1e-9;

    /// <summary>Hz, at which it should meet the waves.</summary>
    private double Expected => !Passes ? wave.Steady.Frequency : Stands ? wave.Omega / Math.Tau : wave.Met;

    public RegularResponse Measure()
    {
        if (channel.Ruin is { } ruin)
        {
            return Fail($"it {ruin}");
        }

        if (channel.Channel.UnevenTimes is not null || !(channel.Channel.SampleRate >= MinSamplesPerCycle * Expected))
        {
            return Fail("it is sampled unevenly or too slowly");
        }

        TimeSeries series = SteadyWave.Thin(channel.Unbroken, Math.Max(Expected, wave.Steady.Frequency));
        if (Search(Stands ? series : WaveTrain.AtSpeed(source, series)) is not { } response)
        {
            return Fail(Passes
                ? "it has no steady oscillation at the encounter frequency"
                : "too much of it is missing in the steady window");
        }

        if (response.AtOtherFrequency)
        {
            return Fail(
                $"it oscillates at {Numbers.Show(response.Fit.Frequency, 3)} Hz, and the wave at {Numbers.Show(Expected, 3)} Hz. "
                + (Passes
                    ? "Check the speed and the heading"
                    : "If the probe is fixed and the model towed, state that and the speed"));
        }

        if (channel.Has(FaultKind.Clipped))
        {
            series = channel.Sound;
            if (HarmonicFit.Of(series, response.Fit.Frequency, response.Fit.Window)
                is not { Missing: <= WaveTrain.MaxClipped } fit)
            {
                return Fail("it is clipped for over a third of the steady window");
            }

            response = response with { Fit = fit };
        }

        return WithExtremes(WithPhase(WithGain(response), response), response.Fit, series);
    }

    private RegularResponse Fail(string why) => new(Sensor.Name, Sensor.Unit)
    {
        Sensor = Sensor,
        Problem = why,
        Faulty = channel.Faults.Count > 0,
    };

    private SteadyResponse? Search(TimeSeries series)
    {
        if (Passes)
        {
            bool placed = !Stands && Probe is { Ahead: not null, Carriage: not null };
            return wave.Steady.Passing(series, Expected, placed ? time => Probe.DelayAt(wave.Omega, time) : null);
        }

        return wave.Steady.Response(series, DelayAt(wave.Steady.Fit.Centre));
    }

    /// <summary>
    /// s by which it meets a wave after the probe. Another probe has a place of its own; all else is at midship.
    /// </summary>
    private double DelayAt(double time) =>
        Probe.Ahead is null || (Passes && Stands) ? 0
        : Sensor.Settings is { Kind: SensorKind.WaveProbe, X: { } x } other && Probe.Sensor.Settings?.X is { } own && !Passes
            ? Probe.Own.Delay(wave.Omega, own - x, Probe.Port - other.Y)
        : Probe.DelayAt(wave.Omega, time);

    private RegularResponse WithGain(SteadyResponse response)
    {
        HarmonicFit fit = response.Fit;
        bool measured = wave.Incident is null;
        double gain = fit.Harmonics[0].Magnitude / (measured ? response.Wave.Harmonics[0].Magnitude : wave.Amplitude);

        // Against a height from elsewhere, nothing that the response shares with the probe cancels.
        SteadyResponse against = measured ? response : response with { Apart = true };
        double ofFit = measured ? response.Uncertainty : fit.Uncertainty / wave.Amplitude;
        double ofWindow = gain * double.Hypot(against.WindowUncertainty, MethodUncertainty);
        double ofCalibrations = gain * double.Hypot(Sensor.CalibrationUncertainty, wave.Sensor.CalibrationUncertainty);
        return new(Sensor.Name, Sensor.Unit)
        {
            Gain = gain,
            GainUncertainty = double.Hypot(double.Hypot(ofFit, ofWindow), ofCalibrations),
            GainFitUncertainty = ofFit,
            Mean = fit.Mean,
            Window = fit.Window,
            Settled = response.Settled,
            Sensor = Sensor,
            Fit = fit,
            WindowUncertainty = ofWindow,
            Outside = response.Apart && !Passes && wave.HasProbe,
            Paired = measured && !response.Apart ? response : null,
        };
    }

    private RegularResponse WithPhase(RegularResponse result, SteadyResponse response)
    {
        HarmonicFit fit = response.Fit;
        Complex atProbe = response.Wave.FirstAt(fit.Centre);
        double reference = Probe.ToMidship(atProbe, wave.Omega, fit.Centre).Phase;
        double ofFit = response.Uncertainty * response.Wave.Harmonics[0].Magnitude / fit.Harmonics[0].Magnitude;
        double ofTransfer = TransferUncertainty(response);
        bool known = wave.HasProbe && !(Passes && Stands) && IsPlaced(fit) && ofTransfer <= MaxPhaseUncertainty;
        if (Passes && !Stands)
        {
            CheckSpeed(fit, known);
        }

        if (!known && wave.HasProbe && !(Passes && Stands))
        {
            warnings.Add($"There are no phases: {WhyNoPhase(fit)}.");
        }

        double[] parts =
        [
            ofFit, response.WindowPhaseUncertainty, ofTransfer, MethodUncertainty,
            Math.Tau * fit.Frequency * SampleClock.Skew(channel.Channel, Probe.Reading.Channel),
        ];
        Harmonic[] harmonics = Harmonic.AllOf(fit, reference);
        static double Degrees(double radians) => Math.Min(180, double.RadiansToDegrees(radians));
        return result with
        {
            Phase = known ? harmonics[0].Phase : null,
            PhaseUncertainty = known ? Degrees(Math.Sqrt(parts.Sum(part => part * part))) : null,
            PhaseFitUncertainty = known ? Degrees(ofFit) : null,
            Harmonics = known ? harmonics : [.. harmonics.Select(harmonic => harmonic with { Phase = double.NaN })],
            RelativePhase = harmonics[0].Phase,
        };
    }

    /// <summary>Standard, rad: of carrying the wave from the probe to midship, and from its window to the response's.</summary>
    private double TransferUncertainty(SteadyResponse response)
    {
        HarmonicFit fit = response.Fit;
        double heading = Probe.Hull.Heading / 180;
        double turn = wave.Number * (Probe.AheadAt(fit.Centre) * double.CosPi(heading) + Probe.Port * double.SinPi(heading));

        // A steep wave is longer than linear theory says, by (k a)^2 of its length.
        double ofDistance = turn * double.Hypot(DistanceUncertainty, Math.Pow(Math.Min(wave.Steepness, 0.5), 2));
        double ofTime = Math.Tau * wave.Steady.FrequencyUncertainty * (fit.Centre - DelayAt(fit.Centre) - response.Wave.Centre);
        if (!Passes || Probe.Hull.Speed == 0)
        {
            // A frequency that differs between two windows leaves the cycles between them uncounted.
            double ofCycles = Math.PI * (fit.Frequency - Expected) * (fit.Centre - response.Wave.Centre);
            return double.Hypot(double.Hypot(ofDistance, ofTime), ofCycles);
        }

        // The hull's own frequency shows how well the speed and the wave number are known.
        double seconds = Probe.TravelAt(fit.Centre) / Probe.Hull.Speed;
        double ofSpeed = Math.Max(
            Math.Abs(Math.Tau * (fit.Frequency - Expected) * seconds),
            Math.Abs(wave.Number * Probe.Hull.Speed * seconds * double.CosPi(heading))
                * (Probe.Carriage?.Sensor.CalibrationUncertainty ?? 0));
        return double.Hypot(double.Hypot(ofDistance, ofTime), ofSpeed);
    }

    /// <summary>Whether it is known where the hull was, against a probe that it passes.</summary>
    private bool IsPlaced(HarmonicFit fit)
    {
        if (!Passes)
        {
            return true;
        }

        if (Probe.Ahead is null)
        {
            return false;
        }

        // The simulator's carriage is at speed from the start.
        if (Probe.Carriage is not null || source.Simulated)
        {
            return true;
        }

        TimeSeries whole = channel.Whole.Unbroken;
        var start = new Interval(whole.Start, whole.Start + FirstCycles / fit.Frequency);
        return Math.Abs(whole.Start) * fit.Frequency < FirstCycles && HarmonicFit.Of(whole, fit.Frequency, start) is { } first
            && (first.Harmonics[0] / fit.FirstAt(first.Centre) - 1).Magnitude < MaxStartDifference;
    }

    private void CheckSpeed(HarmonicFit fit, bool phaseKnown)
    {
        double slip = Math.Abs(fit.Frequency - Expected);
        double noise = SlipUncertainties * fit.Uncertainty / fit.Harmonics[0].Magnitude;
        double seconds = phaseKnown ? Math.Abs(Probe.TravelAt(fit.Centre) / Probe.Hull.Speed) : 0;
        if (slip * seconds > MaxSlip + noise || slip > MaxFrequencyError * Expected + noise * fit.Frequency / fit.Cycles)
        {
            warnings.Add(
                $"Channel '{Sensor.Name}' oscillates at {Numbers.Show(fit.Frequency)} Hz, but the speed and the fixed probe give "
                + $"{Numbers.Show(Expected)} Hz. Check the speed: the phase depends on it.");
        }
    }

    private string WhyNoPhase(HarmonicFit fit) =>
        IsPlaced(fit) ? "the probe is too far from midship for the wave's length to be known well enough"
        : Probe.Ahead is null ? "the hull moves past the fixed probe, whose distance is not stated"
        : "the hull moves past the fixed probe, and only a speed channel can tell how far it came while gathering speed";

    private RegularResponse WithExtremes(RegularResponse result, HarmonicFit fit, TimeSeries series)
    {
        Interval swing = fit.Swing();
        Interval? peaks = MeanPeaks.Of(channel.Sound, fit);
        StillWater? still = channel.StillWater;
        Interval? extremes = still is null ? null : fit.ExtremesOf(series);
        return result with
        {
            Hogging = swing.To,
            Sagging = swing.From,
            TotalHogging = peaks?.To,
            TotalSagging = peaks?.From,
            StillWater = still?.Level,
            HoggingFromStillWater = extremes?.To - still?.Level,
            SaggingFromStillWater = extremes?.From - still?.Level,
            StillWaterBasis = still?.Basis,
            Cautions = warnings,
        };
    }
}
