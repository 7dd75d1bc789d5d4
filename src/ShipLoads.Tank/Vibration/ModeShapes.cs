using ShipLoads.Core;
using ShipLoads.Signals.Modes;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Vibration;

/// <summary>Tells which mode is which, from the channels that show it and from its shape along the hull.</summary>
internal sealed class ModeShapes
{
    /// <summary>Standard uncertainties: a smaller amplitude is noise, even as the largest of many channels.</summary>
    private const double MinSignificance = 5;

    /// <summary>Of the largest moment: a gauge that reads less is near a node, or shows only cross-talk.</summary>
    private const double NearNode = 0.1;

    /// <summary>Fewer stations cannot show how often a moment changes its sign.</summary>
    private const int MinStations = 3;

    private readonly Sensor[] sensors;
    private readonly HammerDirection?[] directions;

    /// <summary>Each channel's twin on the other side of the hull, or -1.</summary>
    private readonly int[] twins;

    /// <summary>What a pair of gauges shows when its two sides move against each other.</summary>
    private readonly HammerDirection antisymmetric;

    /// <param name="wanted">What the test was for.</param>
    public ModeShapes(Source source, IReadOnlyList<Channel> channels, HammerDirection wanted)
    {
        sensors = [.. channels.Select(channel => Sensor.Of(source, channel))];
        directions = [.. channels.Select(channel => DirectionOf(source, channel))];
        twins = [.. sensors.Select(one => Array.FindIndex(sensors, other => AreTwins(one, other)))];

        // Deck gauges feel the warping of torsion as they do horizontal bending, so only the operator can tell those apart.
        antisymmetric = wanted == HammerDirection.Torsion && !directions.Contains(wanted) ? wanted : HammerDirection.Horizontal;
        bool showable = directions.Contains(wanted)
            || Enumerable.Range(0, sensors.Length).Any(c => twins[c] >= 0 && Opposed(c) == wanted);
        if (!showable && wanted != HammerDirection.Vertical)
        {
            Array.Clear(directions);
        }

        Preferences = [mode => (Direction(mode) ?? wanted) == wanted, mode => Nodes(mode) is not null];
    }

    /// <summary>The mode that a test is for moves in its direction, and bends the whole girder.</summary>
    public IReadOnlyList<Predicate<FittedMode>> Preferences { get; }

    public HammerMode Describe(FittedMode mode, ModeEstimate widened)
    {
        HammerDirection? direction = Direction(mode);
        int best = Best(mode, c => direction is null || directions[c] == direction || twins[c] >= 0);
        return new(
            widened.Frequency, widened.FrequencyUncertainty, widened.LogDecrement, widened.LogDecrementUncertainty,
            widened.DampingRatio, [.. sensors.Select((_, c) => Point(mode, c, Drawn(c)))])
        {
            Direction = direction,
            Nodes = Nodes(mode),
            FitFrequencyUncertainty = mode.Estimate.FrequencyUncertainty,
            FitLogDecrementUncertainty = mode.Estimate.LogDecrementUncertainty,
        };

        bool Drawn(int c) => sensors[c].Unit == sensors[best].Unit && directions[c] == directions[best]
            && sensors[c].Settings?.Response == sensors[best].Settings?.Response
            && (Shows(mode, c) || sensors[c].Settings?.Station is not null);
    }

    private static HammerDirection? DirectionOf(Source source, Channel channel) => source.SettingsOf(channel)?.Response switch
    {
        Response.Vbm or Response.Vsf or Response.AccelerationZ => HammerDirection.Vertical,
        Response.Hbm or Response.Hsf or Response.AccelerationY => HammerDirection.Horizontal,
        Response.Torsion => HammerDirection.Torsion,
        null => ChannelNames.DirectionOf(channel),
        _ => null,
    };

    private static bool AreTwins(Sensor one, Sensor other) =>
        one.Settings is { Response: Response.Vbm or Response.AccelerationZ, Station: not null } a && other.Settings is { } b
        && (a.Response, a.Station, one.Unit) == (b.Response, b.Station, other.Unit)
        && (a.Side, b.Side) is (Side.Port, Side.Starboard) or (Side.Starboard, Side.Port);

