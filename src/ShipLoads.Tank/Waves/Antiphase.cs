using System.Numerics;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Waves;

/// <summary>A station whose gauges read against their neighbours', as one does that is wired backwards.</summary>
/// <param name="Certain">It lies between two stations that agree with each other.</param>
internal sealed record Antiphase(string Reason, bool Certain)
{
    // Cosines of the angle between two stations. In waves as long as the hull, neighbours lie within some 45 degrees.
    private const double Opposed = -0.7;
    private const double Agreeing = 0.3;

    // Near a node the phase turns quickly, so a station that reads less than this share of its neighbour proves nothing.
    private const double MinShare = 0.15;

    // Stations. In a wave half the hull's length, the moment may truly turn over between two that are further apart.
    private const double MaxSpacing = 3;

    // A gain under this many of its uncertainties has no phase to speak of.
    private const double Significant = 5;

    public static IEnumerable<Antiphase> In(RegularWaves run) => Find(run.Responses
        .Where(response => response.Gain > Significant * response.GainFitUncertainty)
        .Select(response => (response.Sensor, (IReadOnlyList<Complex>)[response.Phasor])));

    /// <param name="gains">Each channel's response at the same frequencies, weighted alike.</param>
    public static IEnumerable<Antiphase> Find(IEnumerable<(Sensor Sensor, IReadOnlyList<Complex> Gains)> gains)
    {
        // A raw strain's sign follows the gauge's side of the neutral axis, so only moments are set against each other.
        Section[] sections =
        [
            .. from one in gains
               let toSi = one.Sensor.ToSi(Core.Dimension.Moment)
               where one.Sensor is { IsGauge: true, Settings.Station: not null } && toSi is not null && one.Gains.Count > 0
               group (one.Sensor.Name, Gains: one.Gains.Select(gain => gain * toSi.Value))
                   by one.Sensor.Settings!.Station!.Value into station
               orderby station.Key
               select new Section(
                   station.Key,
                   string.Join(" and ", station.Select(gauge => $"'{gauge.Name}'")),
                   [.. station.Select(gauge => gauge.Gains).Aggregate((sum, next) => sum.Zip(next, Complex.Add))]),
        ];
        bool Opposes(int i, int j) => j >= 0 && j < sections.Length && sections[i].Opposes(sections[j]);
        bool Agree(int i, int j) =>
            Math.Min(i, j) >= 0 && Math.Max(i, j) < sections.Length && sections[i].Cosine(sections[j]) > Agreeing;
        for (int i = 0; i < sections.Length; i++)
        {
            bool between = Opposes(i, i - 1) && Opposes(i, i + 1) && Agree(i - 1, i + 1);
            bool atEnd = (i == 0 && Opposes(0, 1) && (sections.Length == 2 || Agree(1, 2)))
                || (i == sections.Length - 1 && Opposes(i, i - 1) && Agree(i - 1, i - 2));
            if (between || atEnd)
            {
                yield return new(
                    $"Gauge {sections[i].Names} is in antiphase to its neighbour{(between ? "s" : "")}: "
                    + "check its wiring and the sign of its calibration.",
                    between);
            }
        }
    }

    private sealed record Section(double Station, string Names, Complex[] Gains)
    {
        private double Size => Math.Sqrt(Gains.Sum(gain => gain.Magnitude * gain.Magnitude));

        public double Cosine(Section other) =>
            Gains.Zip(other.Gains, (own, theirs) => (own * Complex.Conjugate(theirs)).Real).Sum() / (Size * other.Size);

        public bool Opposes(Section other) => Math.Abs(Station - other.Station) <= MaxSpacing && Cosine(other) < Opposed
            && Math.Min(Size, other.Size) > MinShare * Math.Max(Size, other.Size);
    }
}