    private static bool Shows(FittedMode mode, int channel) =>
        Math.Abs(mode.Amplitudes[channel]) > MinSignificance * mode.AmplitudeUncertainties[channel];

    private HammerDirection Opposed(int channel) => sensors[channel].IsGauge ? antisymmetric : HammerDirection.Torsion;

    /// <summary>The channel in which the mode stands highest above the noise; the first if none is eligible.</summary>
    private int Best(FittedMode mode, Func<int, bool> eligible) => Enumerable.Range(0, sensors.Length).Where(eligible)
        .DefaultIfEmpty().MaxBy(c => Math.Abs(mode.Amplitudes[c]) / mode.AmplitudeUncertainties[c]);

    /// <summary>
    /// That of the largest reading among the channels of one dimension, since cross-talk shows a mode faintly in the others.
    /// Null where no channel's direction is known.
    /// </summary>
    private HammerDirection? Direction(FittedMode mode)
    {
        int best = Best(mode, c => directions[c] is not null);
        if (directions[best] is null || !Shows(mode, best))
        {
            return null;
        }

        Dimension? dimension = Unit.TryParse(sensors[best].Unit, out Unit? unit) ? unit.Dimension : null;
        var readings = new List<(HammerDirection Direction, double Size)>();
        for (int c = 0; c < sensors.Length; c++)
        {
            double? factor = dimension is { } known ? sensors[c].ToSi(known) : sensors[c].Unit == sensors[best].Unit ? 1 : null;
            if (directions[c] is { } direction && factor is { } toSi)
            {
                double twin = mode.Amplitudes[twins[c] < 0 ? c : twins[c]];
                readings.Add((direction, toSi * Math.Abs(mode.Amplitudes[c] + twin)));
                readings.Add((Opposed(c), toSi * Math.Abs(mode.Amplitudes[c] - twin)));
            }
        }

        return readings.MaxBy(reading => reading.Size).Direction;
    }

    /// <summary>
    /// A bending mode has two nodes more than its moment has changes of sign. Null with too few gauges, or if only one of them
    /// shows it, as none of a beam's modes would.
    /// </summary>
    private int? Nodes(FittedMode mode)
    {
        Response? moment = Direction(mode) switch
        {
            HammerDirection.Vertical => Response.Vbm,
            HammerDirection.Horizontal => Response.Hbm,
            _ => null,
        };
        double[] along = [.. sensors.Index()
            .Where(pair => pair.Item.Settings is { Station: not null } place && moment is not null && place.Response == moment)
            .GroupBy(pair => pair.Item.Settings!.Station, pair => Shows(mode, pair.Index) ? mode.Amplitudes[pair.Index] : 0)
            .OrderBy(station => station.Key).Select(station => station.Average())];
        int[] signs = [.. along.Where(value => Math.Abs(value) > NearNode * along.Max(Math.Abs)).Select(Math.Sign)];
        return along.Length < MinStations || signs.Length < 2 ? null : 2 + signs.Zip(signs.Skip(1)).Count(Differ);

        static bool Differ((int First, int Second) pair) => pair.First != pair.Second;
    }

    private ShapePoint Point(FittedMode mode, int channel, bool drawn)
    {
        Sensor sensor = sensors[channel];
        int top = Enumerable.Range(0, sensors.Length).Where(c => sensors[c].Unit == sensor.Unit)
            .MaxBy(c => Shows(mode, c) ? Math.Abs(mode.Amplitudes[c]) : 0);

        // Noise over noise would be a value near 1.
        double value = Shows(mode, top) ? mode.Amplitudes[channel] / mode.Amplitudes[top] : double.NaN;
        double fitted =
            double.Hypot(mode.AmplitudeUncertainties[channel], value * mode.AmplitudeUncertainties[top]) / mode.Amplitudes[top];
        double calibrated = value * double.Hypot(sensor.CalibrationUncertainty, sensors[top].CalibrationUncertainty);
        return new(
            sensor.Name, sensor.Settings?.Station, sensor.Settings?.Side, sensor.Unit, mode.Amplitudes[channel], value,
            channel == top ? 0 * value : double.Hypot(fitted, calibrated), mode.Phases[channel])
        {
            AboveNoise = Shows(mode, channel),
            Drawn = drawn && double.IsFinite(value),
        };
    }
}
